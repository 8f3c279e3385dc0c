export interface RetryOptions {
  /** How often one request is sent before its failure is thrown. Default 5. */
  attempts?: number;
  /** For each attempt. Default 30 seconds. */
  timeoutMs?: number;
  fetch?: typeof fetch;
}

const TEMPORARY = [429, 500, 502, 503, 504];
/** A quota's window is a minute. A longer wait is the caller's decision. */
const MAX_WAIT_MS = 120_000;

function retryAfterMs(response: Response): number {
  const value = response.headers.get('retry-after') ?? '';
  const wait = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Math.max(wait || 0, 0);
}

/** Throws the signal's reason as soon as it is aborted. */
async function pause(ms: number, signal: RequestInit['signal']): Promise<void> {
  signal?.throwIfAborted();
  await new Promise<void>((resolve) => {
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
    function end(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
  });
  signal?.throwIfAborted();
}

/** Every partner request is safe to repeat, so lost connections are retried too. */
export async function sendWithRetries(
  url: URL | string,
  prepare: () => Promise<RequestInit>,
  { attempts = 5, timeoutMs = 30_000, fetch: send = fetch }: RetryOptions,
): Promise<Response> {
  for (let attempt = 1; ; attempt++) {
    // Prepared anew, since a token can run out during a wait.
    const init = await prepare();
    const timeout = AbortSignal.timeout(timeoutMs);
    const signal = init.signal ? AbortSignal.any([init.signal, timeout]) : timeout;
    let wait = 0;
    try {
      const response = await send(url, { ...init, redirect: 'manual', signal });
      wait = retryAfterMs(response);
      if (!TEMPORARY.includes(response.status) || attempt >= attempts || wait > MAX_WAIT_MS) return response;
      await response.body?.cancel();
    } catch (error) {
      if (attempt >= attempts) throw error;
    }
    const jitter = Math.min(100 * 2 ** attempt, 5000) * (0.5 + Math.random() / 2);
    await pause(wait + jitter, init.signal);
  }
}
