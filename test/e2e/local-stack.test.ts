import { execFile } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { listen } from '#cognito/wire';
import { DEMO_PASSWORD, DEMO_PEOPLE } from '../../local/demo/cast.ts';
import { hasDemoPeople } from '../../local/demo/people.ts';
import { call } from '../support/api.ts';
import { newPerson, signIn } from '../support/people.ts';
import { addToProject, copyProject } from '../support/project-copy.ts';
import { ROOT, startStack } from '../support/stack.ts';

const shared = inject('stack');
const run = promisify(execFile);
const cli = (...args) => run(process.execPath, ['local/cli/main.ts', ...args], { cwd: ROOT });

async function ownStack(options?) {
  const stack = await startStack(options);
  onTestFinished(() => stack.stop());
  return stack;
}

test('state and tokens survive a kill, and Ctrl-C leaves nothing running', async () => {
  const first = await ownStack();
  const person = await newPerson(first);
  const signedOut = await signIn(first, person.username);
  await call(first, 'POST /auth/signout', { as: signedOut });
  await first.stop('SIGKILL');

  const second = await ownStack({ data: first.data, port: first.port, demo: true });
  expect((await call(second, 'GET /strict', { as: person })).status).toBe(200);
  expect((await call(second, 'GET /strict', { as: signedOut })).status).toBe(401);
  expect((await signIn(second, person.username)).id).toBe(person.id);
  // The demo is for a first start only.
  expect(await hasDemoPeople(second)).toBe(false);
  // Each data folder has keys of its own.
  expect((await call(shared, 'GET /strict', { as: person })).status).toBe(401);

  await fetch(`${second.endpoints.cognito}/local/rotate-keys`, { method: 'POST' });
  expect((await call(second, 'GET /strict', { as: await signIn(second, person.username) })).status).toBe(200);

  await second.stop('SIGINT');
  expect(second.process.exitCode).toBe(0);
  expect(existsSync(join(second.data, 'stack.json'))).toBe(false);
  for (let port = second.port; port < second.port + 10; port++) await (await listen(port, () => {})).close();
});

describe('start-up says what is wrong', () => {
  test('with a busy port', async () => {
    const port = Number(new URL(shared.api).port);
    await expect(startStack({ port })).rejects.toThrow(`Port ${port} is already in use`);
  });

  test('with a data folder that is in use, and leaves it alone', async () => {
    const failure = await cli('start', '--port=19990', `--data=${shared.data}`).catch((error) => error);
    expect(failure.stderr).toContain('Another stack is using');
    expect(existsSync(join(shared.data, 'stack.json'))).toBe(true);
  });

  test('with a setting that is missing or misspelt', async () => {
    await expect(
      startStack({ settings: { rateLimits: { writesPerPersn: 5, authCallsPerAddress: 5 } } }),
    ).rejects.toThrow(/rateLimits.writesPerPerson is missing\s+rateLimits.writesPerPersn is not a setting/);
  });

  test('with a bad setting, which it names once', async () => {
    const { message } = await startStack({ settings: { protectData: 'yes' } }).catch((error) => error);
    expect(message.match(/protectData: /g)).toHaveLength(1);
  });

  test('with a config file that is not YAML', async () => {
    const file = join(inject('scratch'), 'unclosed.yml');
    writeFileSync(file, 'region: [');
    const { stdout, stderr } = await cli('start', `--settings=${file}`).catch((error) => error);
    expect(stdout + stderr).toMatch(/unclosed\.yml cannot be read as YAML: .* at line 1/);
  });

  test('with slips in a functions.yml, each of which it names', async () => {
    const root = copyProject();
    const handler = 'handler: functions/service/fallback.handler';
    const slips = [
      [`${handler}, permisions: {}`, 'permisions is not a key of a function'],
      [`${handler}, permissions: { AccessTable: GetItem }`, 'permissions.AccessTable must be a resource with a list'],
      ['timeout: 5', 'handler must be a file without .ts'],
      ['handler: functions/service/fallback', 'handler must be a file without .ts'],
      ['handler: functions/service/fallback.ts', 'handler must be a file without .ts'],
      ['handler: functions/service/lst.handler', 'handler names functions/service/lst.ts, which does not exist'],
      [`${handler}, events: { httpApi: GET /a }`, 'events must be a list'],
      [`${handler}, events: [GET /a]`, 'events must be a list'],
      [`${handler}, events: [httpapi: GET /a]`, 'httpapi is not a kind of event'],
      [`${handler}, events: [http: GET /a]`, 'http makes a REST API'],
      [`${handler}, events: [httpApi: GET a]`, '"GET a" must be a method and a path'],
      [`${handler}, events: [httpApi: GET /public]`, 'GET /public is also the route of publicProbe'],
      [`${handler}, events: [schedule: rate(5 minute)]`, '"rate(5 minute)" must be a schedule'],
      [`${handler}, events: [schedule: { rate: [rate(1 day), daily] }]`, '"daily" must be a schedule'],
    ];
    const entries = slips.map(([entry], index) => `slip${index}: { ${entry} }\n`);
    appendFileSync(join(root, 'functions/service/functions.yml'), entries.join(''));
    const { message } = await startStack({ root }).catch((error) => error);
    for (const [index, [, words]] of slips.entries()) expect(message).toContain(`slip${index}: ${words}`);
  });

  test('with names that two files define', async () => {
    const root = copyProject();
    addToProject(root, {
      functions: { publicProbe: { handler: 'functions/service/fallback.handler' }, strictProbe: { timeout: 5 } },
      resources: { Resources: { AccessTable: { Type: 'AWS::DynamoDB::Table' }, UserPool: { Metadata: {} } } },
    });
    const { message } = await startStack({ root }).catch((error) => error);
    expect(message.match(/(?<=^ {2}).*\.yml.*/gm)).toEqual([
      'publicProbe is in both functions/added-by-test.yml and functions/service/functions.yml',
      'AccessTable is in both resources/added-by-test.yml and resources/dynamodb.yml',
    ]);
  });

  test('with a function that lacks its permissions', async () => {
    const root = copyProject();
    const entry = 'bare: { handler: functions/service/strict-probe.handler }';
    appendFileSync(join(root, 'functions/service/functions.yml'), entry);
    await expect(startStack({ root })).rejects.toThrow(
      /bare does not start: The setting \w+ is missing.*\n.*`permissions`/,
    );
  });

  test('with a route that has no level', async () => {
    const root = copyProject();
    writeFileSync(
      join(root, 'functions/service/public-probe.ts'),
      'export const handler = async () => ({ statusCode: 200 });',
    );
    await expect(startStack({ root })).rejects.toThrow('GET /public has no access level');
  });
});

