import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import naming from 'serverless/lib/plugins/aws/lib/naming.js';
import packaging from 'serverless/lib/plugins/package/lib/package-service.js';
import { expect, onTestFinished, test } from 'vitest';
import LocalCognitoPlugin from '../src/serverless/index.ts';
import { callCognito } from '../src/testing/admin.ts';

// examples/helpdesk runs under the framework itself, in `npm run check:packages`.
class FrameworkError extends Error {}

async function startOffline(service, warning = () => {}) {
  const aws = { getRegion: () => 'eu-central-1', naming: { ...naming, getStackName: () => 'shop-dev' } };
  const serverless = { service, serviceDir: '.', classes: { Error: FrameworkError }, getProvider: () => aws };
  const { hooks } = new LocalCognitoPlugin(serverless, {}, { log: { notice() {}, warning } });
  onTestFinished(hooks['before:offline:start:end']);
  await hooks['before:offline:start:init']();
  return service.provider.environment.AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER;
}

const trigger = (name, event) => ({ name, events: [{ cognitoUserPool: event }] });
const inPool = (Type, Properties) => ({
  Type: `AWS::Cognito::${Type}`,
  Properties: { UserPoolId: { Ref: 'Staff' }, ...Properties },
});

const serviceOf = (cognito = { port: 0 }) => ({
  custom: { cognito },
  provider: {
    environment: { POOL: { Ref: 'Staff' }, TABLE: { Ref: 'Table' } },
    httpApi: { authorizers: { jwt: { issuerUrl: { 'Fn::GetAtt': 'Staff.ProviderURL' }, audience: [{ Ref: 'Web' }] } } },
  },
  functions: {
    api: {
      name: 'shop-dev-api',
      environment: {
        CLIENT: { Ref: 'Web' },
        SECRET: { 'Fn::GetAtt': ['Web', 'ClientSecret'] },
        // biome-ignore lint/suspicious/noTemplateCurlyInString: CloudFormation's own placeholders
        TOKEN_URL: { 'Fn::Sub': 'https://${Domain}.auth.${AWS::Region}.amazoncognito.com/oauth2/token' },
        MADE_BY_EVENT: { Ref: 'CognitoUserPoolGuests' },
      },
    },
    'pre-sign-up': { name: 'shop-dev-gate' },
    welcome: trigger('shop-dev-welcome', { pool: 'staff', trigger: 'PostConfirmation', existing: true }),
    foreign: trigger('shop-dev-foreign', { pool: 'elsewhere', trigger: 'PreSignUp', existing: true }),
    guests: trigger('shop-dev-guests', { pool: 'Guests', trigger: 'CustomMessage' }),
  },
  resources: {
    Resources: {
      Staff: {
        Type: 'AWS::Cognito::UserPool',
        Properties: {
          UserPoolName: 'staff',
          LambdaConfig: { PreSignUp: { 'Fn::GetAtt': ['PreDashsignDashupLambdaFunction', 'Arn'] } },
        },
      },
      Web: inPool('UserPoolClient', { GenerateSecret: true }),
      Domain: inPool('UserPoolDomain', { Domain: 'shop' }),
      Table: { Type: 'AWS::DynamoDB::Table' },
    },
    extensions: { CognitoUserPoolGuests: { Properties: { UsernameAttributes: ['email'] } } },
  },
});

test("it plays the service's pools, and settles only the references to them", async () => {
  const service = serviceOf();
  const endpoint = await startOffline(service);
  const { POOL, TABLE } = service.provider.environment;
  const { CLIENT, SECRET, TOKEN_URL, MADE_BY_EVENT } = service.functions.api.environment;
  const describe = async (UserPoolId) => (await callCognito(endpoint, 'DescribeUserPool', { UserPoolId })).UserPool;
  const lambda = (name) => `arn:aws:lambda:eu-central-1:000000000000:function:shop-dev-${name}`;

  expect((await describe(POOL)).LambdaConfig).toEqual({
    PreSignUp: lambda('gate'),
    PostConfirmation: lambda('welcome'),
  });
  expect(await describe(MADE_BY_EVENT)).toMatchObject({
    Name: 'Guests',
    UsernameAttributes: ['email'],
    LambdaConfig: { CustomMessage: lambda('guests') },
  });
  const { UserPoolClient } = await callCognito(endpoint, 'DescribeUserPoolClient', {
    UserPoolId: POOL,
    ClientId: CLIENT,
  });
  expect(SECRET).toBe(UserPoolClient.ClientSecret);
  expect(TOKEN_URL).toBe(`${endpoint}/oauth2/token`);
  expect(TABLE).toEqual({ Ref: 'Table' });
  expect(service.provider.httpApi.authorizers.jwt).toEqual({
    issuerUrl: `https://cognito-idp.eu-central-1.amazonaws.com/${POOL}`,
    audience: [CLIENT],
  });
  expect(service.resources).toEqual(serviceOf().resources);
});

