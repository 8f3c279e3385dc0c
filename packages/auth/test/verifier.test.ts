import https from 'node:https';
import { verifyJwtSync } from 'aws-jwt-verify/jwt-verifier';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { serve } from '../../cognito/src/wire/index.ts';
import {
  createCognitoRevocations,
  createHandler,
  createVerifier,
  json,
  withOptionalHttpAuthentication,
  withStrictHttpAuthentication,
} from '../src/index.ts';
import { invoke } from '../src/testing/index.ts';

vi.mock('aws-jwt-verify/jwt-verifier', { spy: true });
const written = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});

const poolId = 'eu-west-1_Abc123';
const ORIGINAL = `https://cognito-idp.eu-west-1.amazonaws.com/${poolId}`;
const UPDATED = `https://issuer-cognito-idp.eu-west-1.amazonaws.com/${poolId}`;
const pairs = [await generateKeyPair('RS256'), await generateKeyPair('RS256')];
const jwks = await Promise.all(pairs.map(async ({ publicKey }) => ({ ...(await exportJWK(publicKey)), kid: 'one' })));
const published = vi.fn(async () => ({ status: 200, body: JSON.stringify({ keys: [jwks[0]] }) }));
const keyServer = await serve(0, published);
afterAll(() => keyServer.close());
const endpoint = `http://127.0.0.1:${keyServer.port}`;

const now = () => Math.floor(Date.now() / 1000);
const sign = (claims) =>
  new SignJWT({
    iss: ORIGINAL,
    sub: 'id',
    token_use: 'access',
    client_id: 'web',
    username: 'ann',
    origin_jti: 'session',
    auth_time: now(),
    iat: now(),
    exp: now() + 900,
    ...claims,
  })
    .setProtectedHeader({ alg: 'RS256', kid: 'one' })
    .sign(pairs[0].privateKey);

const verifier = createVerifier({ poolId, clientId: ['web', 'mobile'], endpoint });
const asId = { token_use: 'id', client_id: undefined, 'cognito:username': 'ann' };

test('a person has the claims of their token', async () => {
  const token = await sign({ ...asId, aud: 'mobile', email: 'ann@example.com', 'custom:tenant': 'acme' });
  expect(await verifier.verify(token)).toMatchObject({ email: 'ann@example.com', claims: { 'custom:tenant': 'acme' } });
  expect(await verifier.verify(await sign())).not.toHaveProperty('email');
});

test.each([
  [{ client_id: 'mobile' }, true],
  [{ iss: UPDATED }, true],
  [{ client_id: 'other' }, false],
  [{ client_id: undefined }, false],
  [{ ...asId, aud: 'other' }, false],
  [{ iss: UPDATED.replace('Abc', 'Xyz') }, false],
  [{ iss: undefined }, false],
])('a token with %j is accepted: %s', async (claims, accepted) => {
  expect((await verifier.verify(await sign(claims))) !== undefined).toBe(accepted);
});

test("the endpoint defaults to the SDK's setting", async () => {
  vi.stubEnv('AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER', `${endpoint}/`);
  expect(await createVerifier({ poolId, clientId: 'web' }).verify(await sign())).toMatchObject({ id: 'id' });
  expect(published.mock.lastCall[0].url.pathname).toBe(`/${poolId}/.well-known/jwks.json`);
});

test("each issuer's keys are asked of its own host", async () => {
  const request = vi.spyOn(https, 'request').mockImplementation(() => {
    throw new Error('No socket is opened.');
  });
  for (const iss of [ORIGINAL, UPDATED]) {
    const verdict = createVerifier({ poolId, clientId: 'web' }).verify(await sign({ iss }));
    await expect(verdict).rejects.toMatchObject({ status: 503 });
    expect(request.mock.lastCall[0]).toBe(`${iss}/.well-known/jwks.json`);
  }
  request.mockRestore();
});

test('the updated issuer on a pool that has not opted in is a bad token, not an outage', async () => {
  const refusing = await serve(0, async () => ({ status: 403 }));
  const { verify } = createVerifier({ poolId, clientId: 'web', endpoint: `http://127.0.0.1:${refusing.port}` });
  expect(await verify(await sign({ iss: UPDATED }))).toBeUndefined();
  await expect(verify(await sign())).rejects.toMatchObject({ status: 503 });
  await refusing.close();
});

test('a missing id is named', () => {
  expect(() => createVerifier({ clientId: 'web' })).toThrow("poolId must be a user pool's id");
  expect(() => createVerifier({ poolId })).toThrow('needs clientId');
  expect(() => createVerifier({ poolId, clientId: ['web', undefined] })).toThrow('needs clientId');
});

