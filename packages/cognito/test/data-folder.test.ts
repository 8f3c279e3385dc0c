import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../src/server/start.ts';
import { summaryOf } from '../src/server/summary.ts';
import { resources, UserPoolId } from './harness.ts';

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'data-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Starts on the folder, does the work, and stops. Gives the warnings. */
async function run(data, resources, work) {
  const warnings = [];
  const server = await startServer({
    port: 0,
    region: 'eu-west-1',
    data,
    resources,
    warn: (text) => warnings.push(text),
  });
  try {
    await work?.(server.cognito.call, server);
  } finally {
    await server.close();
  }
  return warnings;
}

const git = (cwd, ...args) => execFileSync('git', args, { cwd, encoding: 'utf8', env: { PATH: process.env.PATH } });

test.each([
  ['.cognito', ['handler.js']],
  ['.', ['.gitignore', 'handler.js']],
])('with the data in %s, git offers only %j', async (data, offered) => {
  const project = newFolder();
  git(project, 'init', '--quiet');
  writeFileSync(join(project, 'handler.js'), '');
  const warnings = await run(join(project, data), [], async (call) => {
    const { UserPool } = await call('CreateUserPool', { PoolName: 'a' });
    await call('AdminCreateUser', { UserPoolId: UserPool.Id, Username: 'ada', MessageAction: 'SUPPRESS' });
    expect(git(project, 'ls-files', '--others', '--exclude-standard').trim().split('\n')).toEqual(offered);
  });
  expect([...warnings, ...(await run(join(project, data), []))]).toEqual([]);
});

test("a project's own .gitignore is left as it is, with a warning", async () => {
  const project = newFolder();
  writeFileSync(join(project, 'handler.js'), '');
  writeFileSync(join(project, '.gitignore'), 'node_modules\n');
  expect(await run(project, [])).toEqual([expect.stringContaining('a folder of its own')]);
  expect(readFileSync(join(project, '.gitignore'), 'utf8')).toBe('node_modules\n');
});

test('a change that AWS cannot make to a pool is warned of, and loses nothing', async () => {
  const data = newFolder();
  const pool = (properties) => resources({ Schema: [], ...properties }).slice(0, 1);
  const [tenant, plan] = ['tenant', 'plan'].map((Name) => ({ Name, AttributeDataType: 'String' }));
  const first = { AliasAttributes: undefined, UsernameAttributes: ['email', 'phone_number'], Schema: [tenant] };
  const ada = { UserPoolId, Username: 'ada@example.com' };
  const UserAttributes = [{ Name: 'custom:tenant', Value: 'acme' }];
  await run(data, pool(first), (call) =>
    call('AdminCreateUser', { ...ada, UserAttributes, MessageAction: 'SUPPRESS' }),
  );

  const allowed = { ...first, UsernameAttributes: ['phone_number', 'email'], Schema: [plan, tenant] };
  expect(await run(data, pool(allowed))).toEqual([]);
  const changed = { UsernameConfiguration: undefined, Schema: [plan, { Name: 'name', Required: true }] };
  const warnings = await run(data, pool(changed), async (call) => {
    const { UserPool } = await call('DescribeUserPool', { UserPoolId });
    expect(UserPool.AliasAttributes).toEqual(['email']);
    expect(UserPool.SchemaAttributes.map(({ Name }) => Name)).toContain('custom:tenant');
  });
  expect(warnings).toEqual([
    expect.stringContaining('UsernameAttributes, AliasAttributes, UsernameConfiguration, the required attributes'),
    expect.stringContaining('custom:tenant'),
  ]);

  await run(data, pool(allowed), async (call) => {
    expect((await call('AdminGetUser', ada)).UserAttributes).toContainEqual(UserAttributes[0]);
  });
});

test('the pools of a folder are printed when there is no template', async () => {
  const data = newFolder();
  let lines = [];
  await run(data, [], async (call) => {
    const { Id } = (await call('CreateUserPool', { PoolName: 'shop' })).UserPool;
    const { ClientId } = (await call('CreateUserPoolClient', { UserPoolId: Id, ClientName: 'web' })).UserPoolClient;
    lines = [`  Pool shop     ${Id}`, `    Client web  ${ClientId}`];
  });
  await run(data, [], (_, server) => expect(summaryOf(server, []).split('\n').slice(2)).toEqual(lines));
});
