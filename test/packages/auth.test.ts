import { describe, expect, test } from 'vitest';
import { filesIn, footprintOf, newProject, tarballs } from './support/project.ts';

test('the tarball alone is small, and brings no script, Node or SDK', async () => {
  const { megabytes, packages, withInstallScripts, printed } = await footprintOf('auth');
  console.log(`@mince-pie/auth installs ${packages.length} packages and ${megabytes.toFixed(1)} MB.`);
  expect(megabytes).toBeLessThanOrEqual(5);
  expect(withInstallScripts).toEqual([]);
  expect(packages.filter((name) => /^node$|^@aws-sdk/.test(name))).toEqual([]);
  expect(printed).not.toContain('EBADENGINE');
});

/** Runs the README's other examples, and fails unless each does what the page says. */
const TOUR = `
const assert = require('node:assert/strict');
const { invoke } = require('@mince-pie/auth/testing');
const { startCognito } = require('@mince-pie/cognito');

(async () => {
  const cognito = await startCognito();
  const secret = 'whsec_' + Buffer.alloc(32, 7).toString('base64');
  Object.assign(process.env, {
    USER_POOL: cognito.poolId,
    WEB_CLIENT: cognito.clientId,
    AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER: cognito.endpoint,
    WEBHOOK_SECRETS: secret,
    // Nothing answers DynamoDB's calls there.
    AWS_ENDPOINT_URL_DYNAMODB: 'http://127.0.0.1:' + (await closedPort()),
    AWS_REGION: 'eu-west-1', AWS_ACCESS_KEY_ID: 'local', AWS_SECRET_ACCESS_KEY: 'local',
  });
  const token = await cognito.personToken({ username: 'ann' });
  const status = async (handler, options) => (await invoke(handler, options)).status;

  for (const via of ['httpApi', 'functionUrl', 'restApi'])
    assert.equal(await status(require('./out/lambda').handler, { via, token, body: { text: 'Hi' } }), 200);

  const { id } = await cognito.services.verifier.verify(token);
  const rename = (team) => status(
    require('./out/teams').renameTeam({ ...cognito.services, teams: { find: async () => team } }),
    { token, body: { name: 'Blues' } },
  );
  assert.deepEqual(
    [await rename({ members: [] }), await rename({ members: [id] }), await rename({ members: [id], captain: id })],
    [404, 403, 200],
  );

  const { delivery } = require('./out/delivery');
  assert.equal(await status(require('./out/payments').handler, delivery(secret, '{}')), 204);

  const observed = await invoke(require('./out/observed').handler, { via: 'functionUrl', route: 'GET /notes/7' });
  assert.deepEqual(await observed.json(), { id: '7' });
  assert.match(require('./out/document').document.paths['/teams/{id}'].patch.responses[404].description, /no_team/);

  // The store is another entry point, and its 503 must still be known for a problem.
  const { revocations } = require('./out/services');
  assert.equal(await status(require('./out/notes').addNote({ ...cognito.services, revocations }), { token }), 503);
  await cognito.close();
  console.log('The tour ended.');
})();

async function closedPort() {
  const server = require('node:net').createServer().listen(0, '127.0.0.1');
  await require('node:events').once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}`;

const BY_IMPORT = `
import { createHandler, json, withPublicAccess } from '@mince-pie/auth';
import '@mince-pie/auth/dynamodb';
import '@mince-pie/auth/openapi';
import { invoke } from '@mince-pie/auth/testing';
console.log(await (await invoke(createHandler(withPublicAccess(() => json({ by: 'import' })))({}))).text());`;

describe('in a CommonJS project on TypeScript 5', async () => {
  const { 'notes.test.ts': readmeTest, ...sources } = filesIn('packages/auth/README.md');
  const compilerOptions = { strict: true, target: 'es2022', declaration: true, types: ['node'] };
  const project = await newProject(
    tarballs.auth,
    tarballs.cognito,
    'typescript@5 @types/node@20 jest@29 ts-jest@29 @types/jest@29 vitest@3 valibot zod standardwebhooks',
    '@aws-lambda-powertools/logger@2 @aws-sdk/client-dynamodb @aws-sdk/lib-dynamodb',
  );
  project.write({
    ...sources,
    'notes.test.ts': readmeTest,
    'notes.spec.ts': `import { expect, test } from 'vitest';\n${readmeTest}`,
    'tour.cjs': TOUR,
    'by-import.mjs': BY_IMPORT,
    'tsconfig.json': {
      compilerOptions: { ...compilerOptions, module: 'commonjs', types: ['node', 'jest'], esModuleInterop: true },
    },
  });

  // The SDK's own types need skipLibCheck, so the files that do not use it are checked without.
  const ours = ['notes.ts', 'lambda.ts', 'teams.ts', 'payments.ts', 'document.ts'];

  test.each([
    ['commonjs', 'node10'],
    ['node16', 'node16'],
    ['preserve', 'bundler'],
  ])('the types resolve with module %s, declarations included', async (module, moduleResolution) => {
    const options = { ...compilerOptions, module, moduleResolution, outDir: module, esModuleInterop: true };
    project.write({ 'check.json': { compilerOptions: options, files: ours } });
    expect(await project.run('npx tsc -p check.json')).toBe('');
  });

  test.each([20, 24])("the README's test passes under jest and vitest on Node %i", async (node) => {
    expect(await project.run('npx jest --preset ts-jest notes.test', { node })).toMatch(/Tests: +1 passed, 1 total/);
    expect(await project.run('npx vitest run notes.spec', { node })).toMatch(/Tests +1 passed \(1\)/);
  });

  test("the README's other examples work by require, and the kit by import, on Node 20 and 24", async () => {
    const options = { ...compilerOptions, module: 'node16', outDir: 'out', skipLibCheck: true };
    project.write({ 'build.json': { compilerOptions: options, files: Object.keys(sources) } });
    expect(await project.run('npx tsc -p build.json')).toBe('');
    for (const node of [20, 24]) {
      expect(await project.run('node --version', { node })).toMatch(`v${node}.`);
      expect(await project.run('node --no-experimental-require-module tour.cjs', { node })).toContain(
        'The tour ended.',
      );
      expect(await project.run('node by-import.mjs', { node })).toContain('{"by":"import"}');
    }
  });
});
