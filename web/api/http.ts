import { problemFrom, unreachable } from './problem.ts';

export type Call = { method?: string; body?: object; headers?: Record<string, string> };

/** Just past the gateway's own limit, so this only ends a call whose connection has died. */
const TIMEOUT_MS = 35_000;

/** The API shares this page's origin, so its root-relative links work as they are. */
export async function send(href: string, { method = 'GET', body, headers }: Call = {}): Promise<Response> {
  try {
    return await fetch(href, {
      method,
      headers: {
        Accept: 'application/hal+json, application/json',
        ...(body && { 'Content-Type': 'application/json' }),
        ...headers,
      },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
  } catch {
    throw unreachable();
  }
}

export async function read<T>(response: Response): Promise<T> {
  if (!response.ok) throw await problemFrom(response);
  const text = await response.text().catch(() => Promise.reject(unreachable()));
  return text ? JSON.parse(text) : (undefined as T);
}

/** Calls a public route: no token is sent. */
export async function callPublic<T = void>(href: string, call?: Call): Promise<T> {
  return read(await send(href, call));
}
