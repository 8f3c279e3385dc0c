import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { connect } from '../../../lib/partner-client/connection.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const gone = () => new Response(null, { status: 204 });
const refusal = (status, headers = {}, body = {}) => Response.json(body, { status, headers });

function setUp({ api = gone, token } = {}) {
  const calls = [];
  const seen = { tokens: 0 };
  const client = connect({
    apiUrl: 'http://localhost:1',
    tokenUrl: 'http://localhost:2/oauth2/token',
    clientId: 'id',
    clientSecret: 'secret',
    fetch: async (url, init) => {
      if (String(url).endsWith('/token')) {
        seen.tokens++;
        return token?.(seen.tokens) ?? Response.json({ access_token: `t${seen.tokens}`, expires_in: 100 });
      }
      calls.push({ url, at: Date.now(), token: init.headers.authorization });
      return api(calls.length, init);
    },
  });
  return { client, calls, seen };
}

async function settle(promise) {
  await Promise.allSettled([promise, vi.runAllTimersAsync()]);
  return promise;
}

test('calls made at once share one token, which is renewed before it expires', async () => {
  const { client, calls, seen } = setUp();
  const burst = () => Promise.all(['/a', '/b', '/c'].map((path) => client.send(path)));
  await burst();
  vi.advanceTimersByTime(80_000);
  await burst();
  expect(seen.tokens).toBe(1);
  vi.advanceTimersByTime(15_000);
  await burst();
  expect(seen.tokens).toBe(2);
  expect(calls.at(-1).token).toBe('Bearer t2');
});

test('a refused token is replaced once, however many calls met it', async () => {
  const { client, seen } = setUp({
    api: (_, { headers }) => (headers.authorization === 'Bearer t1' ? refusal(401) : gone()),
  });
  expect(await Promise.all([client.send('/a'), client.send('/b')])).toMatchObject([{ status: 204 }, { status: 204 }]);
  expect(seen.tokens).toBe(2);

  const hopeless = setUp({ api: () => refusal(401) });
  await expect(hopeless.client.send('/a')).rejects.toMatchObject({ status: 401 });
  expect(hopeless.calls).toHaveLength(2);
});

test('a wrong secret is reported at once, and is not remembered', async () => {
  const { client } = setUp({ token: (n) => (n === 1 ? refusal(400, {}, { error: 'invalid_client' }) : undefined) });
  await expect(client.send('/a')).rejects.toMatchObject({ code: 'invalid_client' });
  expect((await client.send('/a')).status).toBe(204);
});

test.each([() => '95', () => new Date(Date.now() + 96_000).toUTCString()])(
  'Retry-After is waited out, with a fresh token after it',
  async (value) => {
    const { client, calls } = setUp({ api: (n) => (n === 1 ? refusal(429, { 'retry-after': value() }) : gone()) });
    await settle(client.send('/a'));
    expect(calls[1].at - calls[0].at).toBeGreaterThanOrEqual(95_000);
    expect(calls[1].token).toBe('Bearer t2');
  },
);

test('lost connections and outages are retried, but not for ever', async () => {
  const { client, calls } = setUp({
    api: (n) => (n === 1 ? Promise.reject(new TypeError('fetch failed')) : refusal(503)),
  });
  await expect(settle(client.send('/a'))).rejects.toMatchObject({ name: 'PartnerApiError', status: 503 });
  expect(calls).toHaveLength(5);
});

test('a link to another origin is not followed', async () => {
  const headers = { link: '<http://localhost:3/next>; rel="next"' };
  const { client, calls } = setUp({ api: () => Response.json({}, { headers }) });
  await expect(Array.fromAsync(client.pages('/a'))).rejects.toThrow(/Refusing to send the token/);
  expect(calls).toHaveLength(1);
});

test.each([
  ['an object', { Accept: 'text/csv', Authorization: 'stale' }],
  ['Headers', new Headers({ accept: 'text/csv' })],
  ['pairs', [['accept', 'text/csv']]],
])('headers given as %s are sent, with the token', async (_, headers) => {
  const { client } = setUp({ api: (_, init) => Response.json(Object.fromEntries(new Headers(init.headers))) });
  const reply = await client.send('/a', { headers });
  expect(await reply.json()).toEqual({ accept: 'text/csv', authorization: 'Bearer t1' });
});

test.each([
  [
    'a request',
    (_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
  ],
  ['the wait for a retry', () => refusal(429, { 'retry-after': '60' })],
])("the caller's signal ends %s, and nothing more is sent", async (_, api) => {
  const { client, calls } = setUp({ api });
  const caller = new AbortController();
  const failed = vi.fn();
  client.send('/a', { signal: caller.signal }).catch(failed);
  await vi.waitUntil(() => calls.length);
  caller.abort('enough');
  await vi.advanceTimersByTimeAsync(0);
  expect(failed).toHaveBeenCalledWith('enough');
  await vi.runAllTimersAsync();
  expect(calls).toHaveLength(1);
});
