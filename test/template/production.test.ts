import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { referencesIn, resourcesOf } from '../../plugins/template/resources.ts';
import { resourcesIn } from '../../scripts/golive/packaged.ts';
import { ROOT } from '../support/stack.ts';
import { packaged, VARIANTS } from './support/variants.ts';

const propertiesOf = (stack, type) => resourcesIn(stack, type).map(({ properties }) => properties);
const distributionOf = (stack) => propertiesOf(stack, 'AWS::CloudFront::Distribution')[0].DistributionConfig;
const environmentOf = (stack) =>
  propertiesOf(stack, 'AWS::Lambda::Function').find(({ FunctionName }) => FunctionName.endsWith('-signIn')).Environment
    .Variables;

describe.each(VARIANTS)('%s', async (variant) => {
  const stack = await packaged(variant);
  const { template } = stack;

  test("CloudFront caches nothing of the API's, forwards all but Host, and leaves its errors alone", () => {
    const { DefaultCacheBehavior, CustomErrorResponses, Origins } = distributionOf(stack);
    expect(DefaultCacheBehavior).toMatchObject({
      CachePolicyId: '4135ea2d-6df8-44a3-9df3-4b5a84be39ad',
      OriginRequestPolicyId: 'b689b0a8-53d0-40ab-baf2-68738e2966ac',
      AllowedMethods: expect.arrayContaining(['OPTIONS', 'PUT', 'POST', 'DELETE']),
    });
    expect(CustomErrorResponses).toBeUndefined();
    expect(Origins.filter(({ OriginPath }) => OriginPath)).toEqual([]);
  });

  test('every behaviour has the security headers, and every bucket origin is signed for', () => {
    const { DefaultCacheBehavior, CacheBehaviors, Origins } = distributionOf(stack);
    for (const behaviour of [DefaultCacheBehavior, ...CacheBehaviors])
      expect(behaviour).toHaveProperty('ResponseHeadersPolicyId');
    const signed = Origins.filter(({ OriginAccessControlId }) => OriginAccessControlId).map(({ Id }) => Id);
    expect(signed).toEqual(['web', 'photos']);
  });

  test('every bucket has one policy, which refuses plain HTTP and lets in only this distribution', () => {
    const [{ arn: distribution }] = resourcesIn(stack, 'AWS::CloudFront::Distribution');
    for (const { id } of resourcesIn(stack, 'AWS::S3::Bucket')) {
      const policies = propertiesOf(stack, 'AWS::S3::BucketPolicy').filter(({ Bucket }) => Bucket === id);
      expect(policies).toHaveLength(1);
      const { Allow = [], Deny } = Object.groupBy(policies[0].PolicyDocument.Statement, ({ Effect }) => Effect);
      expect(Deny.map(({ Condition }) => String(Condition.Bool['aws:SecureTransport']))).toEqual(['false']);
      for (const { Condition } of Allow) expect(Condition).toEqual({ StringEquals: { 'AWS:SourceArn': distribution } });
    }
  });

  test('every function has a role of its own and a log group that expires', () => {
    const functions = propertiesOf(stack, 'AWS::Lambda::Function');
    expect(new Set(functions.map(({ Role }) => Role)).size).toBe(functions.length);
    const groups = propertiesOf(stack, 'AWS::Logs::LogGroup');
    expect(groups.filter(({ RetentionInDays }) => !RetentionInDays)).toEqual([]);
    expect(groups.map(({ LogGroupName }) => LogGroupName)).toEqual(
      expect.arrayContaining(functions.map(({ FunctionName }) => `/aws/lambda/${FunctionName}`)),
    );
  });

  test('the stage waits for the routes that it throttles, and logs JSON with no path in it', () => {
    const { DependsOn, Properties } = template.Resources.HttpApiStage;
    const awaited = DependsOn.map((logicalId) => template.Resources[logicalId].Properties.RouteKey);
    expect(awaited).toContain('POST /auth/signup');
    expect(awaited).toEqual(Object.keys(Properties.RouteSettings));
    expect(Object.values(JSON.parse(Properties.AccessLogSettings.Format))).not.toContain('$context.path');
  });

  test('errors, each stream and each dead-letter queue have an alarm', () => {
    const watched = (metric) =>
      resourcesOf(template, 'AWS::CloudWatch::Alarm')
        .filter(([, { Properties }]) => Properties.MetricName === metric)
        .flatMap(([, { Properties }]) => referencesIn(Properties.Dimensions))
        .sort();
    const deadLetters = Object.keys(template.Resources).filter((logicalId) => logicalId.endsWith('DeadLetters'));
    expect(watched('5xx')).toEqual(['HttpApi']);
    expect(watched('Errors')).toEqual(expect.arrayContaining(['ProcessPhotoLambdaFunction', 'UpkeepLambdaFunction']));
    expect(watched('IteratorAge')).toEqual(['PublishEventsLambdaFunction', 'UpkeepLambdaFunction']);
    expect(watched('ApproximateNumberOfMessagesVisible')).toEqual(deadLetters.sort());
  });
});

