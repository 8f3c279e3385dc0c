import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createPartnerClient } from '../../../lib/partner-client/index.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const gone = () => new Response(null, { status: 204 });
const refusal = (status, headers = {}, body = {}) => Response.json(body, { status, headers });

function setUp({ api = gone, token } = {}) {
  const calls = [];
  const seen = { tokens: 0 };
  const client = createPartnerClient({
    apiUrl: 'http://localhost:1',
    tokenUrl: 'http://localhost:2/oauth2/token',
    clientId: 'id',
    clientSecret: 'secret',
    fetch: async (url, init) => {
      if (String(url).endsWith('/token')) {
        seen.tokens++;
        return token?.(seen.tokens) ?? Response.json({ access_token: `t${seen.tokens}`, expires_in: 100 });
      }
      calls.push({ url, at: Date.now(), token: init.headers.authorization, body: init.body });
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
  const burst = () => Promise.all(['a', 'b', 'c'].map(client.remove));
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
  expect(await Promise.all(['a', 'b'].map(client.remove))).toEqual([true, true]);
  expect(seen.tokens).toBe(2);

  const hopeless = setUp({ api: () => refusal(401) });
  await expect(hopeless.client.remove('a')).rejects.toMatchObject({ status: 401 });
  expect(hopeless.calls).toHaveLength(2);
});

test('a wrong secret is reported at once, and is not remembered', async () => {
  const { client } = setUp({ token: (n) => (n === 1 ? refusal(400, {}, { error: 'invalid_client' }) : undefined) });
  await expect(client.remove('a')).rejects.toMatchObject({ code: 'invalid_client' });
  expect(await client.remove('a')).toBe(true);
});

test.each([() => '95', () => new Date(Date.now() + 96_000).toUTCString()])(
  'Retry-After is waited out, with a fresh token after it',
  async (value) => {
    const { client, calls } = setUp({ api: (n) => (n === 1 ? refusal(429, { 'retry-after': value() }) : gone()) });
    await settle(client.remove('a'));
    expect(calls[1].at - calls[0].at).toBeGreaterThanOrEqual(95_000);
    expect(calls[1].token).toBe('Bearer t2');
  },
);

test('lost connections and outages are retried, but not for ever', async () => {
  const { client, calls } = setUp({
    api: (n) => (n === 1 ? Promise.reject(new TypeError('fetch failed')) : refusal(503)),
  });
  await expect(settle(client.remove('a'))).rejects.toMatchObject({ name: 'PartnerApiError', status: 503 });
  expect(calls).toHaveLength(5);
});

test('a long upload goes in batches, and a bad row is named by its place in the whole', async () => {
  const errors = [{ name: 'pies[3].name', reason: 'No name.' }];
  const { client, calls } = setUp({
    api: (n) => (n === 1 ? Response.json({ pies: [] }) : refusal(400, {}, { errors })),
  });
  const pies = Array.from({ length: 150 }, (_, n) => ({ ref: `r${n}`, name: 'Pie' }));
  await expect(client.upload(pies)).rejects.toThrow('pies[103].name: No name.');
  expect(calls.map(({ body }) => JSON.parse(body).pies.length)).toEqual([100, 50]);
});

test('a link to another origin is not followed', async () => {
  const headers = { link: '<http://localhost:3/next>; rel="next"' };
  const { client, calls } = setUp({ api: () => Response.json({ _embedded: { pies: [] } }, { headers }) });
  await expect(Array.fromAsync(client.pies())).rejects.toThrow(/Refusing to send the token/);
  expect(calls).toHaveLength(1);
});

test("a 404 that is not the API's own is no proof that a pie has gone", async () => {
  await expect(setUp({ api: () => refusal(404) }).client.remove('a')).rejects.toMatchObject({ status: 404 });
});
