import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { TemplateError } from '../src/template/errors.ts';
import { rehearsePools } from '../src/template/pools.ts';
import { readTemplate } from '../src/template/read.ts';

const folder = mkdtempSync(join(tmpdir(), 'template-'));
afterAll(() => rmSync(folder, { recursive: true }));

const fixture = (name) => join(import.meta.dirname, 'templates', name);
const lambda = (name) => `arn:aws:lambda:us-east-1:000000000000:function:${name}`;

function load(file, parameters) {
  const { resources } = rehearsePools(readTemplate(file), { stackName: 'local', region: 'us-east-1', parameters });
  return Object.fromEntries(resources.map(({ logicalId, id, properties }) => [logicalId, { id, ...properties }]));
}

test("SAM's short forms, parameters, mappings, conditions and events are worked out", () => {
  const { Pool, Web, Tester, TesterInTesters, ...others } = load(fixture('sam.yaml'));
  expect(Pool).toEqual({
    id: expect.stringMatching(/^us-east-1_\w{9}$/),
    UserPoolName: 'local-dev',
    UsernameAttributes: ['email'],
    Policies: { PasswordPolicy: { MinimumLength: '10' } },
    LambdaConfig: {
      PostConfirmation: lambda('welcome-dev'),
      PreSignUp: lambda('Gate'),
      PreAuthentication: lambda('Gate'),
    },
  });
  expect(Web).toMatchObject({ CallbackURLs: ['http://localhost:5173/a', 'http://localhost:5173/b'] });
  expect(Web).not.toHaveProperty('GenerateSecret');
  expect(others).toEqual({ Testers: { id: 'testers', GroupName: 'testers', UserPoolId: Pool.id } });
});

test('a parameter changes what depends on it, and no id', () => {
  const [dev, prod] = [load(fixture('sam.yaml')), load(fixture('sam.yaml'), { Stage: 'prod' })];
  expect(prod.Pool).toMatchObject({ id: dev.Pool.id, Policies: { PasswordPolicy: { MinimumLength: '14' } } });
  expect(prod.Web).toMatchObject({ id: dev.Web.id, GenerateSecret: true });
  expect(prod).not.toHaveProperty('Testers');
});

test('a parameter takes only its AllowedValues, as does each entry of a list', () => {
  const Parameters = {
    Stage: { Type: 'String', AllowedValues: ['dev', 'prod'] },
    Flows: { Type: 'CommaDelimitedList', AllowedValues: ['code', 'implicit'] },
    Plain: { Type: 'String', AllowedValues: [true, 1.5] },
  };
  const give = (parameters) => () =>
    rehearsePools({ Parameters, Resources: {} }, { stackName: 'local', region: 'us-east-1', parameters });
  expect(give({ Stage: 'prd' })).toThrow(new TemplateError('The parameter Stage must be one of dev, prod, not "prd".'));
  expect(give({ Flows: 'code,token' })).toThrow('not "token"');
  expect(give({ Stage: 'prod', Flows: 'code, implicit', Plain: 'true' })).not.toThrow();
  expect(give({ Plain: '1.50' })).not.toThrow();
});

test("the CDK's unnamed functions go by their logical ids, and its scopes are joined", () => {
  const { Customers6955EA0A: pool, CustomersMachineC71250F8: machine } = load(fixture('cdk.json'));
  expect(pool.LambdaConfig.PreTokenGenerationConfig.LambdaArn).toBe(lambda('ClaimsE8D96B24'));
  expect(machine.AllowedOAuthScopes).toEqual(['orders/read']);
});

const pool = (properties, rest = '') =>
  `Resources:\n  Pool:\n    Type: AWS::Cognito::UserPool\n    Properties: ${properties}\n${rest}`;
const samEvent = (properties) =>
  `  Gate: { Type: 'AWS::Serverless::Function', Properties: { Events: { E: { Type: Cognito, Properties: ${properties} } } } }`;

test.each([
  ['a.yml', '', /a\.yml is not a CloudFormation template\. It has no Resources/],
  ['a.json', '{"Resources": {,}}', /a\.json is not a CloudFormation template.+position 15/],
  ['a.yml', 'Resources:\n  Pool: a\n    Type: b', /at line 2/],
  ['a.yml', 'Resources:\n  Pool:', /Pool has no Type/],
  ['a.yml', 'service: a\nprovider: { name: aws }', /add '@mince-pie\/cognito\/serverless' to its plugins/],
  ['a.yml', pool('{}').replace('UserPool', 'Userpool'), /Pool: the type AWS::Cognito::Userpool is not known/],
  ['a.yml', pool('{}').replace('Properties', 'properties'), /Pool: properties is not a section/],
  ['a.yml', pool('[a]'), /The Properties of Pool are not a mapping/],
  ['a.yml', pool('{ UserPoolName: *name }'), /Unresolved alias.+name/],
  ['a.yml', pool('{ UserPoolName: !Ref Nmae }'), /Pool: The template refers to Nmae, which it does not define/],
  ['a.yml', pool('{ UserPoolName: !Ref constructor }'), /refers to constructor/],
  ['a.yml', pool('{ UserPoolName: !Reff Name }'), /Pool: Fn::Reff is not a CloudFormation function/],
  ['a.yml', pool('{ UserPoolName: !ref Name }'), /Pool: Fn::ref is not a CloudFormation function/],
  ['a.yml', pool('{ UserPoolName: !GetAZs "" }'), /Pool: Fn::GetAZs cannot be worked out offline/],
  ['a.yml', pool('{ UserPoolName: !Join [a] }'), /Pool: Fn::Join cannot take \["a"\]/],
  ['a.yml', pool('{ UserPoolName: !If [Prod, a, b] }'), /refers to the condition Prod/],
  ['a.yml', pool('{ UserPoolName: !If [A, a, b] }', 'Conditions: { A: !Condition A }'), /run in a circle/],
  ['a.yml', pool('{ UserPoolName: !FindInMap [M, a, b] }', 'Mappings: { M: {} }'), /M has nothing under a, b/],
  ['a.yml', pool('{}', samEvent('{ UserPool: Pool, Trigger: PreSignUp }')), /Gate: a Cognito event needs/],
  [
    'a.yml',
    pool('{ LambdaConfig: { PreSignUp: a } }', samEvent('{ UserPool: !Ref Pool, Trigger: PreSignUp }')),
    /Pool: the trigger PreSignUp is given more than one function/,
  ],
])('a fault in %s is named: %j', (name, text, message) => {
  writeFileSync(join(folder, name), text);
  expect(() => load(join(folder, name))).toThrow(message);
  expect(() => load(join(folder, name))).toThrow(TemplateError);
});
