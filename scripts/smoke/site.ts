import { setTimeout as sleep } from 'node:timers/promises';

export interface Answer {
  headers: Headers;
  text: string;
  // biome-ignore lint/suspicious/noExplicitAny: what a reply holds is the very thing being checked
  json: any;
}

interface Sending {
  token?: string;
  /** Sent as JSON unless it is bytes. */
  body?: object;
  headers?: Record<string, string>;
}

/** Sends a request such as `GET /strict`, and throws unless the reply has one of the statuses. */
export type Send = (route: string, statuses: number | number[], sending?: Sending) => Promise<Answer>;

/** Runs one check and prints its outcome. It resolves to whether the check passed. */
export type Check = (title: string, run: () => Promise<unknown>) => Promise<boolean>;

/** Registers what must be undone at the end, whatever happens. */
export type Afterwards = (what: string, undo: () => Promise<unknown>) => void;

/** Checks by title. Each builds on the last, so the first failure ends them. */
export type Steps = Record<string, () => Promise<unknown>>;

/** A subject's checks. */
export interface Journey {
  /** These change nothing, and each stands alone. */
  asVisitor?(send: Send): Steps;
  /** `send` carries the person's token, to the site's own paths. */
  asPerson?(send: Send, afterwards: Afterwards): Steps;
}

export const senderTo =
  (site: URL): Send =>
  async (route, statuses, { token, body, headers } = {}) => {
    const [method, target = ''] = route.split(' ');
    const url = new URL(target, site);
    // Without the query, which can hold a signature.
    const name = `${method} ${url.origin}${url.pathname}`;
    const response = await fetch(url, {
      method,
      redirect: 'manual',
      signal: AbortSignal.timeout(30_000),
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: body instanceof Uint8Array ? body : JSON.stringify(body),
    }).catch((error: Error & { cause?: NodeJS.ErrnoException }) => {
      throw new Error(`${name} got no answer: ${error.cause?.code ?? error.cause?.message ?? error.message}`);
    });
    const text = await response.text();
    const json = text && response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    if (![statuses].flat().includes(response.status)) {
      const reason = json?.detail ?? json?.message ?? '';
      throw new Error(`${name} answered ${response.status}, not ${statuses}. ${reason}`.trim());
    }
    return { headers: response.headers, text, json };
  };

/** AWS renames this header on some of its gateways, and does not say whether an HTTP API is one. */
export const challengeIn = ({ headers }: Answer): string =>
  headers.get('www-authenticate') ?? headers.get('x-amzn-remapped-www-authenticate') ?? '';

export function need(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new Error(otherwise);
}

/** For what a stream or an event brings about a little later. */
export async function eventually<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const giveUpAt = Date.now() + 90_000; ; await sleep(500)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > giveUpAt) throw error;
    }
  }
}
