import { randomUUID } from 'node:crypto';
import { type Client, type ClientCaller, findClient, grantedScopes } from '../pool/clients.ts';
import type { Pool } from '../pool/pool.ts';
import type { Pools } from '../pool/pools.ts';
import { clockOf, type User } from '../pool/records.ts';
import { startSession } from '../pool/sessions.ts';
import { html, page, redirect } from '../replies.ts';
import { AwsError } from '../wire/aws-json.ts';
import type { WireReply, WireRequest } from '../wire/messages.ts';

const CODE_LIFETIME = 300;

/** A request to `/oauth2/authorize` that has been found sound. */
export interface AuthorizationRequest {
  pool: Pool;
  client: Client;
  query: URLSearchParams;
  /** Those that the client supports. `COGNITO` is the pool itself. */
  providers: string[];
  /** Each sends the browser back to the client, with its `state`. */
  grant(user: User, authTime: number): Promise<WireReply>;
  deny(error: string, description?: string): WireReply;
}

type Step = (authorization: AuthorizationRequest, request: WireRequest) => WireReply | Promise<WireReply>;

export const refuse = (reason: string): WireReply =>
  page('The local Cognito refused this request', html`<p>${reason}</p>`, 400);

export const clientIn = (pools: Pools, query: URLSearchParams): ClientCaller | undefined =>
  findClient(pools, query.get('client_id') ?? '');

/** The request travels in the query string from step to step, and is checked at each. */
export const authorizationStep =
  (step: Step) =>
  async (pools: Pools, request: WireRequest): Promise<WireReply> => {
    const query = request.url.searchParams;
    const caller = clientIn(pools, query);
    if (!caller) return refuse('invalid_request: client_id names no client.');
    const { pool, client } = caller;
    const redirectUri = query.get('redirect_uri') ?? client.settings.DefaultRedirectURI ?? '';
    if (!client.settings.CallbackURLs?.includes(redirectUri)) {
      return refuse('redirect_mismatch: redirect_uri is not one of the callback URLs of this client.');
    }
    const optional = (name: string): string | undefined => query.get(name) ?? undefined;
    const state = optional('state');
    const terms = {
      scopes: grantedScopes(client, optional('scope')?.split(' ').filter(Boolean)),
      nonce: optional('nonce'),
      resource: optional('resource'),
    };
    const deny: AuthorizationRequest['deny'] = (error, error_description) =>
      redirect(redirectUri, { error, error_description, state });

    async function grant(user: User, authTime: number): Promise<WireReply> {
      if (query.get('response_type') === 'code') {
        const code = randomUUID();
        const holder = { sub: user.sub, clientId: client.id, redirectUri, codeChallenge: optional('code_challenge') };
        pool.authorizations.set(code, { ...terms, ...holder, authTime, expiresAt: clockOf(user) + CODE_LIFETIME });
        return redirect(redirectUri, { code, state });
      }
      const tokens = await startSession({ pool, client }, 'HostedAuth', user, {
        ...terms,
        authTime,
        withIdToken: terms.scopes.includes('openid'),
      });
      const { AccessToken: access_token, IdToken: id_token, TokenType: token_type, ExpiresIn } = tokens;
      const given = Object.entries({ access_token, id_token, token_type, expires_in: String(ExpiresIn), state });
      return redirect(
        `${redirectUri}#${new URLSearchParams(given.filter((entry): entry is [string, string] => !!entry[1]))}`,
      );
    }

    const providers =
      client.settings.SupportedIdentityProviders?.filter((name) => name === 'COGNITO' || pool.providers.get(name)) ??
      [];
    const fault = faultOf(client, query, terms.scopes, providers);
    if (fault) return deny(...fault);
    try {
      return await step({ pool, client, query, providers, grant, deny }, request);
    } catch (error) {
      if (!(error instanceof AwsError)) throw error;
      return deny('invalid_request', error.message);
    }
  };

function faultOf(
  client: Client,
  query: URLSearchParams,
  scopes: string[],
  providers: string[],
): [string, string] | false {
  const type = query.get('response_type');
  if (type !== 'code' && type !== 'token') return ['invalid_request', 'response_type must be code or token'];
  const flow = type === 'code' ? 'code' : 'implicit';
  if (!client.oauthFlows.includes(flow)) return ['unauthorized_client', `This client may not use the ${flow} flow`];
  if (query.has('code_challenge') && query.get('code_challenge_method') !== 'S256') {
    return ['invalid_request', 'code_challenge_method must be S256'];
  }
  if (scopes.length === 0) return ['invalid_request', 'invalid_scope'];
  if (query.has('resource') && !URL.canParse(query.get('resource') ?? ''))
    return ['invalid_request', 'resource must be a URL'];
  return providers.length === 0 && ['invalid_request', 'This client has no SupportedIdentityProviders'];
}
