import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { decodeJwt } from 'jose';
import { afterAll, expect, test } from 'vitest';
import { USAGE } from '../src/command/flags.ts';
import { OPERATIONS, TRIGGERS } from '../src/index.ts';
import { addPerson, callCognito } from '../src/testing/admin.ts';
import { runCommand } from './run-command.ts';

const README = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
const section = (title) => README.split(/^#+ /m).find((text) => text.startsWith(`${title}\n`));
const example = (title, language) => section(title).split(`\`\`\`${language}\n`)[1].split('```')[0];
const namesInTable = (title, column) =>
  section(title)
    .match(/^\|.+/gm)
    .flatMap((row) => row.split('|')[column].match(/(?<=`)[\w-]+(?=[` ])/g) ?? [])
    .sort();

test('the tables list exactly the operations, triggers and flags that there are', () => {
  expect(namesInTable('Operations', 2)).toEqual(OPERATIONS.toSorted());
  expect(namesInTable('Triggers', 1)).toEqual(TRIGGERS.toSorted());
  const flags = namesInTable('The command', 1).filter((name) => name.startsWith('--'));
  expect([...flags, '--help'].sort()).toEqual(USAGE.match(/(?<=^ {2})--\w+/gm).sort());
});

// The examples run as written, but on a free port.
const folder = mkdtempSync(join(tmpdir(), 'readme-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'pool.yml'), example('@mince-pie/cognito', 'yaml'));
const [command, ...printed] = example('@mince-pie/cognito', 'console').split('\n');
const start = () => runCommand(...command.replace('pool.yml', join(folder, 'pool.yml')).split(' ').slice(3));
const onPortOf = ({ endpoint }, text) => text.replaceAll('http://127.0.0.1:9229', endpoint);
const execute = async (file, args, env) => (await promisify(execFile)(file, args, { env })).stdout;

const cognito = await start();
const [username, password] = ['ada@example.com', 'Correct-horse-1'];
await addPerson(cognito.endpoint, cognito.printed('Pool Pool'), { username, email: username, password });

/** Runs a section's example, and gives the value of an expression that follows it. */
async function outcomeOf(title, expression) {
  const entry = new URL('../src/testing/index.ts', import.meta.url);
  const code = onPortOf(cognito, example(title, 'js')).replace('@mince-pie/cognito', entry);
  const script = `${code}\nconsole.log(JSON.stringify(${expression}));`;
  return JSON.parse(await execute(process.execPath, ['--input-type=module', '--eval', script]));
}

test('the command prints what is shown', () => {
  expect(cognito.stdout).toBe(onPortOf(cognito, printed.join('\n')));
});

test.skipIf(spawnSync('which', ['aws']).status !== 0)('the AWS CLI signs a person up', async () => {
  const script = onPortOf(await start(), example('The AWS CLI and SDKs', 'sh'));
  const { PATH, HOME } = process.env;
  const env = { PATH, HOME, AWS_CONFIG_FILE: '/dev/null', AWS_EC2_METADATA_DISABLED: 'true' };
  expect(await execute('sh', ['-ec', script], env)).toContain('"UserStatus": "CONFIRMED"');
});

test('aws-amplify signs in', async () => {
  expect(await outcomeOf('aws-amplify', 'tokens.idToken.payload.email')).toBe(username);
});

test('amazon-cognito-identity-js signs in', async () => {
  expect(await outcomeOf('amazon-cognito-identity-js', 'session.getIdToken().payload.email')).toBe(username);
});

test('openid-client goes through the sign-in page', async () => {
  const browse = async (signInPage, credentials) => {
    const page = await fetch(signInPage);
    const body = new URLSearchParams(credentials);
    return (await fetch(page.url, { method: 'POST', body, redirect: 'manual' })).headers.get('location');
  };
  const expression = `await finishSignIn(await (${browse})(signInPage, ${JSON.stringify({ USERNAME: username, PASSWORD: password })}))`;
  expect(await outcomeOf('openid-client', expression)).toMatchObject({ email: username });
});

test('aws-jwt-verify accepts an access token', async () => {
  const { AuthenticationResult } = await callCognito(cognito.endpoint, 'InitiateAuth', {
    ClientId: cognito.printed('Client Web'),
    AuthFlow: 'USER_PASSWORD_AUTH',
    AuthParameters: { USERNAME: username, PASSWORD: password },
  });
  const token = AuthenticationResult.AccessToken;
  expect(await outcomeOf('aws-jwt-verify', `await verifier.verify('${token}')`)).toEqual(decodeJwt(token));
});

test("startCognito's trigger adds its claim", async () => {
  expect(decodeJwt(await outcomeOf('In a test', 'token')).tenant).toBe('acme');
});