test('a dev stage leaves nothing behind, and prod keeps its data', async () => {
  const kept = async (variant) =>
    Object.entries((await packaged(variant)).template.Resources)
      .filter(([, { DeletionPolicy, UpdateReplacePolicy }]) => [DeletionPolicy, UpdateReplacePolicy].includes('Retain'))
      .map(([logicalId]) => logicalId);
  expect(await kept('dev')).toEqual([]);
  expect((await kept('prod')).sort()).toEqual([
    'AccessTable',
    'CdnLogsBucket',
    'ChallengeTable',
    'PhotosBucket',
    'UserPool',
  ]);
});

test("a custom domain becomes the site's origin everywhere", async () => {
  const stack = await packaged('prod-all');
  expect(distributionOf(stack).Aliases).toEqual(['pies.example.com']);
  expect(environmentOf(stack).SITE_ORIGIN).toBe('https://pies.example.com');
  const others = resourcesIn(stack).filter(({ type }) => type !== 'AWS::Route53::RecordSetGroup');
  expect(JSON.stringify(others)).not.toContain('.cloudfront.net');
});

test('calls round CloudFront are refused only when there is a firewall', async () => {
  expect(environmentOf(await packaged('prod')).EDGE_ONLY).toBe('false');
  expect(environmentOf(await packaged('prod-all')).EDGE_ONLY).toBe('true');
});

test('raising the generation of the origin secret leaves no moment at which CloudFront is not known', async () => {
  const [before, after] = await Promise.all(
    ['prod', 'prod-all'].map(async (variant) => (await packaged(variant)).template),
  );
  const sentBy = ({ Resources }) =>
    referencesIn(Resources.Distribution).find((logicalId) => logicalId.startsWith('OriginSecret'));
  const acceptedBy = ({ Resources }) => referencesIn(Resources.AcceptedOriginSecrets.Properties.Secrets);
  expect(acceptedBy(before)).toEqual([sentBy(before), sentBy(after)]);
  expect(acceptedBy(after)).toContain(sentBy(after));
  expect(after.Resources).not.toHaveProperty(sentBy(before));
  // A changed definition would make CloudFormation generate another value.
  expect(after.Resources[sentBy(after)]).toEqual(before.Resources[sentBy(after)]);
  for (const [, lambda] of resourcesOf(after, 'AWS::Lambda::Function')) {
    if (lambda.Properties.Environment?.Variables.ORIGIN_SECRET_DIGESTS)
      expect([...referencesIn(lambda), ...lambda.DependsOn]).toContain('Distribution');
  }
});

test('the firewall answers a flood with 429, and only counts what the API allows', () => {
  const text = readFileSync(join(ROOT, 'resources/standalone/firewall.yml'), 'utf8');
  const { Scope, Rules } = parse(text, { logLevel: 'error' }).Resources.Firewall.Properties;
  const [rate, baseline] = Rules;
  expect(Scope).toBe('CLOUDFRONT');
  expect(rate.Action.Block.CustomResponse).toMatchObject({
    ResponseCode: 429,
    ResponseHeaders: [{ Name: 'Retry-After' }],
  });
  expect(baseline.Statement.ManagedRuleGroupStatement.RuleActionOverrides).toEqual(
    expect.arrayContaining(
      ['SizeRestrictions_BODY', 'CrossSiteScripting_BODY', 'NoUserAgent_HEADER'].map((Name) => ({
        Name,
        ActionToUse: { Count: {} },
      })),
    ),
  );
});
