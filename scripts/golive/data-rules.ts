import type { Properties } from '../../plugins/service.ts';
import { resourcesOf } from '../../plugins/template/resources.ts';
import { allOf, every, isTrue, type Rule } from './rule.ts';

const BUCKET = 'AWS::S3::Bucket';
const TABLE = 'AWS::DynamoDB::Table';
const POOL = 'AWS::Cognito::UserPool';
const BLOCKS = ['BlockPublicAcls', 'BlockPublicPolicy', 'IgnorePublicAcls', 'RestrictPublicBuckets'];
const REFILLED_BY_A_DEPLOY = ['ServerlessDeploymentBucket', 'WebBucket'];

const isEnabled = ({ Status }: Properties): boolean => Status === 'Enabled';

const expires = ({ LifecycleConfiguration }: Properties): boolean =>
  LifecycleConfiguration?.Rules.some((rule: Properties) => isEnabled(rule) && rule.ExpirationInDays);

export const dataRules: Rule[] = [
  {
    title: 'S3 public access is blocked',
    faultsIn: every(BUCKET, (bucket) => BLOCKS.every((name) => isTrue(bucket.PublicAccessBlockConfiguration?.[name]))),
    fix: "Delete the bucket's own PublicAccessBlockConfiguration in resources/. It then gets all four blocks.",
  },
  {
    title: 'S3 buckets are encrypted',
    faultsIn: every(BUCKET, (bucket) => bucket.BucketEncryption?.ServerSideEncryptionConfiguration?.length),
    fix: "Delete the bucket's own BucketEncryption in resources/. It then gets the default.",
  },
  {
    title: 'S3 buckets with lasting data are replicated',
    faultsIn: every(
      BUCKET,
      (bucket, logicalId) =>
        REFILLED_BY_A_DEPLOY.includes(logicalId) ||
        expires(bucket) ||
        bucket.ReplicationConfiguration?.Rules.some(isEnabled),
    ),
    fix: 'Deploy resources/standalone/replica.yml and set replication.bucket: docs/deploying.md#replication',
  },
  {
    title: 'Queues are encrypted',
    faultsIn: every('AWS::SQS::Queue', (queue) => isTrue(queue.SqsManagedSseEnabled) || queue.KmsMasterKeyId),
    fix: 'Give the queue SqsManagedSseEnabled: true.',
  },
  {
    title: 'Tables are encrypted with a KMS key',
    faultsIn: every(TABLE, (table) => isTrue(table.SSESpecification?.SSEEnabled)),
    fix: 'Give the table SSESpecification: { SSEEnabled: true }.',
  },
  {
    title: 'Tables have point-in-time backups',
    faultsIn: every(TABLE, (table) => isTrue(table.PointInTimeRecoverySpecification?.PointInTimeRecoveryEnabled)),
    fix: 'Set protectData: true. A table of your own must read it as those in resources/dynamodb.yml do.',
  },
  {
    title: 'Tables and the user pool cannot be deleted by accident',
    faultsIn: allOf(
      every(TABLE, (table) => isTrue(table.DeletionProtectionEnabled)),
      every(POOL, (pool) => pool.DeletionProtection === 'ACTIVE'),
      ({ template }) =>
        [...resourcesOf(template, TABLE), ...resourcesOf(template, POOL)]
          .filter(([, { DeletionPolicy }]) => DeletionPolicy !== 'Retain')
          .map(([logicalId]) => logicalId),
    ),
    fix: 'Set protectData: true.',
  },
];
