import * as v from 'valibot';
import { NO_SUCH_COMBINATION, notFound } from '../errors.ts';
import { ClientId, type Input, parse, Strings, Text, Token, Username, UserPoolId } from '../fields.ts';
import { type ClientCaller, checkSecretHash, clientNotFound, clientOf, findClient } from '../pool/clients.ts';
import type { Caller } from '../pool/pool.ts';
import type { Pools } from '../pool/pools.ts';
import type { User } from '../pool/records.ts';
import { bearerOf } from '../pool/sessions.ts';
import { notPermitted } from '../wire/aws-json.ts';
import type { AwsCall } from '../wire/messages.ts';

/** One request to Cognito's API. */
export interface Call {
  pools: Pools;
  name: string;
  input: unknown;
  region: string;
  accessKeyId?: string;
  /** Asks IAM. A call from within the process has none to ask. */
  allows?(call: AwsCall): boolean;
}

// Each kind of operation is authorised in its own way, and is handed what that established.
export type Operation = (call: Call) => Promise<unknown>;

type Define<Known> = <Fields extends v.ObjectEntries>(
  fields: Fields,
  run: (known: Known & Pick<Call, 'pools' | 'region'>, input: Input<Fields>) => unknown,
) => Operation;

const kind =
  <Known>(establish: (call: Call) => Known | Promise<Known>): Define<Known> =>
  (fields, run) =>
  async (call) => {
    const input = parse(fields, call.input);
    const { ClientMetadata: metadata } = parse({ ClientMetadata: Strings }, call.input);
    return run({ pools: call.pools, region: call.region, metadata, ...(await establish(call)) }, input);
  };

/** Finds out for itself who is calling. */
export const openOperation = kind(() => ({}));

/** Open to anyone who knows a client's id. */
export const clientOperation = kind(clientIn);

/** The same, about a named user who need not exist. */
export const namedOperation = kind((call) => nameIn(call, () => notFound(NO_SUCH_COMBINATION)));

/** The same, but AWS names the client that it cannot find. */
export const signUpOperation = kind((call) => nameIn(call, clientNotFound));

export const selfServiceOperation = kind<ClientCaller & { user: User }>(({ pools, input }) =>
  bearerOf(pools, parse({ AccessToken: Token }, input).AccessToken),
);

/** About no one pool. */
export const accountOperation = kind((call) => askIam(call, '*'));

export const adminOperation = kind(poolIn);

export const adminUserOperation = kind<Caller & { user: User }>((call) => {
  const { pool } = poolIn(call);
  return { pool, user: pool.users.get(parse({ Username }, call.input).Username) };
});

export const adminClientOperation = kind<ClientCaller>((call) => {
  const { pool } = poolIn(call);
  return { pool, client: clientOf(pool, parse({ ClientId }, call.input).ClientId) };
});

/** About the pool that `ResourceArn` names. */
export const taggingOperation = kind<Caller>((call) => {
  const { ResourceArn } = parse({ ResourceArn: v.string() }, call.input);
  askIam(call, ResourceArn);
  return { pool: call.pools.get(ResourceArn.replace(/^arn:.*:userpool\//, '')) };
});

function clientIn({ pools, input }: Call, missing = clientNotFound): ClientCaller {
  const id = parse({ ClientId }, input).ClientId;
  const caller = findClient(pools, id);
  if (!caller) throw missing(id);
  return caller;
}

function nameIn(call: Call, missing: typeof clientNotFound): ClientCaller & { username: string } {
  const named = parse({ Username, SecretHash: Text }, call.input);
  const caller = clientIn(call, missing);
  checkSecretHash(caller.client, named.Username, named.SecretHash);
  return { ...caller, username: named.Username };
}

function poolIn(call: Call): Caller {
  const pool = call.pools.get(parse({ UserPoolId }, call.input).UserPoolId);
  askIam(call, pool.settings.Arn);
  return { pool };
}

function askIam({ name, accessKeyId, allows }: Call, resource: string): object {
  const call = { accessKeyId, action: `cognito-idp:${name}`, resource };
  if (allows && !allows(call)) throw notPermitted(call);
  return {};
}