test('the curl line that start-up prints works', async () => {
  const line = readFileSync(shared.logFile, 'utf8').match(/^ {2}(curl .*)$/m)[1];
  const { stdout } = await run('sh', ['-c', line]);
  expect(JSON.parse(stdout).userId).toBe((await signIn(shared, DEMO_PEOPLE.member, DEMO_PASSWORD)).id);
});

test('the token command prints a token, or why not', async () => {
  const person = await newPerson(shared);
  const { stdout } = await cli('token', person.username, `--data=${shared.data}`);
  expect((await call(shared, 'GET /strict', { as: stdout.trim() })).body.userId).toBe(person.id);
  await expect(cli('token', 'nobody', `--data=${shared.data}`)).rejects.toThrow('No token for "nobody"');
  await expect(cli('token', 'organiser', '--data=nowhere')).rejects.toThrow('No stack is running');
});

test('stack.json holds enough to call a bundle with no gateway', async () => {
  const { file, env, export: name } = shared.functions.find(({ routeKey }) => routeKey === 'GET /');
  const event = { routeKey: 'GET /', requestContext: { http: { method: 'GET' } } };
  const script = `require(${JSON.stringify(file)}).${name}(${JSON.stringify(event)}, {}).then((reply) => console.error(reply.statusCode))`;
  expect((await run(process.execPath, ['-e', script], { env })).stderr.trim()).toBe('200');
  expect(() => createRequire(import.meta.url)(file)).toThrow(/The setting \w+ is missing/);
});

test('the endpoint in docs/endpoints.md works as written, and is reloaded as it is edited', async () => {
  const page = readFileSync(join(ROOT, 'docs/endpoints.md'), 'utf8');
  const block = (language) => page.split(`\`\`\`${language}\n`)[1].split('```')[0];
  const root = copyProject();
  const file = join(root, 'functions/service/greet.ts');
  writeFileSync(file, block('ts'));
  // A reader of that page may have added it already.
  const list = join(root, 'functions/service/functions.yml');
  if (!readFileSync(list, 'utf8').includes(block('yaml').trim())) appendFileSync(list, `\n${block('yaml')}`);
  await run(join(ROOT, 'node_modules/.bin/tsc'), [], { cwd: root });

  const stack = await ownStack({ root });
  const person = await newPerson(stack);
  // Plain fetch: the example describes no reply, so there is no schema to hold it to.
  const greet = async (headers = { authorization: person.token }) =>
    (await fetch(`${stack.api}/greetings`, { method: 'POST', headers, body: '{"greeting": "Hello"}' })).json();
  expect(await greet()).toEqual({ message: `Hello, ${person.username}` });
  expect(await greet({})).toMatchObject({ status: 401 });
  expect((await call(stack, 'GET /openapi.json')).body.paths['/greetings'].post).toMatchObject({
    summary: 'Greet the caller',
    security: [{ person: [] }],
  });

  writeFileSync(file, 'this is not TypeScript');
  await expect.poll(() => readFileSync(stack.logFile, 'utf8')).toContain('Still running the previous code');
  expect(await greet()).toEqual({ message: `Hello, ${person.username}` });

  writeFileSync(file, block('ts').replace('{ message:', '{ edited:'));
  await expect.poll(() => greet()).toEqual({ edited: `Hello, ${person.username}` });
});
