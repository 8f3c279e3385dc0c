import { type Check, need, type Send } from './site.ts';

/** What anyone can do. Several of these fail only when the CDN is wired wrongly. */
export async function checkAsVisitor(check: Check, send: Send): Promise<void> {
  await check('The leaderboard lists pies', async () => {
    const { json } = await send('GET /pies?limit=1', 200);
    need(Array.isArray(json?._embedded?.pies), 'The reply holds no list of pies.');
  });
  await check('Queries reach the API', () => send('GET /pies?limit=0', 400));
  await check('An unknown path is a 404 problem', async () => {
    const { headers } = await send('GET /no-such-route', 404);
    need(headers.get('content-type') === 'application/problem+json', 'Something replaced the reply with its own.');
  });
  await check('A strict route refuses a caller with no token', () => send('GET /strict', 401));
  await check('Authorization reaches the API on a GET', async () => {
    const { headers } = await send('GET /optional', 200, { token: 'not-a-token' });
    need(headers.get('www-authenticate')?.includes('invalid_token'), 'The API did not see the token.');
  });
  await check('The OpenAPI document is served', async () => {
    need((await send('GET /openapi.json', 200)).json?.paths?.['/pies'], 'It does not describe /pies.');
  });
  await check('The keys that sign events are published', async () => {
    need((await send('GET /.well-known/jwks.json', 200)).json?.keys?.length, 'There are no keys.');
  });
  await check('The web client opens at a deep link, with its security headers and its files', async () => {
    const { text, headers } = await send('GET /app/pies/some-pie', 200);
    need(headers.get('content-security-policy')?.includes("default-src 'none'"), 'There is no strict policy.');
    const files = text.match(/\/app\/assets\/[\w.-]+/g) ?? [];
    need(files.length > 0, 'The page names no script.');
    await Promise.all(files.map((path) => send(`GET ${path}`, 200)));
  });
}
