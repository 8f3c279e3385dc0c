import { KeyRing } from '../keys.ts';
import type { ClientSettings } from '../settings/client.ts';
import type { Domain, Group, Provider, ResourceServer } from '../settings/parts.ts';
import type { Settings } from '../settings/pool.ts';
import type * as stored from './records.ts';
import { epochSeconds, upgradeSecrets, upgradeUser } from './records.ts';
import { Table, type TableName } from './table.ts';
import { Users } from './users.ts';

/** What all pools share. */
export interface Context {
  url: string;
  code?: string;
  invoke?(functionArn: string, event: unknown): Promise<unknown>;
  mail: Table<stored.Mail>;
  /** The error in which sending ends, by address in lower case. The empty address stands for all. */
  mailFailures: Map<string, string>;
}

/** Everything that is known of one user pool. */
export interface Pool {
  context: Context;
  settings: Settings;
  /** Keeps what is made up about unknown users steady, and impossible to work out. */
  seed: string;
  keys: KeyRing;
  clients: Table<ClientSettings>;
  secrets: Table<stored.Secret[]>;
  groups: Table<Group>;
  resourceServers: Table<ResourceServer>;
  providers: Table<Provider>;
  domains: Table<Domain>;
  users: Users;
  decoys: Map<string, stored.User>;
  sessions: Table<stored.Session>;
  refreshTokens: Table<stored.RefreshToken>;
  challenges: Table<stored.Challenge>;
  authorizations: Table<stored.Authorization>;
  logins: Table<stored.Login>;
  /** All that has a file. */
  stores: { close(): unknown; destroy(): unknown }[];
}

/** On whose behalf something is done, as triggers are told. An administrator has no client. */
export interface Caller {
  pool: Pool;
  client?: { id: string };
  /** The request's `ClientMetadata`. */
  metadata?: stored.Attributes;
}

const ifLive = <Row extends { expiresAt: number }>(row: Row): Row | undefined =>
  row.expiresAt > epochSeconds() ? row : undefined;

export function openPool(context: Context, settings: Settings, seed: string, folder: string | undefined): Pool {
  const keys = new KeyRing(folder);
  const stores: Pool['stores'] = [keys];
  const open = <Row>(name: TableName, revive?: (row: Row) => Row | undefined): Table<Row> => {
    const table = new Table(folder, name, revive);
    stores.push(table);
    return table;
  };
  return {
    ...{ context, settings, seed, keys, stores },
    clients: open('clients'),
    secrets: open<stored.Secret[]>('client-secrets', upgradeSecrets),
    groups: open('groups'),
    resourceServers: open('resource-servers'),
    providers: open('providers'),
    domains: open('domains'),
    users: new Users(open('users', upgradeUser), settings),
    decoys: new Map(),
    sessions: open<stored.Session>('sessions', ifLive),
    refreshTokens: open<stored.RefreshToken>('refresh-tokens', ifLive),
    // The first release's have no trail. A sign-in that was half done at the upgrade is begun again.
    challenges: open<stored.Challenge>('challenges', (row) => row.trail && ifLive(row)),
    authorizations: open<stored.Authorization>('authorizations', ifLive),
    logins: open<stored.Login>('logins', ifLive),
  };
}