test('a recent sign-in goes by auth_time, which a refresh does not move', async () => {
  const revocations = { isRevoked: async ({ sessionId }) => sessionId === 'ended' };
  const handler = createHandler(withStrictHttpAuthentication(() => json({}), { signedInWithin: 900 }))({
    verifier,
    revocations,
  });
  const send = async (claims) => invoke(handler, { token: await sign(claims) });
  expect((await send({ auth_time: now() - 800 })).status).toBe(200);
  for (const auth_time of [now() - 901, undefined]) {
    const reply = await send({ auth_time });
    expect([reply.status, (await reply.json()).code, reply.headers.get('www-authenticate')]).toEqual([
      401,
      'sign_in_again',
      'Bearer error="insufficient_user_authentication", max_age="900"',
    ]);
  }
  expect((await (await send({ auth_time: 1, origin_jti: 'ended' })).json()).code).toBe('invalid_token');
});

describe('the log says why a token was refused, and the reply does not', async () => {
  const refusing = await serve(0, async () => ({ status: 400, body: '{"__type": "NotAuthorizedException"}' }));
  afterAll(() => refusing.close());
  const revocations = createCognitoRevocations({ poolId, endpoint: `http://127.0.0.1:${refusing.port}` });
  async function send(level, token, services) {
    const reply = await invoke(createHandler(level(() => json({})))({ verifier, revocations, ...services }), { token });
    return { body: await reply.json(), line: JSON.parse(written.mock.lastCall[0]) };
  }
  const ADMIN = 'aws.cognito.signin.user.admin';
  const [good, other] = [await sign({ scope: `openid ${ADMIN}` }), await sign()];
  const forged = (token) => token.replace(/[^.]+$/, other.split('.')[2]);

  test.each([
    ['malformed', 'junk'],
    ['malformed', forged(await sign({ 'cognito:groups': [{ toString: 1 }] }))],
    ['issuer is not the pool', await sign({ iss: 'https://elsewhere.example' })],
    ['expired', await sign({ exp: now() - 1 })],
    ['app client is not in clientId or partners', await sign({ client_id: 'other' })],
    ['app client is not in clientId or partners', await sign({ ...asId, aud: 'other' })],
    ['no origin_jti: the app client has token revocation off', await sign({ origin_jti: undefined })],
    ['a claim is missing', await sign({ exp: undefined })],
    ['bad signature, or not valid yet', forged(good)],
    ['GetUser takes no ID token', await sign({ ...asId, aud: 'web' })],
    [`GetUser needs the scope ${ADMIN}`, await sign({ scope: 'openid email' })],
    ['revoked', good],
  ])('%s', async (reason, token) => {
    const { body, line } = await send(withStrictHttpAuthentication, token);
    expect(line).toMatchObject({ status: 401, code: 'invalid_token', reason });
    expect(Object.keys(body)).toEqual(['title', 'status', 'detail', 'code']);
    expect((await send(withOptionalHttpAuthentication, token)).line).toMatchObject({ status: 200, reason });
  });

  test("services of one's own need give no reason", async () => {
    const reasonWith = async (services) => (await send(withStrictHttpAuthentication, good, services)).line.reason;
    expect(await reasonWith({ verifier: { verify: async () => undefined } })).toBe('refused by the verifier');
    expect(await reasonWith({ revocations: { isRevoked: async () => true } })).toBe('revoked');
    expect(await reasonWith({ revocations: { isRevoked: async () => false } })).toBeUndefined();
  });
});

describe('a token that was seen before', () => {
  const fresh = () => createVerifier({ poolId, clientId: 'web', endpoint });

  test("skips the signature's arithmetic, and shares nothing with the last request", async () => {
    const [{ verify }, token] = [fresh(), await sign({ 'cognito:groups': ['readers'] })];
    (await verify(token)).groups.push('admins');
    verifyJwtSync.mockClear();
    expect(await verify(token)).toMatchObject({ groups: ['readers'], claims: { 'cognito:groups': ['readers'] } });
    expect(verifyJwtSync).not.toHaveBeenCalled();
  });

  test('expires at the same moment as a new one', async () => {
    const [{ verify }, exp] = [fresh(), now() + 60];
    const [seen, unseen] = [await sign({ exp }), await sign({ exp, jti: 'other' })];
    expect(await verify(seen)).toBeDefined();
    vi.useFakeTimers({ toFake: ['Date'], now: exp * 1000 + 1 });
    expect([await verify(seen), await verify(unseen)]).toEqual([undefined, undefined]);
  });

  test.each([
    ['withdrawn', { ...jwks[1], kid: 'two' }],
    ['replaced under its id', jwks[1]],
  ])('is refused once its key is %s', async (_, jwk) => {
    const [{ verify }, token] = [fresh(), await sign({ exp: now() + 7200 })];
    expect(await verify(token)).toBeDefined();
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_601_000 });
    await published.withImplementation(
      async () => ({ status: 200, body: JSON.stringify({ keys: [jwk] }) }),
      async () => expect(await verify(token)).toBeUndefined(),
    );
  });

  test('is forgotten after a thousand others', async () => {
    const { verify } = fresh();
    const tokens = await Promise.all(Array.from({ length: 1001 }, (_, jti) => sign({ jti: String(jti) })));
    for (const token of tokens) await verify(token);
    verifyJwtSync.mockClear();
    await verify(tokens[1]);
    await verify(tokens[0]);
    expect(verifyJwtSync.mock.calls.map(([token]) => token)).toEqual([tokens[0]]);
  });
});
