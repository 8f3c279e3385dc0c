import { decodeJwt } from 'jose';
import { expect, onTestFinished, test, vi } from 'vitest';
import { callCognito, startCognito } from '../src/index.ts';

async function start(options) {
  const cognito = await startCognito(options);
  onTestFinished(cognito.close);
  return cognito;
}

test('its services tell people, partners, and expired and revoked tokens apart', async () => {
  const cognito = await start({
    groups: ['staff'],
    partners: { acme: ['notes/read'] },
    client: { GenerateSecret: true },
  });
  const { verifier, revocations } = cognito.services;
  const ada = await verifier.verify(await cognito.personToken({ username: 'ada', groups: ['staff'] }));
  expect(ada).toMatchObject({ kind: 'person', username: 'ada', groups: ['staff'] });
  expect(await revocations.isRevoked(ada)).toBe(false);

  const again = await verifier.verify(await cognito.revokedToken({ username: 'ada' }));
  expect(again.id).toBe(ada.id);
  expect([await revocations.isRevoked(again), await revocations.isRevoked(ada)]).toEqual([true, false]);
  expect(await verifier.verify(await cognito.expiredToken())).toBeUndefined();
  expect(await verifier.verify(await cognito.partnerToken('acme'))).toMatchObject({
    tenant: 'acme',
    scopes: ['notes/read'],
  });

  await expect(cognito.personToken({ groups: ['stfaf'] })).rejects.toThrow('There is no group "stfaf"');
  await expect(cognito.partnerToken('acne')).rejects.toThrow('There is no partner "acne"');
  await expect(cognito.personToken('ada')).rejects.toStrictEqual(
    new TypeError("A person is given as an object, such as { username: 'ada' }, not as a string."),
  );
});

test('a person suits the pool, and keeps attributes until they are changed', async () => {
  const Schema = [
    { Name: 'tenant', AttributeDataType: 'String', Mutable: false },
    { Name: 'plan', AttributeDataType: 'String', Mutable: true },
  ];
  const PasswordPolicy = { MinimumLength: 99, RequireSymbols: true, RequireUppercase: true };
  const cognito = await start({ pool: { UsernameAttributes: ['email'], Schema, Policies: { PasswordPolicy } } });
  const claims = async (person) => decodeJwt((await cognito.personTokens(person)).idToken);
  expect(await claims()).toMatchObject({ email: expect.stringMatching(/@example\.com$/), email_verified: true });

  const username = 'ada@example.com';
  const { sub } = await claims({ username, attributes: { 'custom:tenant': 'acme', 'custom:plan': 'free' } });
  await claims({ username, attributes: { 'custom:tenant': 'acme', 'custom:plan': 'gold' } });
  expect(await claims({ username })).toMatchObject({
    sub,
    email: username,
    'custom:tenant': 'acme',
    'custom:plan': 'gold',
  });
  await expect(claims({ attributes: { 'custom:tenat': 'acme' } })).rejects.toThrow(/custom:tenat/);
});

test('an unknown option is named, and does not stop the start', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await start({ trigger: {}, groups: [], port: 0 });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^startCognito ignores "trigger"\. .+ triggers, /)]]);
});

test('a pool of phone numbers gets people with one', async () => {
  const cognito = await start({ pool: { UsernameAttributes: ['phone_number'] } });
  expect(decodeJwt((await cognito.personTokens()).idToken).phone_number).toMatch(/^\+\d{13}$/);
});

test('triggers are plain functions, which may return, call back or throw', async () => {
  const triggers = {
    PreSignUp: (event, _context, callback) => void callback(event.userName === 'mallory' ? 'Not you' : null, event),
    PreAuthentication() {
      throw new Error('Closed today');
    },
    async PreTokenGenerationV2(event) {
      const claimsToAddOrOverride = { event: event.version };
      event.response.claimsAndScopeOverrideDetails = { accessTokenGeneration: { claimsToAddOrOverride } };
      return event;
    },
  };
  const { endpoint, clientId, personToken } = await start({ triggers });
  expect(decodeJwt(await personToken({ username: 'ada', password: 'correct horse' })).event).toBe('2');
  await expect(personToken({ username: 'mallory' })).rejects.toThrow('PreSignUp failed with error Not you.');
  const AuthParameters = { USERNAME: 'ada', PASSWORD: 'correct horse' };
  const signIn = callCognito(endpoint, 'InitiateAuth', {
    ClientId: clientId,
    AuthFlow: 'USER_PASSWORD_AUTH',
    AuthParameters,
  });
  await expect(signIn).rejects.toThrow('PreAuthentication failed with error Closed today.');
});

test('it takes a given port, and a start that fails leaves the port free', async () => {
  const first = await start();
  const port = Number(new URL(first.endpoint).port);
  await expect(startCognito({ port })).rejects.toThrow(`Port ${port} is in use`);
  await first.close();
  await expect(startCognito({ port, pool: { UsernameAttributes: ['mail'] } })).rejects.toThrow(/usernameAttributes/i);
  expect((await start({ port })).endpoint).toBe(first.endpoint);
});

test.each([
  [{ triggers: { preSignUp: () => {} } }, 'There is no trigger "preSignUp". There are: PreSignUp, '],
  [{ triggers: { PreSignUp: 'arn' } }, 'The trigger PreSignUp must be a function.'],
  [{ triggers: { PreTokenGeneration: () => {}, PreTokenGenerationV3: () => {} } }, 'in one version'],
  [{ partners: { acme: ['read'] } }, 'server/name'],
  [{ code: '12' }, 'code must be six digits'],
])('%j is refused', (options, message) => expect(startCognito(options)).rejects.toThrow(message));
