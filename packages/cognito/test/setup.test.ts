import { createHmac } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CognitoIdentityProvider, paginateListUsers } from '@aws-sdk/client-cognito-identity-provider';
import { decodeJwt } from 'jose';
import { describe, expect, test } from 'vitest';
import { arnOf, createPool, outcome, PASSWORD, resources, startCognito, UserPoolId } from './harness.ts';

const cognito = await startCognito({ resources: undefined, folder: undefined });
const { sdk, url } = cognito;
const first = (...AllowedFirstAuthFactors) => ({ Policies: { SignInPolicy: { AllowedFirstAuthFactors } } });

describe('pools', () => {
  test("have AWS's defaults, and an update puts back those that it leaves out", async () => {
    const { UserPool } = await sdk.createUserPool({ PoolName: 'plain', AutoVerifiedAttributes: ['email'] });
    expect(UserPool).toMatchObject({
      Id: expect.stringMatching(/^eu-west-1_\w{9}$/),
      MfaConfiguration: 'OFF',
      UserPoolTier: 'ESSENTIALS',
      Policies: { PasswordPolicy: { MinimumLength: 8, RequireSymbols: true, TemporaryPasswordValidityDays: 7 } },
    });
    const pool = { UserPoolId: UserPool.Id };
    await sdk.updateUserPool({ ...pool, DeletionProtection: 'ACTIVE' });
    expect((await sdk.describeUserPool(pool)).UserPool).not.toHaveProperty('AutoVerifiedAttributes');
    await expect(sdk.deleteUserPool(pool)).rejects.toThrow('deletion protection');
    await sdk.updateUserPool(pool);
    await sdk.deleteUserPool(pool);
    expect(await outcome(sdk.describeUserPool(pool))).toBe('ResourceNotFoundException');
  });

  test('are made and listed in the region of the request, and deleting while listing skips none', async () => {
    const credentials = { accessKeyId: 'tester', secretAccessKey: 'local' };
    const tokyo = new CognitoIdentityProvider({ region: 'ap-northeast-1', endpoint: url, credentials });
    for (const PoolName of ['a', 'b', 'c']) await tokyo.createUserPool({ PoolName });
    const page = await tokyo.listUserPools({ MaxResults: 2 });
    for (const { Id } of page.UserPools) await tokyo.deleteUserPool({ UserPoolId: Id });
    const rest = await tokyo.listUserPools({ MaxResults: 2, NextToken: page.NextToken });
    expect([...page.UserPools, ...rest.UserPools].map(({ Name }) => Name).sort()).toEqual(['a', 'b', 'c']);
    expect(rest.NextToken).toBeUndefined();
    await expect(tokyo.listUserPools({ MaxResults: 2, NextToken: 'junk' })).rejects.toThrow('Invalid pagination token');
  });

  test.each([
    ['aliasAttributes or usernameAttributes', { AliasAttributes: ['email'], UsernameAttributes: ['email'] }],
    ['needs a factor: SMS', { MfaConfiguration: 'ON' }],
    ['Required custom attributes', { Schema: [{ Name: 'team', AttributeDataType: 'String', Required: true }] }],
    ['a factor other than WEB_AUTHN', first('WEB_AUTHN')],
    ['need an SmsConfiguration', first('SMS_OTP')],
    ['needs the ESSENTIALS or PLUS tier', { ...first('PASSWORD', 'EMAIL_OTP'), UserPoolTier: 'LITE' }],
    ['does not support DeviceConfiguration', { DeviceConfiguration: { ChallengeRequiredOnNewDevice: true } }],
    ["'lambdaConfig.preSignUp' failed to satisfy", { LambdaConfig: { PreSignUp: 'my-function' } }],
  ])('are refused: %s', async (message, settings) => {
    await expect(sdk.createUserPool({ PoolName: 'bad', ...settings })).rejects.toThrow(message);
  });

  test('can issue from the newer address', async () => {
    const { api, addUser, signIn, UserPoolId } = await createPool(cognito, {
      IssuerConfiguration: { Type: 'UPDATED' },
    });
    const { AccessToken } = await signIn(await addUser());
    expect(decodeJwt(AccessToken).iss).toBe(`https://issuer-cognito-idp.eu-west-1.amazonaws.com/${UserPoolId}`);
    expect(await outcome(api.getUser({ AccessToken }))).toBe('success');
  });

  test('keep their users apart, and take tags', async () => {
    const [one, other] = [await createPool(cognito), await createPool(cognito)];
    expect(await outcome(other.initiate(await one.addUser()))).toBe('UserNotFoundException');
    const { Arn: ResourceArn } = (await one.api.describeUserPool()).UserPool;
    await sdk.tagResource({ ResourceArn, Tags: { kept: '1', dropped: '2' } });
    await sdk.untagResource({ ResourceArn, TagKeys: ['dropped'] });
    expect((await sdk.listTagsForResource({ ResourceArn })).Tags).toEqual({ kept: '1' });
  });
});

