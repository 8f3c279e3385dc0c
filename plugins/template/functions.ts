import { allow } from '../policy.ts';
import type { Template } from '../service.ts';
import type { Settings } from '../settings/index.ts';
import { resourcesOf } from './resources.ts';

const ACCOUNT = { 'Fn::Join': [':', ['arn', { Ref: 'AWS::Partition' }, 'iam', '', { Ref: 'AWS::AccountId' }, 'root']] };

/** Lambda makes a grant on the key for each function's role, so the roles need no permission of their own. */
export function encryptEnvironments(template: Template): void {
  template.Resources.EnvironmentKey = {
    Type: 'AWS::KMS::Key',
    Properties: {
      Description: { 'Fn::Join': [' ', ['Encrypts the environments of', { Ref: 'AWS::StackName' }]] },
      EnableKeyRotation: true,
      PendingWindowInDays: 7,
      // KMS's default policy, which leaves every decision to IAM. With less, the key could not be managed.
      KeyPolicy: allow({ Principal: { AWS: ACCOUNT }, Action: 'kms:*', Resource: '*' }),
    },
  };
  for (const [, { Properties }] of resourcesOf(template, 'AWS::Lambda::Function'))
    Properties.KmsKeyArn ??= { 'Fn::GetAtt': ['EnvironmentKey', 'Arn'] };
}

/** plugins/release/sign.ts signs the zips that this makes Lambda insist on. */
export function requireSignedCode(template: Template, { codeSigning }: Settings): void {
  if (!codeSigning) return;
  template.Resources.CodeSigning = {
    Type: 'AWS::Lambda::CodeSigningConfig',
    Properties: {
      AllowedPublishers: { SigningProfileVersionArns: [codeSigning.profileVersionArn] },
      CodeSigningPolicies: { UntrustedArtifactOnDeployment: 'Enforce' },
    },
  };
  for (const [, { Properties }] of resourcesOf(template, 'AWS::Lambda::Function'))
    Properties.CodeSigningConfigArn = { 'Fn::GetAtt': ['CodeSigning', 'CodeSigningConfigArn'] };
}
