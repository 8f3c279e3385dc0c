import { readFileSync } from 'node:fs';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { emulatorsIn, localised } from '../../local/stack/endpoints.ts';
import { addToProject, copyProject } from '../support/project-copy.ts';
import { startStack } from '../support/stack.ts';

afterEach(() => vi.unstubAllEnvs());

const ports = { gateway: 1, cognito: 3, s3: 5, control: 9 };

test('a stack with a queue of its own hands out loopback addresses only, and names what it does not play', async () => {
  const root = copyProject();
  const arnOf = (logicalId) => ({ 'Fn::GetAtt': [logicalId, 'Arn'] });
  const sub = (text) => ({ 'Fn::Sub': text.replaceAll('{', '${') });
  addToProject(root, {
    functions: {
      addedWorker: {
        handler: 'functions/stack/digest-secrets.handler',
        events: [{ sqs: { arn: arnOf('AddedJobs') } }, { websocket: '$default' }, { schedule: 'rate(1 day)' }],
        permissions: { AddedJobs: ['SendMessage'] },
        environment: {
          GATEWAY: sub('https://{HttpApi}.execute-api.{AWS::Region}.amazonaws.com/public'),
          FILES: sub('https://{WebBucket}.s3.amazonaws.com/app'),
        },
      },
    },
    resources: {
      Resources: {
        AddedJobs: { Type: 'AWS::SQS::Queue', Properties: { QueueName: 'jobs' } },
        AddedNews: { Type: 'AWS::SNS::Subscription', Properties: { Endpoint: arnOf('AddedWorkerLambdaFunction') } },
      },
    },
  });
  vi.stubEnv('AWS_ENDPOINT_URL_SNS', 'http://localhost:9911');
  const stack = await startStack({ root });
  onTestFinished(() => stack.stop());

  const { env } = stack.functions.find(({ name }) => name === 'addedWorker');
  const hosts = JSON.stringify(stack.functions).match(/(?<=https?:\/\/)[^/:"]+/g);
  expect(new Set(hosts)).toEqual(new Set(['localhost', '127.0.0.1']));
  expect(env).toMatchObject({
    ADDED_JOBS: `${stack.control}/000000000000/jobs`,
    AWS_ENDPOINT_URL_SNS: 'http://localhost:9911',
  });
  expect((await fetch(env.GATEWAY)).status).toBe(200);

  const printed = readFileSync(stack.logFile, 'utf8');
  expect(printed.match(/addedWorker is not called here.*/g)).toEqual([
    'addedWorker is not called here by its sqs event.',
    'addedWorker is not called here by its websocket event.',
    'addedWorker is not called here by AddedNews (AWS::SNS::Subscription).',
  ]);
  expect(printed).toContain('Functions use your emulator at http://localhost:9911');

  // As the SDK calls a service that speaks JSON, and one that speaks forms and XML.
  for (const [service, type, refusal] of [
    ['sqs', 'application/x-amz-json-1.0', /"message":"The local stack has no stand-in for sqs/],
    ['ses', 'application/x-www-form-urlencoded', /<Message>The local stack has no stand-in for ses/],
  ]) {
    const authorization = `AWS4-HMAC-SHA256 Credential=worker/20260101/eu-west-1/${service}/aws4_request`;
    const reply = await fetch(env.ADDED_JOBS, { method: 'POST', headers: { authorization, 'content-type': type } });
    expect([reply.status, await reply.text()]).toEqual([400, expect.stringMatching(refusal)]);
  }
});

test("a queue's address leads to the user's emulator, and a played service stays played", () => {
  const shell = { AWS_ENDPOINT_URL_SQS: 'http://localhost:9324/', AWS_ENDPOINT_URL_S3: 'http://localhost:9000' };
  const own = { JOBS: 'https://sqs.eu-west-1.amazonaws.com/000000000000/jobs' };
  expect(localised(own, [], ports, emulatorsIn(shell, ports))).toMatchObject({
    JOBS: 'http://localhost:9324/000000000000/jobs',
    AWS_ENDPOINT_URL_S3: 'http://127.0.0.1:5',
  });
});

test.each(['localhost:9324', 'https://sqs.eu-west-1.amazonaws.com'])('%s is refused as an emulator', (url) => {
  expect(() => emulatorsIn({ AWS_ENDPOINT_URL_SQS: url }, ports)).toThrow("AWS_ENDPOINT_URL_SQS must be an emulator's");
});