test.each([
  [{ prot: 1 }, 'custom.cognito.prot is not a setting. There are: port, data, code.'],
  [{ port: 'abc' }, 'custom.cognito.port must be a number from 0 to 65535, not "abc".'],
  // What YAML makes of 012345.
  [{ code: 12345 }, 'custom.cognito.code must be six digits, not "12345". Put it in quotes.'],
  [{ code: '12345' }, 'custom.cognito.code must be six digits, not "12345".'],
  [9229, 'custom.cognito takes port, data, code, not 9229.'],
])('custom.cognito: %j is refused in the way of the framework', async (settings, message) => {
  await expect(startOffline(serviceOf(settings))).rejects.toStrictEqual(new FrameworkError(message));
});

test('a reference to a name that nothing defines is warned of', async () => {
  const service = serviceOf();
  service.resources.Parameters = { Stage: { Type: 'String' } };
  service.provider.httpApi.authorizers.jwt.issuerUrl = { 'Fn::GetAtt': ['Stfaf', 'ProviderURL'] };
  Object.assign(service.functions.api.environment, {
    CLIENT: { Ref: 'Wbe' },
    KNOWN: { 'Fn::Join': ['', ['Stage', 'AWS::Region', 'HttpApi'].map((Ref) => ({ Ref }))] },
    GENERATED: {
      'Fn::Join': ['', ['ServerlessDeploymentBucket', 'SNSTopicNews', 'ToolsLambdaLayer'].map((Ref) => ({ Ref }))],
    },
    // biome-ignore lint/suspicious/noTemplateCurlyInString: CloudFormation's own placeholders
    OWN_VARIABLE: { 'Fn::Sub': ['${Name}', { Name: 'a' }] },
  });
  const warnings = [];
  await startOffline(service, (text) => warnings.push(text));
  expect(warnings).toEqual([
    expect.stringMatching(/^functions\.api\.environment\.CLIENT refers to Wbe, which /),
    expect.stringMatching(/^provider\.httpApi\.authorizers\.jwt\.issuerUrl refers to Stfaf, which /),
  ]);
});

test.each(['.cognito', '.', './state (local)/'])('the data in %s is not packaged, and all else is', async (data) => {
  const serviceDir = mkdtempSync(join(tmpdir(), 'plugin-'));
  onTestFinished(() => rmSync(serviceDir, { recursive: true }));
  const own = ['handler.js', 'pools/swimming/index.js', 'seed.jsonl', 'src/keys.json'];
  const stored = ['keys.json', 'keys.json.part', 'users.jsonl', 'pools/eu-west-1_a/refresh-tokens.jsonl'];
  for (const file of [...own, ...stored.map((name) => join(data, name))]) {
    mkdirSync(dirname(join(serviceDir, file)), { recursive: true });
    writeFileSync(join(serviceDir, file), '');
  }
  // The other settings are no business of `package`, even when they are wrong.
  const service = { ...serviceOf({ data, port: 'abc' }), package: {} };
  service.functions.api.package = { individually: true, patterns: ['**'] };
  const serverless = { service, serviceDir };
  await new LocalCognitoPlugin(serverless, {}, { log: {} }).hooks.initialize?.();

  const framework = { ...packaging, serverless };
  for (const patterns of [[], service.functions.api.package.patterns]) {
    const files = await framework.resolveFilePathsFromPatterns({
      exclude: [],
      include: framework.getIncludes(patterns),
    });
    expect(files.sort()).toEqual(own);
  }
});
