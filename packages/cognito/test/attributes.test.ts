import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { createPool, listOf, objectOf, outcome, PASSWORD, SMS, startCognito } from './harness.ts';

const cognito = await startCognito({ resources: undefined, folder: undefined });
const { url, lastCode, mail, passTime } = cognito;

describe('custom attributes', async () => {
  const Schema = [
    { Name: 'team', AttributeDataType: 'String', StringAttributeConstraints: { MinLength: '2', MaxLength: '5' } },
    { Name: 'seats', AttributeDataType: 'Number', NumberAttributeConstraints: { MinValue: '1', MaxValue: '9' } },
    { Name: 'tenant', AttributeDataType: 'String', Mutable: false },
    { Name: 'plan', AttributeDataType: 'String' },
  ];
  const WriteAttributes = ['oidc:profile', 'custom:team', 'custom:seats', 'custom:tenant'];
  const { api, addUser, signIn, attributesOf } = await createPool(
    cognito,
    { Schema },
    { WriteAttributes, ReadAttributes: ['name', 'custom:tenant'] },
  );
  const Username = await addUser({ 'custom:tenant': 'acme', 'custom:plan': 'gold', name: 'Ivy' });
  const { AccessToken, IdToken } = await signIn(Username);
  const update = (attributes) => api.updateUserAttributes({ AccessToken, UserAttributes: listOf(attributes) });

  test.each([
    ['no shorter than 2', { 'custom:team': 'a' }],
    ['no longer than 5', { 'custom:team': 'abcdef' }],
    ['must be a number', { 'custom:seats': 'two' }],
    ['no greater than 9', { 'custom:seats': '10' }],
    ['cannot be updated', { 'custom:tenant': 'other' }],
    ['unauthorized attribute', { 'custom:plan': 'free' }],
    ['could not be determined', { 'custom:absent': 'x' }],
  ])('are refused, and nothing else changes: %s', async (message, attributes) => {
    await expect(update({ nickname: 'lost', ...attributes })).rejects.toThrow(message);
    expect(await attributesOf(Username)).not.toHaveProperty('nickname');
  });

  test('reach a client only if it may read them', async () => {
    const shown = { sub: expect.any(String), name: 'Ivy', 'custom:tenant': 'acme' };
    expect(objectOf((await api.getUser({ AccessToken })).UserAttributes)).toEqual(shown);
    expect(decodeJwt(IdToken)).toMatchObject(shown);
    expect(decodeJwt(IdToken)).not.toHaveProperty('custom:plan');
  });

  test('can be added to the pool, and deleted from a user', async () => {
    await api.addCustomAttributes({ CustomAttributes: [{ Name: 'late', AttributeDataType: 'Boolean' }] });
    await api.adminUpdateUserAttributes({
      Username,
      UserAttributes: listOf({ 'custom:late': 'True', 'custom:plan': '' }),
    });
    await update({ 'custom:team': 'red' });
    await api.deleteUserAttributes({ AccessToken, UserAttributeNames: ['name'] });
    expect(await attributesOf(Username)).toEqual({
      sub: expect.any(String),
      'custom:tenant': 'acme',
      'custom:late': 'true',
      'custom:team': 'red',
    });
  });
});

describe('an email or a phone number as the username', async () => {
  const both = ['email', 'phone_number'];
  const { api, signIn, initiate, addUser } = await createPool(cognito, {
    UsernameAttributes: both,
    AutoVerifiedAttributes: both,
    SmsConfiguration: SMS,
  });
  const signUp = (Username) => api.signUp({ Username, Password: PASSWORD });

  test.each([
    ['holly@example.com', 'email', 'h***@e***'],
    ['+447700900123', 'phone_number', '+********0123'],
  ])('%s signs up, and its true username is the sub', async (Username, attribute, Destination) => {
    const { UserSub, CodeDeliveryDetails } = await signUp(Username);
    expect(CodeDeliveryDetails).toMatchObject({ Destination });
    expect(await outcome(signUp(Username))).toBe('UsernameExistsException');
    await api.confirmSignUp({ Username, ConfirmationCode: await lastCode(Username) });
    const claims = { 'cognito:username': UserSub, [attribute]: Username, [`${attribute}_verified`]: true };
    expect(decodeJwt((await signIn(Username)).IdToken)).toMatchObject(claims);
  });

  test('nothing else does', async () => {
    await expect(signUp('holly')).rejects.toThrow('Username should be either an email or a phone number.');
  });

  test("a new address signs in at once, unless it is another's", async () => {
    const [mine, theirs] = [await addUser({}, 'mine@example.com'), await addUser({}, 'theirs@example.com')];
    const { AccessToken } = await signIn(mine);
    const change = (email) => outcome(api.updateUserAttributes({ AccessToken, UserAttributes: listOf({ email }) }));
    expect([await change(theirs), await change('moved@example.com')]).toEqual(['AliasExistsException', 'success']);
    expect([await outcome(initiate(mine)), await outcome(initiate('moved@example.com'))]).toEqual([
      'UserNotFoundException',
      'success',
    ]);
  });
});

