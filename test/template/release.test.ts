import { execFile } from 'node:child_process';
import { cpSync, globSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { buildWeb } from '../../plugins/build/web.ts';
import { resourcesIn } from '../../scripts/golive/packaged.ts';
import { ROOT } from '../support/stack.ts';
import { startFakeAws } from './support/fake-aws.ts';
import { folderOf, packaged } from './support/variants.ts';

// One stage's life, in order, through the real command line.
const aws = await startFakeAws(await packaged('dev-all'));
afterAll(aws.close);
beforeEach(() => void aws.log.splice(0));

const [WEB, RELEASES, LOGS] = ['WebBucket', 'ServerlessDeploymentBucket', 'CdnLogsBucket'].map(aws.bucket);
const PAGE = 'app/index.html';

const serverless = (...args) =>
  new Promise((resolve) => {
    const { PATH, NODE_COMPILE_CACHE } = process.env;
    const options = { cwd: ROOT, env: { PATH, NODE_COMPILE_CACHE, ...aws.env } };
    execFile(process.execPath, ['node_modules/serverless/bin/serverless.js', ...args], options, (error, out, err) =>
      resolve(`${error ? 'FAILED' : 'OK'}\n${out}${err}`),
    );
  });

function deploy(variant) {
  const copy = folderOf(`${variant}-small`);
  cpSync(folderOf(variant), copy, { recursive: true });
  // A large one goes up in parts, which the local S3 does not take.
  for (const zip of globSync(join(copy, '*.zip'))) if (statSync(zip).size > 5_000_000) writeFileSync(zip, 'small');
  return serverless('deploy', `--package=${copy}`);
}

const codeKeys = () =>
  Object.values(aws.state.template.Resources).flatMap(({ Properties }) => Properties?.Code?.S3Key ?? []);

const updates = () => aws.log.filter((line) => line === 'UPDATE stack').length;

let firstRelease: string;

test('a first deploy of protected data that fails leaves nothing behind', async () => {
  aws.state.failsNextUpdate = true;
  expect(await deploy('dev-all')).toMatch(/^FAILED.+The account must be verified/s);
  expect(aws.state.leftBehind).toEqual([]);
  expect(aws.state.isProtected).toBe(false);
});

test('a first deploy publishes the web client after the API, the page last, and prints the address', async () => {
  expect(await deploy('dev')).toMatch(/^OK.+site: https:\/\/\w+\.cloudfront\.net/s);
  expect(aws.log.slice(0, 2), "AWS's own keys come first").toEqual([
    'DescribeKey alias/aws/dynamodb',
    'DescribeKey alias/aws/secretsmanager',
  ]);
  expect(updates()).toBe(1);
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

describe('a deploy with every option on', () => {
  let log: string[];
  beforeAll(async () => {
    // Two limits that the config file has dropped, one of them with its route.
    Object.assign(aws.state.routeSettings, { 'GET /strict': {}, 'GET /gone/{id}': {} });
    // A stack with only its API, so that the tables and the pool are new to it.
    const { Resources, Outputs } = aws.state.template;
    aws.state.template = {
      Resources: { ServerlessDeploymentBucket: Resources.ServerlessDeploymentBucket, HttpApi: Resources.HttpApi },
      Outputs: { ServerlessDeploymentBucketName: Outputs.ServerlessDeploymentBucketName, HttpApiId: Outputs.HttpApiId },
    };
    aws.log.length = 0;
    expect(await deploy('dev-all')).toMatch(/^OK.+site: https:\/\/app\.example\.com/s);
    log = [...aws.log];
  });

  test('signs every zip before the stack is updated', async () => {
    expect(codeKeys()).toHaveLength(resourcesIn(await packaged('dev-all'), 'AWS::Lambda::Function').length);
    for (const key of codeKeys()) expect((await aws.read(RELEASES, key)).toString()).toMatch(/^signed by releases/);
    expect(log.findLastIndex((line) => line.endsWith('.zip'))).toBeLessThan(log.indexOf('UPDATE stack'));
    expect((await aws.keysIn(RELEASES)).filter((key) => key.includes('/signed/'))).toEqual([]);
  });

  test('protects new tables and the pool in a second update', () => {
    const { AccessTable, UserPool } = aws.state.template.Resources;
    expect(log.filter((line) => line === 'UPDATE stack')).toHaveLength(2);
    expect(AccessTable.Properties.DeletionProtectionEnabled).toBe(true);
    expect(UserPool.Properties.DeletionProtection).toBe('ACTIVE');
  });

  test('lifts the limits that were dropped', () => {
    expect(aws.state.routeSettings).toEqual(aws.state.template.Resources.HttpApiStage.Properties.RouteSettings);
  });
});

test('an unchanged stage is not deployed again', async () => {
  expect(await deploy('dev-all')).toMatch(/^OK.+No changes to deploy/s);
});

test('a protected stage cannot be removed, whatever the config file now says', async () => {
  expect(await serverless('remove')).toMatch(/^FAILED.+is protected, and nothing was removed/s);
  expect(await aws.keysIn(WEB)).toContain(PAGE);
});

test("a rollback brings back that release's web client and limits, and leaves newer files for open tabs", async () => {
  aws.state.template.Resources.HttpApiStage.Properties.RouteSettings['GET /strict'] = {};
  aws.state.routeSettings['GET /strict'] = {};
  const page = await aws.read(WEB, PAGE);
  for (const Key of [PAGE, 'app/assets/newer.js']) await aws.s3.putObject({ Bucket: WEB, Key, Body: 'newer' });
  expect(await serverless('rollback', `--timestamp=${firstRelease.split('-')[0]}`)).toMatch(/^OK/);
  expect(codeKeys()[0]).toContain(firstRelease);
  expect(aws.state.routeSettings).not.toHaveProperty(['GET /strict']);
  expect(await aws.read(WEB, PAGE)).toEqual(page);
  expect(await aws.keysIn(WEB)).toContain('app/assets/newer.js');
});

test('removal empties each bucket but those that the deployed stack retains', async () => {
  aws.state.isProtected = false;
  aws.state.template.Resources.CdnLogsBucket = (await packaged('dev-all')).template.Resources.CdnLogsBucket;
  await aws.s3.putObject({ Bucket: LOGS, Key: 'log', Body: 'log' });
  expect(await serverless('remove')).toMatch(/^OK/);
  expect(aws.log.at(-1)).toBe('DELETE stack');
  expect(await Promise.all([WEB, RELEASES, LOGS].map((bucket) => aws.keysIn(bucket)))).toEqual([[], [], ['log']]);
});
