import type { FunctionDefinition, Service } from './service.ts';
import type { Settings } from './settings/index.ts';

/**
 * Makes the secret by which the API knows CloudFront, and works out the digests that the functions compare it with.
 * The next generation's secret is accepted before it is sent, so raising the generation rotates with no outage.
 */
export function addOriginSecrets({ resources, functions }: Service, { originSecretGeneration }: Settings): void {
  const secrets = [originSecretGeneration, originSecretGeneration + 1].map((number) => `OriginSecret${number}`);
  for (const logicalId of secrets) {
    resources.Resources[logicalId] = {
      Type: 'AWS::SecretsManager::Secret',
      Properties: {
        Description: 'Sent by CloudFront to the API. To rotate it, raise originSecretGeneration and deploy.',
        GenerateSecretString: { PasswordLength: 48, ExcludePunctuation: true },
      },
    };
  }
  (functions.digestSecrets as FunctionDefinition).permissions = Object.fromEntries(
    secrets.map((logicalId) => [logicalId, ['GetSecretValue']]),
  );
  resources.Resources.AcceptedOriginSecrets = {
    Type: 'Custom::SecretDigests',
    Properties: {
      ServiceToken: { 'Fn::GetAtt': ['DigestSecretsLambdaFunction', 'Arn'] },
      ServiceTimeout: '180',
      Secrets: secrets.map((logicalId) => ({ Ref: logicalId })),
    },
  };
}
