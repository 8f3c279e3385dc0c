import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import { notFound } from '../errors.ts';
import { issuerOf, type Settings } from '../settings/pool.ts';
import { type Context, openPool, type Pool } from './pool.ts';
import { Table } from './table.ts';

interface PoolRecord {
  settings: Settings;
  seed: string;
  /** Its files are in the data folder itself, as the first release's one pool had them. Others have a folder each. */
  isAtRoot: boolean;
  /** For a template's pool: the ids, by type, of what the template put in it. */
  declared?: Record<string, string[]>;
}

/** Every pool, in every region. */
export class Pools {
  readonly context: Context;
  readonly #folder?: string;
  readonly #records: Table<PoolRecord>;
  readonly #open = new Map<string, Pool>();

  constructor(context: Context, folder: string | undefined) {
    this.context = context;
    this.#folder = folder;
    this.#records = new Table(folder, 'pools');
  }

  all(): Pool[] {
    return [...this.#open.values()];
  }

  find(id: string): Pool | undefined {
    return this.#open.get(id);
  }

  get(id: string): Pool {
    const pool = this.find(id);
    if (!pool) throw notFound(`User pool ${id} does not exist.`);
    return pool;
  }

  withDomain(domain: string): Pool | undefined {
    return this.all().find(({ domains }) => domains.get(domain));
  }

  /** The pool that a token says it is from. Nothing is verified yet. */
  namedBy(token: string): Pool | undefined {
    try {
      return this.withIssuer(decodeJwt(token).iss);
    } catch {
      return undefined;
    }
  }

  withIssuer(issuer: string | undefined): Pool | undefined {
    return this.all().find(({ settings }) => issuerOf(settings) === issuer);
  }

  /** Makes the pool, or gives it new settings. */
  put(settings: Settings, declared?: PoolRecord['declared']): Pool {
    const record = this.#records.get(settings.Id) ?? {
      settings,
      seed: randomBytes(16).toString('hex'),
      isAtRoot: declared !== undefined && !this.#records.all().some(({ isAtRoot }) => isAtRoot),
    };
    const { CreationDate } = record.settings;
    return this.#openPool(
      this.#records.set(settings.Id, {
        ...record,
        settings: { ...settings, CreationDate },
        ...(declared && { declared }),
      }),
    );
  }

  /** Of a pool that need not be open yet. */
  storedSettings(id: string): Settings | undefined {
    return this.#records.get(id)?.settings;
  }

  declaredIn(id: string): PoolRecord['declared'] {
    return this.#records.get(id)?.declared;
  }

  /** A pool that its template no longer has is not served, but its files are kept. */
  openStored({ hasTemplate }: { hasTemplate: boolean }): void {
    for (const record of this.#records.all()) if (!(hasTemplate && record.declared)) this.#openPool(record);
  }

  async delete({ settings: { Id }, stores }: Pool): Promise<void> {
    const record = this.#records.get(Id);
    this.#open.delete(Id);
    await Promise.all(stores.map((store) => store.destroy()));
    const folder = record && !record.isAtRoot && this.#folderOf(record);
    if (folder) rmSync(folder, { recursive: true, force: true });
    this.#records.delete(Id);
  }

  async close(): Promise<void> {
    const stores = [this.#records, this.context.mail, ...this.all().flatMap(({ stores }) => stores)];
    await Promise.all(stores.map((store) => store.close()));
  }

  #folderOf({ isAtRoot, settings }: PoolRecord): string | undefined {
    return this.#folder && (isAtRoot ? this.#folder : join(this.#folder, 'pools', settings.Id));
  }

  #openPool(record: PoolRecord): Pool {
    const { settings, seed } = record;
    const open = this.find(settings.Id);
    if (open) return Object.assign(open, { settings });
    const folder = this.#folderOf(record);
    if (folder) mkdirSync(folder, { recursive: true });
    const pool = openPool(this.context, settings, seed, folder);
    this.#open.set(settings.Id, pool);
    return pool;
  }
}
