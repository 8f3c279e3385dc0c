import { PartnerApiError } from './errors.ts';
import { type RetryOptions, sendWithRetries } from './retry.ts';

export interface Credentials {
  /** Cognito's `/oauth2/token`, in full. */
  tokenUrl: string;
  clientId: string;
  clientSecret: string;
  /** Default: all that the client may have. */
  scopes?: string[];
}

export interface TokenSource {
  get(): Promise<string>;
  /** Drops a token that the API refused, unless another call has replaced it already. */
  discard(token: string): void;
}

const RENEW_AT_SHARE_OF_LIFE = 0.9;

/** Cognito bills each token and limits their rate, so one serves every call until shortly before it expires. */
export function createTokenSource(options: Credentials & RetryOptions): TokenSource {
  const { tokenUrl, clientId, clientSecret, scopes } = options;
  let current: { token: string; renewAt: number } | undefined;
  let pending: Promise<string> | undefined;

  async function obtain(): Promise<string> {
    const askedAt = Date.now();
    const request = {
      method: 'POST',
      headers: {
        authorization: `Basic ${btoa(`${encodeURIComponent(clientId)}:${encodeURIComponent(clientSecret)}`)}`,
      },
      body: new URLSearchParams({ grant_type: 'client_credentials', ...(scopes && { scope: scopes.join(' ') }) }),
    };
    const response = await sendWithRetries(tokenUrl, async () => request, options);
    if (!response.ok) throw await PartnerApiError.from(response);
    const grant = (await response.json()) as { access_token: string; expires_in: number };
    current = { token: grant.access_token, renewAt: askedAt + grant.expires_in * 1000 * RENEW_AT_SHARE_OF_LIFE };
    return current.token;
  }

  return {
    async get() {
      if (current && Date.now() < current.renewAt) return current.token;
      pending ??= obtain().finally(() => {
        pending = undefined;
      });
      return pending;
    },
    discard(token) {
      if (current?.token === token) current = undefined;
    },
  };
}
