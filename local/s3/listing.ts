import type { WireReply } from '../support/stand-in.ts';
import { xmlReply } from '../support/xml.ts';
import { arnOf } from './bucket.ts';
import { compareKeys } from './object-store.ts';
import type { Call } from './objects.ts';
import { accessDenied, S3Error } from './replies.ts';

const MAX_KEYS = 1000;

export async function listObjectsV2({ bucket, url, may }: Call): Promise<WireReply> {
  if (!may('s3:ListBucket', arnOf(bucket))) throw accessDenied();
  const query = Object.fromEntries(url.searchParams);
  const { prefix = '', delimiter, 'continuation-token': token, 'encoding-type': encoding } = query;
  const limit = Math.min(Number(query['max-keys'] ?? MAX_KEYS), MAX_KEYS);
  if (!Number.isInteger(limit) || limit < 0) throw new S3Error(400, 'InvalidArgument', 'max-keys is not a count.');
  const after = token ? Buffer.from(token, 'base64url').toString() : (query['start-after'] ?? '');

  const folderOf = (key: string): string | undefined => {
    const end = delimiter ? key.indexOf(delimiter, prefix.length) : -1;
    return end < 0 ? undefined : key.slice(0, end) + delimiter;
  };
  const objects = bucket.objects.list().filter(({ key }) => key.startsWith(prefix));
  const entries = [...new Map(objects.map((object) => [folderOf(object.key) ?? object.key, object]))].filter(
    ([name]) => compareKeys(name, after) > 0,
  );
  const page = entries.slice(0, limit);
  const last = entries.length > limit ? page.at(-1)?.[0] : undefined;
  const show = (name: string): string => (encoding === 'url' ? encodeURIComponent(name) : name);

  return xmlReply(200, 'ListBucketResult', {
    Name: bucket.id,
    Prefix: show(prefix),
    EncodingType: encoding,
    MaxKeys: limit,
    KeyCount: page.length,
    IsTruncated: last !== undefined,
    NextContinuationToken: last && Buffer.from(last).toString('base64url'),
    Contents: page
      .filter(([name]) => !folderOf(name))
      .map(([name, { size, etag, modifiedAt }]) => ({
        Key: show(name),
        Size: size,
        ETag: etag,
        LastModified: new Date(modifiedAt).toISOString(),
        StorageClass: 'STANDARD',
      })),
    CommonPrefixes: page.filter(([name]) => folderOf(name)).map(([name]) => ({ Prefix: show(name) })),
  });
}
