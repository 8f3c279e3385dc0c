import { PartnerApiError } from './errors.ts';
import { type RetryOptions, sendWithRetries } from './retry.ts';
import { type Credentials, createTokenSource } from './token-source.ts';

export interface ConnectionOptions extends Credentials, RetryOptions {
  /** The API's origin. */
  apiUrl: string;
}

export interface Connection {
  /** Sends with a token, and again after a passing failure, so the request must be safe to repeat. Throws a refusal. */
  send(path: string, init?: RequestInit): Promise<Response>;
  /** The reply at this path, and then each that a `Link` header names as next. */
  pages(path: string, init?: RequestInit): AsyncGenerator<Response>;
}

/** What a client of any of the API's scoped routes is built on. */
export function connect(options: ConnectionOptions): Connection {
  const tokens = createTokenSource(options);
  const { origin } = new URL(options.apiUrl);

  async function send(path: string, init: RequestInit = {}, mayRenew = true): Promise<Response> {
    const url = new URL(path, origin);
    if (url.origin !== origin) throw new Error(`Refusing to send the token to ${url.origin}, which a link named.`);
    // They may come as `Headers` or as pairs, which spreading would lose.
    const headers = Object.fromEntries(new Headers(init.headers));
    let token = '';
    const prepare = async (): Promise<RequestInit> => {
      token = await tokens.get();
      return { ...init, headers: { ...headers, authorization: `Bearer ${token}` } };
    };
    const response = await sendWithRetries(url, prepare, options);
    if (response.ok) return response;
    const error = await PartnerApiError.from(response);
    if (error.status !== 401 || !mayRenew) throw error;
    tokens.discard(token);
    return send(path, init, false);
  }

  async function* pages(path: string, init?: RequestInit): AsyncGenerator<Response> {
    let next: string | undefined = path;
    while (next) {
      const response = await send(next, init);
      next = response.headers.get('link')?.match(/<([^>]*)>;\s*rel="next"/)?.[1];
      yield response;
    }
  }

  return { send, pages };
}
