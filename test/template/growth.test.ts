import { beforeAll, expect, inject, test } from 'vitest';
import { packageInto, readPackaged, resourcesIn } from '../../scripts/golive/packaged.ts';
import { addToProject, copyProject } from '../support/project-copy.ts';
import { folderOf, templatesIn } from './support/variants.ts';

const ROUTES = Array.from({ length: 35 }, (_, index) => `GET /own/${index}`);
const folder = folderOf('grown');

// Prod with every option on, and a user's own routes and worker.
beforeAll(async () => {
  const root = copyProject(inject('packages'));
  const handler = 'functions/service/strict-probe.handler';
  const routes = ROUTES.map((httpApi, index) => [`own${index}`, { handler, events: [{ httpApi }] }]);
  const events = [{ sqs: { arn: { 'Fn::GetAtt': ['AddedJobs', 'Arn'] } } }];
  addToProject(root, {
    functions: {
      ...Object.fromEntries(routes),
      addedWorker: { handler: 'functions/stack/digest-secrets.handler', events },
    },
    resources: { Resources: { AddedJobs: { Type: 'AWS::SQS::Queue' } } },
  });
  await packageInto(folder, root, 'prod', folderOf('prod-all.yml'));
});

test("35 more routes fit within CloudFormation's quotas", () => {
  for (const template of templatesIn(folder)) {
    const count = (section) => Object.keys(template[section] ?? {}).length;
    expect(count('Resources')).toBeLessThanOrEqual(500);
    expect(Math.max(count('Parameters'), count('Outputs'))).toBeLessThanOrEqual(200);
    expect(JSON.stringify(template).length).toBeLessThan(1_000_000);
  }
});

test('each route leads to a function of its own, with its own role and logs, which the gateway may call', async () => {
  const resources = resourcesIn(await readPackaged(folder));
  const find = (type, meets) => resources.find((it) => it.type === `AWS::${type}` && meets(it.properties, it));
  const routes = resources.filter(({ type }) => type === 'AWS::ApiGatewayV2::Route').map((it) => it.properties);
  const roles = routes.map(({ Target, ApiId }) => {
    const { IntegrationUri } = find(
      'ApiGatewayV2::Integration',
      (_, { id }) => Target === `integrations/${id}`,
    ).properties;
    const { FunctionName, Role, LoggingConfig } = find(
      'Lambda::Function',
      (_, { arn }) => arn === IntegrationUri,
    ).properties;
    expect(find('Lambda::Permission', (it) => it.FunctionName === IntegrationUri).properties).toMatchObject({
      Principal: 'apigateway.amazonaws.com',
      SourceArn: expect.stringContaining(`:${ApiId}/`),
    });
    // `serverless logs` reads the group of this name and no other.
    expect(LoggingConfig?.LogGroup).toBeUndefined();
    expect(find('Logs::LogGroup', (it) => it.LogGroupName === `/aws/lambda/${FunctionName}`)).toBeDefined();
    return Role;
  });
  expect(routes.map(({ RouteKey }) => RouteKey)).toEqual(expect.arrayContaining(ROUTES));
  expect(new Set(roles).size).toBe(routes.length);
});

test('the role of a function with an sqs event can read that queue, and no more', async () => {
  const { AddedWorkerRole } = (await readPackaged(folder)).template.Resources;
  const [, ...beyondLogs] = AddedWorkerRole.Properties.Policies[0].PolicyDocument.Statement;
  expect(beyondLogs).toEqual([
    {
      Effect: 'Allow',
      Action: ['sqs:ReceiveMessage', 'sqs:DeleteMessage', 'sqs:GetQueueAttributes'],
      Resource: { 'Fn::GetAtt': ['AddedJobs', 'Arn'] },
    },
  ]);
});
