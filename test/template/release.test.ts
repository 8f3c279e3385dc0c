import { execFile } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { buildWeb } from '../../plugins/build/web.ts';
import { resourcesIn } from '../../scripts/golive/packaged.ts';
import { ROOT } from '../support/stack.ts';
import { startFakeAws } from './support/fake-aws.ts';
import { folderOf, packaged } from './support/variants.ts';

// One stage's life, in order, through the real command line.
const aws = await startFakeAws(await packaged('dev-all'));
afterAll(aws.close);
beforeEach(() => void aws.log.splice(0));

const [WEB, RELEASES, PHOTOS] = ['WebBucket', 'ServerlessDeploymentBucket', 'PhotosBucket'].map(aws.bucket);
const PAGE = 'app/index.html';

const serverless = (...args) =>
  new Promise((resolve) => {
    const options = { cwd: ROOT, env: { PATH: process.env.PATH, ...aws.env } };
    execFile(process.execPath, ['node_modules/serverless/bin/serverless.js', ...args], options, (error, out, err) =>
      resolve(`${error ? 'FAILED' : 'OK'}\n${out}${err}`),
    );
  });

function deploy(variant) {
  const copy = folderOf(`${variant}-small`);
  cpSync(folderOf(variant), copy, { recursive: true });
  // The real one is large enough to go up in parts, which the local S3 does not take.
  writeFileSync(join(copy, 'processPhoto.zip'), 'small');
  return serverless('deploy', `--package=${copy}`);
}

const codeKeys = () =>
  Object.values(aws.state.template.Resources).flatMap(({ Properties }) => Properties?.Code?.S3Key ?? []);

let firstRelease: string;

test('a first deploy publishes the web client after the API, the page last, and prints the address', async () => {
  expect(await deploy('dev')).toMatch(/^OK.+site: https:\/\/\w+\.cloudfront\.net/s);
  for (const { key, body, contentType, cacheControl } of await buildWeb(ROOT)) {
    expect(await aws.s3.headObject({ Bucket: WEB, Key: key })).toMatchObject({
      ContentType: contentType,
      CacheControl: cacheControl,
    });
    expect((await aws.read(WEB, key)).equals(body)).toBe(true);
  }
  expect(aws.log.findIndex((line) => line.startsWith('PUT app/'))).toBeGreaterThan(aws.log.indexOf('UPDATE stack'));
  expect(aws.log.at(-1)).toBe(`PUT ${PAGE}`);
  expect(await aws.keysIn(RELEASES)).toEqual(expect.arrayContaining(codeKeys()));
  firstRelease = codeKeys()[0].split('/').at(-2);
});

test('one function can be deployed alone', async () => {
  expect(await serverless('deploy', 'function', '--function=publicProbe')).toMatch(/^OK/);
  expect(aws.log[0]).toMatch(/^PUT .+-dev-publicProbe\/code$/);
});

test('with code signing, every zip is signed before the stack is updated', async () => {
  expect(await deploy('dev-all')).toMatch(/^OK.+site: https:\/\/pies\.example\.com/s);
  expect(codeKeys()).toHaveLength(resourcesIn(await packaged('dev-all'), 'AWS::Lambda::Function').length);
  for (const key of codeKeys()) expect((await aws.read(RELEASES, key)).toString()).toMatch(/^signed by pies/);
  expect(aws.log.findLastIndex((line) => line.endsWith('.zip'))).toBeLessThan(aws.log.indexOf('UPDATE stack'));
  expect((await aws.keysIn(RELEASES)).filter((key) => key.includes('/signed/'))).toEqual([]);
});

test('an unchanged stage is not deployed again', async () => {
  expect(await deploy('dev-all')).toMatch(/^OK.+No changes to deploy/s);
});

test('a protected stage cannot be removed, whatever the config file now says', async () => {
  expect(await serverless('remove')).toMatch(/^FAILED.+is protected, and nothing was removed/s);
  expect(await aws.keysIn(WEB)).toContain(PAGE);
});

test("a rollback brings back that release's web client, and leaves newer files for open tabs", async () => {
  const page = await aws.read(WEB, PAGE);
  for (const Key of [PAGE, 'app/assets/newer.js']) await aws.s3.putObject({ Bucket: WEB, Key, Body: 'newer' });
  expect(await serverless('rollback', `--timestamp=${firstRelease.split('-')[0]}`)).toMatch(/^OK/);
  expect(codeKeys()[0]).toContain(firstRelease);
  expect(await aws.read(WEB, PAGE)).toEqual(page);
  expect(await aws.keysIn(WEB)).toContain('app/assets/newer.js');
});

test('removal empties each bucket but those that the deployed stack retains', async () => {
  aws.state.isProtected = false;
  aws.state.template.Resources.PhotosBucket.DeletionPolicy = 'Retain';
  const UPLOADS = aws.bucket('UploadsBucket');
  for (const Bucket of [PHOTOS, UPLOADS]) await aws.s3.putObject({ Bucket, Key: 'pie', Body: 'pie' });
  expect(await serverless('remove')).toMatch(/^OK/);
  expect(aws.log.at(-1)).toBe('DELETE stack');
  expect(await Promise.all([WEB, RELEASES, UPLOADS, PHOTOS].map((bucket) => aws.keysIn(bucket)))).toEqual([
    [],
    [],
    [],
    ['pie'],
  ]);
});
