import { devNull } from 'node:os';
import { expect, test, vi } from 'vitest';
import { createIam } from '../../local/stack/iam.ts';

vi.spyOn(console, 'error').mockImplementation(() => {});

const TABLE = 'arn:aws:dynamodb:eu-west-1:000000000000:table/notes';
const allow = (Action, Resource = TABLE) => ({ Effect: 'Allow', Action, Resource });
const deny = (Action, more) => ({ Effect: 'Deny', Action, Resource: '*', ...more });
const policy = (properties, Statement) => ({
  type: 'AWS::IAM::Policy',
  properties: { ...properties, PolicyDocument: { Statement } },
});

function mayPut(attached, { built = [], others = [] } = {}) {
  const resources = [
    { type: 'AWS::Lambda::Function', id: 'add', properties: { Role: 'arn:role' } },
    { type: 'AWS::IAM::Role', id: 'role', arn: 'arn:role', properties: {} },
    policy({ Roles: ['role'] }, attached),
    ...others,
  ];
  const allows = createIam(resources, () => built, devNull);
  return allows({ accessKeyId: 'add', action: 'dynamodb:PutItem', resource: TABLE });
}

test.each([
  [[allow('dynamodb:PutItem')], true],
  [[allow('dynamodb:GetItem')], false],
  [[allow('dynamodb:PutItem', `${TABLE}/*`)], false],
  [[allow(['dynamodb:Get*', 'dynamodb:Put*'])], true],
  [[allow('DynamoDB:putitem', TABLE.replace('west-1', 'west-?'))], true],
  [[allow('*', TABLE.toUpperCase())], false],
  [[deny('dynamodb:PutItem')], false],
  [[allow('dynamodb:PutItem'), deny('dynamodb:*')], false],
  [[allow('dynamodb:PutItem'), deny('dynamodb:DeleteItem')], true],
  [[allow('dynamodb:PutItem'), deny('*', { Condition: { Bool: { 'aws:SecureTransport': false } } })], true],
])('a role with %j may put: %s', (statements, expected) => {
  expect(mayPut(statements)).toBe(expected);
});

test("a wrapper's grant counts, unless it is denied", () => {
  const built = [allow(['dynamodb:PutItem'])];
  expect([mayPut([], { built }), mayPut([deny('dynamodb:PutItem')], { built })]).toEqual([true, false]);
});

test("a group's policy is not the function's", () => {
  expect(mayPut([], { others: [policy({ Groups: ['staff'] }, [allow('dynamodb:PutItem')])] })).toBe(false);
});