describe('the parts of a pool', async () => {
  const { api, addUser, signIn } = await createPool(cognito);
  const oauth = { AllowedOAuthFlowsUserPoolClient: true, AllowedOAuthFlows: ['code'], AllowedOAuthScopes: ['openid'] };

  test.each([
    ['cannot be mixed', { ExplicitAuthFlows: ['USER_PASSWORD_AUTH', 'ALLOW_USER_SRP_AUTH'] }],
    ['five minutes to a day', { AccessTokenValidity: 25 }],
    ['Invalid read attributes', { ReadAttributes: ['custom:absent'] }],
    ['Invalid scope requested: notes/read', { AllowedOAuthScopes: ['notes/read'] }],
    ['CallbackUrls can not be empty', oauth],
    ['HTTP only for localhost', { ...oauth, CallbackURLs: ['http://example.com'] }],
    ['The provider Facebook does not exist', { SupportedIdentityProviders: ['Facebook'] }],
  ])('a client is refused: %s', async (message, settings) => {
    await expect(api.createUserPoolClient({ ClientName: 'bad', ...settings })).rejects.toThrow(message);
  });

  test('a client has two secrets during a rotation, and never none', async () => {
    const flows = { ExplicitAuthFlows: ['ALLOW_USER_PASSWORD_AUTH'] };
    const { ClientId, ClientSecret } = (
      await api.createUserPoolClient({ ClientName: 'a', GenerateSecret: true, ...flows })
    ).UserPoolClient;
    const USERNAME = await addUser();
    const signInWith = (secret) => {
      const SECRET_HASH = createHmac('sha256', secret)
        .update(USERNAME + ClientId)
        .digest('base64');
      return outcome(
        api.initiateAuth({
          ClientId,
          AuthFlow: 'USER_PASSWORD_AUTH',
          AuthParameters: { USERNAME, PASSWORD, SECRET_HASH },
        }),
      );
    };
    const { ClientSecretValue } = (await api.addUserPoolClientSecret({ ClientId })).ClientSecretDescriptor;
    await api.updateUserPoolClient({ ClientId, ...flows });
    expect([await signInWith(ClientSecret), await signInWith(ClientSecretValue)]).toEqual(['success', 'success']);
    expect(await outcome(api.addUserPoolClientSecret({ ClientId }))).toBe('LimitExceededException');

    const [older, newer] = (await api.listUserPoolClientSecrets({ ClientId })).ClientSecrets;
    expect(newer).not.toHaveProperty('ClientSecretValue');
    await api.deleteUserPoolClientSecret({ ClientId, ...older });
    expect([await signInWith(ClientSecret), await signInWith(ClientSecretValue)]).toEqual([
      'NotAuthorizedException',
      'success',
    ]);
    await expect(api.deleteUserPoolClientSecret({ ClientId, ...newer })).rejects.toThrow('last secret');
    await api.deleteUserPoolClient({ ClientId });
    expect(await signInWith(ClientSecretValue)).toBe('ResourceNotFoundException');
  });

  test('a scope is granted only while its resource server has it', async () => {
    const server = (...names) => ({
      Identifier: 'api',
      Name: 'API',
      Scopes: names.map((ScopeName) => ({ ScopeName, ScopeDescription: 'x' })),
    });
    await api.createResourceServer(server('read', 'write'));
    const settings = {
      GenerateSecret: true,
      ExplicitAuthFlows: ['ALLOW_CLIENT_TOKEN_AUTH'],
      AllowedOAuthScopes: ['api/read', 'api/write'],
    };
    const { ClientId, ClientSecret } = (await api.createUserPoolClient({ ClientName: 'machine', ...settings }))
      .UserPoolClient;
    const scope = async (Secret = ClientSecret) =>
      decodeJwt((await api.getClientToken({ ClientId, Secret })).ClientAuthenticationResult.AccessToken).scope;
    expect(await scope()).toBe('api/read api/write');
    expect(await outcome(scope('x'.repeat(52)))).toBe('NotAuthorizedException');
    await api.updateResourceServer(server('read'));
    expect(await scope()).toBe('api/read');
    await api.deleteResourceServer({ Identifier: 'api' });
    expect((await api.listResourceServers()).ResourceServers).toEqual([]);
  });

  test('groups give roles by precedence, and a deleted one takes its members with it', async () => {
    const Username = await addUser();
    for (const [GroupName, Precedence] of [
      ['staff', 5],
      ['owners', 1],
    ]) {
      await api.createGroup({ GroupName, Precedence, RoleArn: `arn:aws:iam::000000000000:role/${GroupName}` });
      await api.adminAddUserToGroup({ Username, GroupName });
    }
    const claims = async () => decodeJwt((await signIn(Username)).IdToken);
    expect(await claims()).toMatchObject({
      'cognito:groups': ['staff', 'owners'],
      'cognito:preferred_role': expect.stringMatching(/owners$/),
    });
    expect(await outcome(api.createGroup({ GroupName: 'staff' }))).toBe('GroupExistsException');
    await api.deleteGroup({ GroupName: 'owners' });
    await api.createGroup({ GroupName: 'owners' });
    expect((await claims())['cognito:groups']).toEqual(['staff']);
    expect((await api.listUsersInGroup({ GroupName: 'owners' })).Users).toEqual([]);
  });

  test('a provider and a domain are made, found, changed and deleted', async () => {
    const provider = {
      ProviderName: 'Work',
      ProviderType: 'OIDC',
      ProviderDetails: {},
      IdpIdentifiers: ['work.example'],
    };
    await api.createIdentityProvider(provider);
    expect(await outcome(api.createIdentityProvider(provider))).toBe('DuplicateProviderException');
    await api.updateIdentityProvider({ ProviderName: 'Work', AttributeMapping: { email: 'mail' } });
    const { IdentityProvider } = await api.getIdentityProviderByIdentifier({ IdpIdentifier: 'work.example' });
    expect(IdentityProvider).toMatchObject({ ProviderName: 'Work', AttributeMapping: { email: 'mail' } });
    await api.deleteIdentityProvider({ ProviderName: 'Work' });
    expect((await api.listIdentityProviders()).Providers).toEqual([]);

    await expect(api.createUserPoolDomain({ Domain: 'my-cognito' })).rejects.toThrow('reserved word');
    await api.createUserPoolDomain({ Domain: 'mine' });
    await expect((await createPool(cognito)).api.createUserPoolDomain({ Domain: 'mine' })).rejects.toThrow(
      'another user pool',
    );
    await api.updateUserPoolDomain({ Domain: 'mine', ManagedLoginVersion: 2 });
    expect((await api.describeUserPoolDomain({ Domain: 'mine' })).DomainDescription).toMatchObject({
      ManagedLoginVersion: 2,
    });
    await expect(api.deleteUserPool()).rejects.toThrow('has a domain');
    await api.deleteUserPoolDomain({ Domain: 'mine' });
    expect((await api.describeUserPoolDomain({ Domain: 'mine' })).DomainDescription).toEqual({});
  });
});

