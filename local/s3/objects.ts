import { hash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { StandInContext, WireReply, WireRequest } from '../support/stand-in.ts';
import { textsOf, xmlReply } from '../support/xml.ts';
import { arnOf, type Bucket } from './bucket.ts';
import { notify } from './notifications.ts';
import type { Check } from './object-store.ts';
import { accessDenied, noSuchKey, notImplemented, S3Error } from './replies.ts';

const KEPT_HEADERS = /^(cache-control|content-(type|disposition|encoding|language)|expires|x-amz-meta-.+)$/;

/** A request whose signature has been checked. */
export interface Call extends WireRequest {
  context: StandInContext;
  bucket: Bucket;
  key: string;
  may(action: string, resource: string): boolean;
}

export async function getObject({
  bucket,
  key,
  headers,
  may,
}: Pick<Call, 'bucket' | 'key' | 'headers' | 'may'>): Promise<WireReply> {
  if (!may('s3:GetObject', arnOf(bucket, key))) throw accessDenied();
  if (headers.range) throw notImplemented('ranges');
  const object = await bucket.objects.get(key);
  // S3 admits that a key is missing only to those who may list the bucket.
  if (!object) throw may('s3:ListBucket', arnOf(bucket)) ? noSuchKey() : accessDenied();
  const { etag, size, modifiedAt, body } = object;
  if (headers['if-none-match'] === etag) return { status: 304, headers: { etag } };
  preconditions({ 'if-match': headers['if-match'] })(object);
  const facts = { etag, 'content-length': String(size), 'last-modified': new Date(modifiedAt).toUTCString() };
  return { status: 200, headers: { 'content-type': 'binary/octet-stream', ...object.headers, ...facts }, body };
}

export async function putObject({ context, bucket, key, url, headers, body, may }: Call): Promise<WireReply> {
  if (!may('s3:PutObject', arnOf(bucket, key))) throw accessDenied();
  if (headers['x-amz-copy-source']) throw notImplemented('CopyObject');
  if (!headers['content-length']) throw new S3Error(411, 'MissingContentLength', 'You must provide Content-Length.');
  if (Buffer.byteLength(key) > 1024) throw new S3Error(400, 'KeyTooLongError', 'Your key is too long.');
  // A presigned URL carries its x-amz- headers in the query.
  const given = { ...Object.fromEntries(url.searchParams), ...headers };
  verifyDigests(given, body);
  const kept = Object.entries(given).filter(([name]) => KEPT_HEADERS.test(name)) as [string, string][];
  const object = await bucket.objects.put(key, body, Object.fromEntries(kept), preconditions(headers));
  notify(context, bucket, 'ObjectCreated:Put', object);
  return { status: 200, headers: { etag: object.etag } };
}

export async function deleteObject({ context, bucket, key, headers, may }: Call): Promise<WireReply> {
  if (!may('s3:DeleteObject', arnOf(bucket, key))) throw accessDenied();
  if (headers['if-match'] && !may('s3:GetObject', arnOf(bucket, key))) throw accessDenied();
  bucket.objects.delete(key, preconditions(headers));
  notify(context, bucket, 'ObjectRemoved:Delete', { key });
  return { status: 204 };
}

/** Answers 200 even when it refuses some of the keys, as S3 does. */
export async function deleteObjects(call: Call): Promise<WireReply> {
  const xml = call.body.toString();
  const keys = textsOf(xml, 'Key');
  if (keys.length < 1 || keys.length > 1000) throw new S3Error(400, 'MalformedXML', 'Name from 1 to 1000 keys.');
  const deleted = keys.filter((key) => call.may('s3:DeleteObject', arnOf(call.bucket, key)));
  for (const key of deleted) await deleteObject({ ...call, key });
  return xmlReply(200, 'DeleteResult', {
    Deleted: textsOf(xml, 'Quiet')[0] === 'true' ? [] : deleted.map((Key) => ({ Key })),
    Error: keys
      .filter((key) => !deleted.includes(key))
      .map((Key) => ({ Key, Code: 'AccessDenied', Message: 'Access Denied' })),
  });
}

function preconditions({ 'if-match': match, 'if-none-match': noneMatch }: WireRequest['headers']): Check {
  return (current) => {
    if (match && !current) throw noSuchKey();
    const differs = match && match !== '*' && `"${match.replaceAll('"', '')}"` !== current?.etag;
    if (differs || (noneMatch === '*' && current)) {
      throw new S3Error(412, 'PreconditionFailed', 'At least one of the pre-conditions you specified did not hold');
    }
  };
}

function verifyDigests(given: WireRequest['headers'], body: Buffer): void {
  const digests = {
    'content-md5': () => hash('md5', body, 'base64'),
    'x-amz-checksum-sha256': () => hash('sha256', body, 'base64'),
    'x-amz-checksum-crc32': () => Buffer.from(crc32(body).toString(16).padStart(8, '0'), 'hex').toString('base64'),
  };
  for (const [name, digest] of Object.entries(digests)) {
    if (given[name] && given[name] !== digest()) throw new S3Error(400, 'BadDigest', `The body fails its ${name}.`);
  }
}
