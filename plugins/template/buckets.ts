import type { Template } from '../service.ts';
import { entriesIn, resourcesOf } from './resources.ts';

const DEFAULTS = {
  BucketEncryption: {
    ServerSideEncryptionConfiguration: [{ ServerSideEncryptionByDefault: { SSEAlgorithm: 'AES256' } }],
  },
  PublicAccessBlockConfiguration: {
    BlockPublicAcls: true,
    BlockPublicPolicy: true,
    IgnorePublicAcls: true,
    RestrictPublicBuckets: true,
  },
};

/** Makes each bucket private and encrypted unless it says otherwise, and has it refuse plain HTTP. */
export function protectBuckets(template: Template): void {
  for (const [logicalId, bucket] of resourcesOf(template, 'AWS::S3::Bucket')) {
    bucket.Properties = { ...DEFAULTS, ...bucket.Properties };
    const statements = statementsOf(template, logicalId);
    if (entriesIn(statements).some(([key]) => key === 'aws:SecureTransport')) continue;
    const arn = { 'Fn::GetAtt': [logicalId, 'Arn'] };
    statements.push({
      Effect: 'Deny',
      Principal: '*',
      Action: 's3:*',
      Resource: [arn, { 'Fn::Join': ['', [arn, '/*']] }],
      Condition: { Bool: { 'aws:SecureTransport': 'false' } },
    });
  }
}

/** A bucket has one policy at most, so this finds it or starts it. */
function statementsOf(template: Template, bucketId: string): object[] {
  const policies = resourcesOf(template, 'AWS::S3::BucketPolicy').map(([, { Properties }]) => Properties);
  const existing = policies.find(({ Bucket }) => Bucket.Ref === bucketId);
  if (existing) return existing.PolicyDocument.Statement;
  const Statement: object[] = [];
  template.Resources[`${bucketId}Policy`] = {
    Type: 'AWS::S3::BucketPolicy',
    Condition: template.Resources[bucketId]?.Condition,
    Properties: { Bucket: { Ref: bucketId }, PolicyDocument: { Version: '2012-10-17', Statement } },
  };
  return Statement;
}
