import type { IncomingMessage } from 'node:http';

export interface PoolOptions {
  poolId: string;
  /** Where Cognito is reached. Default: `AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER`, or AWS. The issuer stays the same. */
  endpoint?: string | undefined;
}

interface JsonReply {
  status: number;
  body: unknown;
}

/** Two tries at this still leave time to answer 503 within five seconds. */
const TIMEOUT_MS = 1800;

export const awsEndpointOf = (poolId: string): string => `https://cognito-idp.${poolId.split('_')[0]}.amazonaws.com`;

export const endpointOf = ({ endpoint }: PoolOptions): string | undefined =>
  (endpoint || process.env.AWS_ENDPOINT_URL_COGNITO_IDENTITY_PROVIDER)?.replace(/\/+$/, '') || undefined;

export function assertPool(pool: PoolOptions): void {
  if (!/^[\w-]+_\w+$/.test(pool?.poolId))
    throw new TypeError(`poolId must be a user pool's id, such as eu-west-1_Ab1Cd2Ef3. It is ${pool?.poolId}.`);
}

/** A GET, or with `body` a POST that is safe to repeat. Rejects unless the answer is JSON with status 200 or 400. */
export function askCognito(url: string, headers: Record<string, string> = {}, body?: string): Promise<JsonReply> {
  const ask = (): Promise<JsonReply> => askOnce(url, headers, body);
  return ask().catch(ask);
}

/** `fetch` would be shorter, but its first call loads an HTTP client of its own, which a cold start pays for. */
async function askOnce(url: string, headers: Record<string, string>, body: string | undefined): Promise<JsonReply> {
  const { request } = process.getBuiltinModule(url.startsWith('http:') ? 'node:http' : 'node:https');
  const options = { method: body ? 'POST' : 'GET', headers, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, options, resolve).on('error', reject).end(body);
  });
  const text = Buffer.concat(await response.toArray()).toString();
  const { statusCode: status } = response;
  if (status !== 200 && status !== 400) throw Object.assign(new Error(`${url} answered ${status}.`), { status });
  return { status, body: JSON.parse(text) };
}
