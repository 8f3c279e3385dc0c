import { createHash } from 'node:crypto';
import { unescape as decode } from 'node:querystring';
import { parse, Strings } from '../fields.ts';
import { type ClientCaller, findClient, hasSecret, machineScopes } from '../pool/clients.ts';
import type { Pools } from '../pool/pools.ts';
import { type Attributes, clockOf } from '../pool/records.ts';
import { refreshSession, revokeSession, sessionOfRefreshToken, startSession } from '../pool/sessions.ts';
import { machineTokens, type Tokens } from '../pool/tokens.ts';
import { json } from '../replies.ts';
import { AwsError } from '../wire/aws-json.ts';
import type { WireReply, WireRequest } from '../wire/messages.ts';

/** Its message is the OAuth error code. Cognito sends each with status 400, `invalid_client` too. */
class OAuthError extends Error {}

type Handle<Result> = (caller: ClientCaller, form: URLSearchParams) => Promise<Result>;

const GRANTS: Record<string, Handle<Tokens>> = {
  async authorization_code(caller, form) {
    const { pool, client } = caller;
    if (!client.oauthFlows.includes('code')) throw new OAuthError('unauthorized_client');
    const [code, redirectUri] = [field(form, 'code'), field(form, 'redirect_uri')];
    const granted = pool.authorizations.get(code);
    pool.authorizations.delete(code);
    const user = pool.users.bySub(granted?.sub ?? '');
    if (granted?.clientId !== client.id || !user?.enabled || granted.expiresAt < clockOf(user)) {
      throw new OAuthError('invalid_grant');
    }
    if (granted.redirectUri !== redirectUri) throw new OAuthError('unauthorized_client');
    const { codeChallenge, scopes, nonce, resource, authTime } = granted;
    if (
      codeChallenge &&
      codeChallenge !== createHash('sha256').update(field(form, 'code_verifier')).digest('base64url')
    ) {
      throw new OAuthError('invalid_grant');
    }
    return startSession(caller, 'HostedAuth', user, {
      scopes,
      nonce,
      resource,
      authTime,
      withIdToken: scopes.includes('openid'),
    });
  },

  refresh_token: (caller, form) => refreshSession(caller, field(form, 'refresh_token')),

  async client_credentials(caller, form) {
    if (!caller.client.oauthFlows.includes('client_credentials')) throw new OAuthError('unauthorized_client');
    const scopes = machineScopes(caller.client, form.get('scope')?.split(' ').filter(Boolean));
    if (scopes.length === 0) throw new OAuthError('invalid_scope');
    return machineTokens({ ...caller, metadata: metadataIn(form) }, scopes);
  },
};

export const token = clientEndpoint(async (caller, form) => {
  const type = field(form, 'grant_type');
  const grant = Object.hasOwn(GRANTS, type) ? GRANTS[type] : undefined;
  if (!grant) throw new OAuthError('unsupported_grant_type');
  const tokens = await grant(caller, form);
  return json({
    access_token: tokens.AccessToken,
    id_token: tokens.IdToken,
    refresh_token: tokens.RefreshToken,
    expires_in: tokens.ExpiresIn,
    token_type: tokens.TokenType,
  });
});

export const revoke = clientEndpoint(async ({ pool, client }, form) => {
  const refreshToken = field(form, 'token');
  if (!client.settings.EnableTokenRevocation) throw new OAuthError('invalid_request');
  if (refreshToken.split('.').length === 3) throw new OAuthError('unsupported_token_type');
  const session = sessionOfRefreshToken(pool, refreshToken);
  if (session?.clientId === client.id) revokeSession(pool, session);
  return { status: 200 };
});

function clientEndpoint(handle: Handle<WireReply>): (pools: Pools, request: WireRequest) => Promise<WireReply> {
  return async (pools, { headers, body }) => {
    try {
      if (!headers['content-type']?.startsWith('application/x-www-form-urlencoded'))
        throw new OAuthError('invalid_request');
      const form = new URLSearchParams(body.toString());
      return await handle(authenticate(pools, form, headers.authorization), form);
    } catch (error) {
      if (error instanceof OAuthError) return json({ error: error.message }, 400);
      if (!(error instanceof AwsError)) throw error;
      const isTriggers = error.name.includes('Lambda');
      return json(
        isTriggers ? { error: 'invalid_request', error_description: error.message } : { error: 'invalid_grant' },
        400,
      );
    }
  };
}

/** By `client_secret_basic` or `client_secret_post`; a public client gives its id alone. */
function authenticate(pools: Pools, form: URLSearchParams, authorization = ''): ClientCaller {
  const basic = /^Basic (.+)$/i.exec(authorization)?.[1];
  const [id, secret] = basic
    ? Buffer.from(basic, 'base64')
        .toString()
        .split(':')
        .map((part) => decode(part))
    : [form.get('client_id'), form.get('client_secret')];
  const caller = findClient(pools, id ?? '');
  if (!caller || !hasSecret(caller.client, secret ?? undefined)) throw new OAuthError('invalid_client');
  return caller;
}

function metadataIn(form: URLSearchParams): Attributes | undefined {
  const text = form.get('aws_client_metadata');
  try {
    return text ? parse({ metadata: Strings }, { metadata: JSON.parse(text) }).metadata : undefined;
  } catch {
    throw new OAuthError('invalid_request');
  }
}

function field(form: URLSearchParams, name: string): string {
  const value = form.get(name);
  if (!value) throw new OAuthError('invalid_request');
  return value;
}
