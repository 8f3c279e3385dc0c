import { type CognitoExtras, clientCredentialsToken } from '#cognito';
import type { Manifest } from './manifest.ts';

/** An access token for a partner's client, or else for the person of that name. */
export async function tokenFor(name: string, manifest: Manifest, cognito: CognitoExtras): Promise<string> {
  const client = manifest.partners.find((candidate) => candidate.name === name);
  if (client) return clientCredentialsToken(manifest.endpoints.oauth, client);
  return (await cognito.issueTokens(name, manifest.clientId)).AccessToken;
}
