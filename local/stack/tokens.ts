import type { CognitoExtras } from '../cognito/index.ts';
import type { Manifest } from './manifest.ts';

/** An access token for a partner's client, or else for the person of that name. */
export async function tokenFor(
  name: string,
  { partners, endpoints, clientId }: Manifest,
  cognito: CognitoExtras,
): Promise<string> {
  const client = partners.find((candidate) => candidate.name === name);
  if (!client) return (await cognito.issueTokens(name, clientId)).AccessToken;
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: client.clientId,
    client_secret: client.clientSecret,
  });
  const response = await fetch(`${endpoints.oauth}/oauth2/token`, { method: 'POST', body });
  const grant = (await response.json()) as { access_token?: string; error?: string };
  if (!grant.access_token) throw new Error(`Cognito refused ${name} a token: ${grant.error}.`);
  return grant.access_token;
}
