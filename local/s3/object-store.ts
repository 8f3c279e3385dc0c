import { hash, randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { mkdir, open, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const FORMAT = 1;
const UNFINISHED = '.part';
/** Room for the longest key and all the headers that Node accepts, escaped as JSON. */
const MAX_DESCRIPTION_BYTES = 48 * 1024;

export interface ObjectInfo {
  key: string;
  size: number;
  etag: string;
  modifiedAt: number;
  headers: Record<string, string>;
}

export interface ObjectStore {
  /** In the order of their keys' UTF-8 bytes, as S3 lists them. */
  list(): ObjectInfo[];
  get(key: string): Promise<(ObjectInfo & { body: Buffer }) | undefined>;
  /** `check` sees the object about to be replaced, and may throw to keep it. */
  put(key: string, body: Buffer, headers: ObjectInfo['headers'], check: Check): Promise<ObjectInfo>;
  delete(key: string, check?: Check): void;
}

export type Check = (current: ObjectInfo | undefined) => void;

export const compareKeys = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));

/** One file per object: a line of JSON, then the bytes. Files are named by hash, so no key can be a path. */
export async function openObjectStore(folder: string): Promise<ObjectStore> {
  const index = await loadIndex(folder);
  const fileOf = (key: string): string => join(folder, hash('sha256', key));
  return {
    list: () => [...index.values()].sort((a, b) => compareKeys(a.key, b.key)),
    async get(key) {
      try {
        const bytes = await readFile(fileOf(key));
        return { ...describe(bytes, fileOf(key)), body: bytes.subarray(bytes.indexOf('\n') + 1) };
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
        throw error;
      }
    },
    async put(key, body, headers, check) {
      const info = { key, size: body.length, etag: `"${hash('md5', body)}"`, modifiedAt: Date.now(), headers };
      const draft = join(folder, randomUUID() + UNFINISHED);
      try {
        await writeFile(draft, [`${JSON.stringify({ format: FORMAT, ...info })}\n`, body]);
        // Nothing is awaited from here on, so the check and the swap are one step.
        check(index.get(key));
        renameSync(draft, fileOf(key));
        index.set(key, info);
        return info;
      } finally {
        rmSync(draft, { force: true });
      }
    },
    delete(key, check) {
      check?.(index.get(key));
      rmSync(fileOf(key), { force: true });
      index.delete(key);
    },
  };
}

async function loadIndex(folder: string): Promise<Map<string, ObjectInfo>> {
  await mkdir(folder, { recursive: true });
  const index = new Map<string, ObjectInfo>();
  const start = Buffer.alloc(MAX_DESCRIPTION_BYTES);
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    if (name.endsWith(UNFINISHED)) await rm(path);
    if (!/^[0-9a-f]{64}$/.test(name)) continue;
    const file = await open(path);
    const { bytesRead } = await file.read(start).finally(() => file.close());
    const info = describe(start.subarray(0, bytesRead), path);
    index.set(info.key, info);
  }
  return index;
}

function describe(bytes: Buffer, path: string): ObjectInfo {
  const line = bytes.toString('utf8', 0, bytes.indexOf('\n'));
  if (line.startsWith(`{"format":${FORMAT},`)) return JSON.parse(line);
  throw new Error(`${path} is not a local S3 object of format ${FORMAT}. Delete it, or use another data folder.`);
}