test('ListUsers follows every change, by any filter and across pages', async () => {
  const { api, addUser, UserPoolId } = await createPool(cognito);
  async function found(Filter) {
    const names = [];
    for await (const { Users } of paginateListUsers({ client: sdk, pageSize: 2 }, { UserPoolId, Filter })) {
      names.push(...Users.map(({ Username }) => Username));
    }
    return names.sort();
  }
  const filters = ['', 'email ^= "AN"', 'email = "an@example.com"', 'status = "Disabled"', 'username ^= "b"'];
  const all = () => Promise.all(filters.map(found));
  for (const name of ['an', 'ann', 'anna', 'bo']) await addUser({ email: `${name}@example.com` }, name);
  expect(await all()).toEqual([['an', 'ann', 'anna', 'bo'], ['an', 'ann', 'anna'], ['an'], [], ['bo']]);

  await api.adminDeleteUser({ Username: 'ann' });
  await api.adminDisableUser({ Username: 'anna' });
  await api.adminUpdateUserAttributes({ Username: 'bo', UserAttributes: [{ Name: 'email', Value: 'An@example.com' }] });
  await addUser({}, 'bea');
  expect(await all()).toEqual([
    ['an', 'anna', 'bea', 'bo'],
    ['an', 'anna', 'bo'],
    ['an', 'bo'],
    ['anna'],
    ['bea', 'bo'],
  ]);
});

