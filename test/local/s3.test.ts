import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PutObjectCommand, paginateListObjectsV2, S3 } from '@aws-sdk/client-s3';
import { getSignedUrl } from '@aws-sdk/s3-request-presigner';
import { afterEach, beforeEach, describe, expect, type Mock, test, vi } from 'vitest';
import { type Listener, serve } from '#cognito/wire';
import { createS3, type S3Extras } from '../../local/s3/index.ts';
import { SECRET_ACCESS_KEY, type StandIn } from '../../local/support/stand-in.ts';

const Bucket = 'box';
const SITE = 'http://localhost:3000';
const bucket = {
  CorsConfiguration: {
    CorsRules: [{ AllowedOrigins: [SITE], AllowedMethods: ['PUT'], AllowedHeaders: ['Content-Type'] }],
  },
  LifecycleConfiguration: {
    Rules: [
      { Prefix: 'in/' },
      { Prefix: 'tagged/', TagFilters: [{ Key: 'draft', Value: 'true' }] },
      { Prefix: 'sized/', ObjectSizeGreaterThan: '1', ObjectSizeLessThan: '3' },
    ].map((filter) => ({ Status: 'Enabled', ExpirationInDays: 1, ...filter })),
  },
  NotificationConfiguration: {
    LambdaConfigurations: [
      { Event: 's3:ObjectCreated:*', Function: 'fn', Filter: { S3Key: { Rules: [{ Name: 'prefix', Value: 'in/' }] } } },
    ],
  },
};
const grant = {
  Effect: 'Allow',
  Principal: { Service: 'cloudfront.amazonaws.com' },
  Action: 's3:GetObject',
  Resource: 'arn:aws:s3:::box/out/*',
};
const resources = [
  { type: 'AWS::S3::Bucket', id: Bucket, properties: bucket },
  { type: 'AWS::S3::BucketPolicy', properties: { Bucket, PolicyDocument: { Statement: [grant] } } },
];

let folder: string;
let standIn: StandIn & S3Extras;
let listener: Listener;
let s3: S3;
let enqueue: Mock;

async function start() {
  await standIn?.close();
  const allows = ({ accessKeyId, action }) => accessKeyId !== 'reader' || action === 's3:GetObject';
  standIn = await createS3({ region: 'eu-west-1', folder, resources, enqueue, allows });
}

const client = (accessKeyId, options) =>
  new S3({
    region: 'eu-west-1',
    endpoint: listener.url,
    forcePathStyle: true,
    maxAttempts: 1,
    requestChecksumCalculation: 'WHEN_REQUIRED',
    credentials: { accessKeyId, secretAccessKey: SECRET_ACCESS_KEY },
    ...options,
  });
const put = (Key, more) => s3.putObject({ Bucket, Key, Body: 'abc', ...more });
const keys = async () => (await s3.listObjectsV2({ Bucket })).Contents?.map(({ Key }) => Key) ?? [];
const refusal = async (reply) => `${reply.status} ${(await reply.text()).match(/<Code>(\w+)/)?.[1]}`;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 's3-'));
  enqueue = vi.fn();
  await start();
  listener = await serve(0, (request) => standIn.answer(request));
  s3 = client('admin');
});

afterEach(async () => {
  vi.useRealTimers();
  await listener.close();
  await standIn.close();
  await rm(folder, { recursive: true });
});

describe('objects', () => {
  test.each(['a', "pâté & <crust> (it's 100%+)/🥧?#", 'a//b/'])('%s survives a restart', async (Key) => {
    await put(Key, { ContentType: 'text/plain', CacheControl: 'immutable', Metadata: { by: 'me' } });
    await start();
    const object = await s3.getObject({ Bucket, Key });
    expect(object).toMatchObject({ ContentType: 'text/plain', CacheControl: 'immutable', Metadata: { by: 'me' } });
    expect(await object.Body.transformToString()).toBe('abc');
    expect(await s3.headObject({ Bucket, Key })).toMatchObject({ ContentLength: 3 });
    expect(await keys()).toEqual([Key]);
    await s3.deleteObjects({ Bucket, Delete: { Objects: [{ Key }] } });
    expect(await keys()).toEqual([]);
  });

  test('are listed in pages and folders', async () => {
    for (const key of ['d', 'a/1', 'a/2', 'b', 'c/1']) await put(key);
    const pages = [];
    for await (const page of paginateListObjectsV2({ client: s3, pageSize: 2 }, { Bucket, Delimiter: '/' })) {
      pages.push([page.CommonPrefixes[0].Prefix, page.Contents[0].Key]);
    }
    expect(pages.flat()).toEqual(['a/', 'b', 'c/', 'd']);
  });

  test('honour conditions', async () => {
    const results = await Promise.allSettled([1, 2, 3].map(() => put('a', { IfNoneMatch: '*' })));
    expect(results.map(({ reason }) => reason?.$metadata.httpStatusCode).sort()).toEqual([412, 412, undefined]);
    const stale = { Bucket, Key: 'a', IfMatch: '"stale"' };
    await expect(s3.getObject(stale)).rejects.toMatchObject({ name: 'PreconditionFailed' });
    await expect(s3.deleteObject(stale)).rejects.toMatchObject({ name: 'PreconditionFailed' });
  });

  test('expire by the lifecycle rule', async () => {
    await Promise.all([put('in/a'), put('out/a')]);
    await start();
    expect(await keys()).toHaveLength(2);
    vi.setSystemTime(Date.now() + 2 * 86_400_000);
    await start();
    expect(await keys()).toEqual(['out/a']);
  });

  test("expire only if they meet all of a rule's filters", async () => {
    await Promise.all([put('tagged/a'), ...['a', 'ab', 'abc'].map((Body) => put(`sized/${Body}`, { Body }))]);
    vi.setSystemTime(Date.now() + 2 * 86_400_000);
    await start();
    expect(await keys()).toEqual(['sized/a', 'sized/abc', 'tagged/a']);
  });

  test('of another format stop the start by name', async () => {
    await put('a');
    const [file] = await readdir(join(folder, Bucket));
    await writeFile(join(folder, Bucket, file), '{"format":2,"key":"a"}\n');
    await expect(start()).rejects.toThrow(/not a local S3 object of format 1/);
  });

  test('are announced under the watched prefix, with form-encoded keys', async () => {
    await Promise.all([put('in/a b+c'), put('out/a')]);
    expect(enqueue.mock.calls).toMatchObject([
      ['fn', { Records: [{ s3: { object: { key: 'in/a+b%2Bc', size: 3 } } }] }],
    ]);
  });

  test('an operation that is missing fails by name', async () => {
    await expect(s3.getObjectAcl({ Bucket, Key: 'a' })).rejects.toThrow('does not implement GET /bucket/key?acl');
  });
});