describe('an email as an alias', async () => {
  const { api, addUser, signIn, initiate, attributesOf } = await createPool(cognito, {
    AliasAttributes: ['email'],
    AutoVerifiedAttributes: ['email'],
    UserAttributeUpdateSettings: { AttributesRequireVerificationBeforeUpdate: ['email'] },
    Policies: { PasswordPolicy: { MinimumLength: 8, PasswordHistorySize: 2 } },
  });
  const owning = (email) => addUser({ email, email_verified: 'true' });
  const signUp = (Username, email) => api.signUp({ Username, Password: PASSWORD, UserAttributes: listOf({ email }) });
  const holderOf = async (Username) => (await api.adminGetUser({ Username })).Username;

  test('goes to whoever verifies it last, or forces it at sign-up', async () => {
    const email = 'shared@example.com';
    const [first, second] = [await owning(email), await owning('second@example.com')];
    const { AccessToken } = await signIn(second);
    await api.updateUserAttributes({ AccessToken, UserAttributes: listOf({ email }) });
    await api.getUserAttributeVerificationCode({ AccessToken, AttributeName: 'email' });
    expect([await holderOf(email), (await mail(email)).length]).toEqual([first, 2]);
    await api.verifyUserAttribute({ AccessToken, AttributeName: 'email', Code: await lastCode(email) });
    expect([await holderOf(email), (await attributesOf(first)).email_verified]).toEqual([second, 'false']);

    await signUp('third', email);
    await api.confirmSignUp({ Username: 'third', ConfirmationCode: await lastCode(email), ForceAliasCreation: true });
    expect(await holderOf(email)).toBe('third');
  });

  test('a message that cannot be sent fails the call, and leaves the user', async () => {
    const control = (method) => fetch(`${url}/local/fail-mail?to=full@example.com`, { method });
    await control('POST');
    expect(await outcome(signUp('full', 'full@example.com'))).toBe('CodeDeliveryFailureException');
    expect(await outcome(signUp('spared', 'spared@example.com'))).toBe('success');
    await control('DELETE');
    await api.resendConfirmationCode({ Username: 'full' });
    expect(await mail('full@example.com')).toHaveLength(1);
  });

  test("an administrator's reset asks for a password that is not one of the last two", async () => {
    const Username = await owning('reset@example.com');
    await api.adminResetUserPassword({ Username });
    expect(await outcome(initiate(Username))).toBe('PasswordResetRequiredException');
    const ConfirmationCode = await lastCode('reset@example.com');
    const reset = (Password) => outcome(api.confirmForgotPassword({ Username, ConfirmationCode, Password }));
    expect([await reset(PASSWORD), await reset('a second one')]).toEqual([
      'PasswordHistoryPolicyViolationException',
      'success',
    ]);
    const set = (Password) => outcome(api.adminSetUserPassword({ Username, Password, Permanent: true }));
    expect([await set(PASSWORD), await set('a third one'), await set(PASSWORD)]).toEqual([
      'PasswordHistoryPolicyViolationException',
      'success',
      'success',
    ]);
  });

  test('a client that does not hide users says so in the words of a reset', async () => {
    await expect(api.forgotPassword({ Username: 'nobody' })).rejects.toThrow(
      'Username/client id combination not found.',
    );
  });

  test('an unknown client is named at a sign-up, but not at a reset', async () => {
    const input = { ClientId: 'other', Username: 'nobody', Password: PASSWORD };
    await expect(api.signUp(input)).rejects.toThrow('User pool client other does not exist.');
    await expect(api.forgotPassword(input)).rejects.toThrow('Username/client id combination not found.');
  });

  test('passing time ages a user, and a wrong password does not count as modifying one', async () => {
    const Username = await owning('aged@example.com');
    const modified = async () => (await api.adminGetUser({ Username })).UserLastModifiedDate.getTime();
    const before = await modified();
    await passTime(Username, 100);
    await outcome(initiate(Username, 'not the password'));
    expect(before - (await modified())).toBeCloseTo(100_000, -1);
  });
});

test('a pool can confirm by link, and fix every code', async () => {
  const fixed = await startCognito({ resources: undefined, folder: undefined, code: '123456' });
  const VerificationMessageTemplate = { DefaultEmailOption: 'CONFIRM_WITH_LINK', EmailMessageByLink: 'Go {##here##}.' };
  const { api } = await createPool(fixed, { AutoVerifiedAttributes: ['email'], VerificationMessageTemplate });
  await api.signUp({ Username: 'ivy', Password: PASSWORD, UserAttributes: listOf({ email: 'ivy@example.com' }) });
  const [{ text, code }] = await fixed.mail('ivy@example.com');
  const [, link] = /^Go <a href="(.+)">here<\/a>\.$/.exec(text);
  expect(code).toBe('123456');
  expect([(await fetch(link.replace('123456', '654321'))).status, (await fetch(link)).status]).toEqual([400, 200]);
  expect(await api.adminGetUser({ Username: 'ivy' })).toMatchObject({ UserStatus: 'CONFIRMED' });
});
