import type { IncomingMessage } from 'node:http';

/** Two tries at this still leave time to answer 503 within five seconds. */
const TIMEOUT_MS = 1800;

/** `fetch` would be shorter, but its first call loads an HTTP client of its own, which a cold start pays for. */
export const getJson = (url: string): Promise<unknown> => getOnce(url).catch(() => getOnce(url));

async function getOnce(url: string): Promise<unknown> {
  const { get } = process.getBuiltinModule(url.startsWith('http:') ? 'node:http' : 'node:https');
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { agent: false, signal: AbortSignal.timeout(TIMEOUT_MS) }, resolve).on('error', reject);
  });
  const body = Buffer.concat(await response.toArray()).toString();
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}.`);
  return JSON.parse(body);
}