describe('access', () => {
  test('needs the right secret', async () => {
    await put('a');
    expect(await refusal(await fetch(`${listener.url}/box/a`))).toBe('403 AccessDenied');
    const stranger = client('admin', { credentials: { accessKeyId: 'admin', secretAccessKey: 'other' } });
    await expect(stranger.getObject({ Bucket, Key: 'a' })).rejects.toMatchObject({ name: 'SignatureDoesNotMatch' });
  });

  test('follows IAM, and hides a missing key from those who may not list', async () => {
    const reader = client('reader');
    await expect(reader.putObject({ Bucket, Key: 'a', Body: 'abc' })).rejects.toMatchObject({ name: 'AccessDenied' });
    await expect(reader.getObject({ Bucket, Key: 'a' })).rejects.toMatchObject({ name: 'AccessDenied' });
    await expect(s3.getObject({ Bucket, Key: 'a' })).rejects.toMatchObject({ name: 'NoSuchKey' });
    const { Errors } = await reader.deleteObjects({ Bucket, Delete: { Objects: [{ Key: 'a' }] } });
    expect(Errors).toMatchObject([{ Key: 'a', Code: 'AccessDenied' }]);
  });

  test('by CloudFront follows the bucket policy', async () => {
    await Promise.all([put('in/a'), put('out/a')]);
    const replies = await Promise.all(['out/a', 'in/a', 'out/missing'].map((key) => standIn.read(Bucket, key)));
    expect(replies.map(({ status }) => status)).toEqual([200, 403, 403]);
  });

  test.each([
    [SITE, 'PUT', 'content-type', 200],
    ['http://localhost:4000', 'PUT', 'content-type', 403],
    [SITE, 'GET', 'content-type', 403],
    [SITE, 'PUT', 'x-other', 403],
  ])('a preflight from %s for %s with %s is %i', async (origin, method, header, status) => {
    const headers = { origin, 'access-control-request-method': method, 'access-control-request-headers': header };
    const reply = await fetch(`${listener.url}/box/a`, { method: 'OPTIONS', headers });
    expect(reply.status).toBe(status);
    expect(reply.headers.get('access-control-allow-origin')).toBe(status === 200 ? SITE : null);
  });
});

describe('a presigned upload', () => {
  async function upload({ signer = s3, signingDate, alter = (url) => url, headers, body = 'abc' } = {}) {
    const command = new PutObjectCommand({ Bucket, Key: 'in/a', ContentType: 'image/png', ContentLength: 3 });
    const signableHeaders = new Set(['content-type']);
    const url = await getSignedUrl(signer, command, { expiresIn: 60, signingDate, signableHeaders });
    return fetch(alter(url), { method: 'PUT', headers: { 'content-type': 'image/png', ...headers }, body });
  }

  test('is stored as signed', async () => {
    expect((await upload()).status).toBe(200);
    expect(await keys()).toEqual(['in/a']);
  });

  test.each([
    ['unsigned', () => ({ alter: (url) => url.split('?')[0] }), '403 AccessDenied'],
    ['expired', () => ({ signingDate: new Date(Date.now() - 62_000) }), '403 AccessDenied'],
    ['to another key', () => ({ alter: (url) => url.replace('in/a', 'in/b') }), '403 SignatureDoesNotMatch'],
    ['prolonged', () => ({ alter: (url) => url.replace('Expires=60', 'Expires=99') }), '403 SignatureDoesNotMatch'],
    ['of another type', () => ({ headers: { 'content-type': 'text/html' } }), '403 SignatureDoesNotMatch'],
    ['of another length', () => ({ body: 'abcd' }), '403 SignatureDoesNotMatch'],
    ['with an unsigned header', () => ({ headers: { 'x-amz-acl': 'public-read' } }), '403 AccessDenied'],
    ['signed by a role that may not write', () => ({ signer: client('reader') }), '403 AccessDenied'],
    [
      'with the checksum of an empty body',
      () => ({ signer: client('admin', { requestChecksumCalculation: 'WHEN_SUPPORTED' }) }),
      '400 BadDigest',
    ],
  ])('is refused when %s', async (_, options, expected) => {
    expect(await refusal(await upload(options()))).toBe(expected);
    expect(await keys()).toEqual([]);
    expect(enqueue).not.toHaveBeenCalled();
  });
});
