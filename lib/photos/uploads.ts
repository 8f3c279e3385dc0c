import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { DeleteObjectCommand, GetObjectCommand } from '@aws-sdk/client-s3';
import { type Bucket, etagOf } from './bucket.ts';
import { MAX_BYTES, TOO_MANY_BYTES, UnusablePhoto } from './limits.ts';

export interface Upload {
  /** Tells this file from a later one sent to the same URL. */
  etag: string;
  /** Throws `UnusablePhoto` for a file past the byte limit, without downloading it. */
  read(): Promise<Buffer>;
}

export interface Uploads {
  open(key: string): Promise<Upload | undefined>;
  /** With an `etag`, spares a file that has replaced that one: its own event is on the way. */
  discard(key: string, etag?: string): Promise<void>;
}

const ignoring =
  (...names: string[]) =>
  (error: Error): undefined => {
    if (!names.includes(error.name)) throw error;
  };

export const uploadsIn = ({ client, name: Bucket }: Bucket): Uploads => ({
  async open(Key) {
    const object = await client.send(new GetObjectCommand({ Bucket, Key })).catch(ignoring('NoSuchKey'));
    if (!object) return undefined;
    const body = object.Body as Readable;
    return {
      etag: etagOf(object),
      async read() {
        if (Number(object.ContentLength) <= MAX_BYTES) return buffer(body);
        body.destroy();
        throw new UnusablePhoto(TOO_MANY_BYTES);
      },
    };
  },

  async discard(Key, IfMatch) {
    const command = new DeleteObjectCommand({ Bucket, Key, IfMatch });
    await client.send(command).catch(ignoring('NoSuchKey', 'PreconditionFailed'));
  },
});
