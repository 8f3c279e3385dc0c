import { hash } from 'node:crypto';
import { GetSecretValueCommand, SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { clientConfig } from '../../lib/aws/client.ts';
import { customResource } from '../../lib/aws/custom-resource.ts';

const secretsManager = new SecretsManagerClient(clientConfig());

async function digestOf(SecretId: string): Promise<string> {
  const { SecretString } = await secretsManager.send(new GetSecretValueCommand({ SecretId }));
  if (!SecretString) throw new Error(`${SecretId} holds no text.`);
  return hash('sha256', SecretString);
}

/** Lets functions recognise a secret without holding it, and without loading the SDK to fetch it. */
export const handler = customResource(async ({ Secrets }: { Secrets: string[] }) => ({
  Digests: (await Promise.all(Secrets.map(digestOf))).join(','),
}));