describe('a template', () => {
  test('is applied anew at each start, and leaves alone what the API made', async () => {
    const before = await startCognito();
    const made = await createPool(before);
    const Username = await made.addUser();
    await before.sdk.createGroup({ UserPoolId, GroupName: 'by-hand' });
    await before.close();

    const kept = resources({ LambdaConfig: { PreSignUp: arnOf('new') } }).filter(
      ({ id }) => id !== 'legacy' && id !== 'organisers',
    );
    const { sdk, folder } = await startCognito({ folder: before.folder, resources: kept });
    expect((await sdk.describeUserPool({ UserPoolId })).UserPool.LambdaConfig).toEqual({ PreSignUp: arnOf('new') });
    expect((await sdk.listUserPoolClients({ UserPoolId })).UserPoolClients.map(({ ClientId }) => ClientId)).toEqual([
      'machine',
      'web',
    ]);
    expect((await sdk.listGroups({ UserPoolId })).Groups.map(({ GroupName }) => GroupName)).toEqual(['by-hand']);
    expect(await sdk.adminGetUser({ UserPoolId: made.UserPoolId, Username })).toMatchObject({
      UserStatus: 'CONFIRMED',
    });
    await sdk.deleteUserPool({ UserPoolId: made.UserPoolId });
    expect(existsSync(join(folder, 'pools', made.UserPoolId))).toBe(false);
  });

  test('has its own users invited once, without running a trigger', async () => {
    const ivy = { type: 'AWS::Cognito::UserPoolUser', logicalId: 'Ivy', id: 'ivy', properties: { UserPoolId } };
    const options = {
      resources: [...resources({ LambdaConfig: { PreSignUp: arnOf('gate') } }), ivy],
      invoke: () => Promise.reject(new Error('Closed')),
    };
    const before = await startCognito(options);
    const { Users } = await before.sdk.listUsers({ UserPoolId });
    expect(Users).toMatchObject([{ Username: 'ivy', UserStatus: 'FORCE_CHANGE_PASSWORD' }]);
    await expect(before.signUp()).rejects.toThrow('PreSignUp failed with error Closed.');
    await before.close();
    const after = await startCognito({ ...options, folder: before.folder });
    expect((await after.sdk.listUsers({ UserPoolId })).Users).toEqual(Users);
  });

  test('may give numbers and booleans as strings, but no property that is misspelt', async () => {
    const start = (...changes) => startCognito({ folder: undefined, resources: resources(...changes) });
    const { signUp } = await start({ Policies: { PasswordPolicy: { MinimumLength: '20', RequireSymbols: 'false' } } });
    await expect(signUp()).rejects.toThrow('not long enough');
    await expect(start({}, { CallbackUrls: [] })).rejects.toThrow(
      'refuse to create web: CallbackUrls is not a property',
    );
  });
});
