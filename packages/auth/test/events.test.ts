import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { createHandler, fields, json, noContent, Problem, withPublicAccess } from '../src/index.ts';
import { invoke } from '../src/testing/index.ts';

vi.spyOn(process.stdout, 'write').mockImplementation(() => true);

const cookies = ['a=1; Expires=Wed, 01 Jan 2031 00:00:00 GMT', 'b=2; HttpOnly'];
const echo = createHandler(
  withPublicAccess(
    ({ event, params, query, headers, body, address, baseUrl }) => {
      if (body.text === 'refuse') throw new Problem(409, 'refused', 'No.', { cookies });
      if (body.text === 'nothing') return noContent();
      const { method } = event.requestContext.http;
      return json({ params, query, headers, body, address, baseUrl, method, cookies: event.cookies }, { cookies });
    },
    {
      params: fields({ id: v.string() }),
      query: fields({ tag: v.optional(v.string()) }),
      headers: fields({ 'x-colour': v.optional(v.string()), cookie: v.optional(v.string()) }),
      body: fields({ text: v.string() }),
    },
  ),
)({}, { path: '/notes/{id}' });

const seen = {
  params: { id: 'zoë 100%' },
  query: { tag: 'a b,c' },
  headers: { 'x-colour': 'red,green' },
  body: { text: 'Hello' },
  address: '127.0.0.1',
  baseUrl: 'https://api.example.com',
  method: 'PUT',
  cookies: ['x=1', 'y=2', 'z=3'],
};

describe.each(['httpApi', 'functionUrl', 'restApi'])('by %s', (via) => {
  const send = (options) => invoke(echo, { via, route: 'PUT /notes/{id}', params: seen.params, ...options });

  test('the logic sees the same request, and every cookie is set', async () => {
    const reply = await send({
      query: { tag: ['a b', 'c'] },
      headers: { 'X-Colour': ['red', 'green'], Cookie: ['x=1; y=2', 'z=3'] },
      body: Buffer.from('{"text": "Hello"}'),
    });
    expect(await reply.json()).toEqual(seen);
    expect(reply.headers.getSetCookie()).toEqual(cookies);
  });

  test('problems and empty replies are the same', async () => {
    const refused = await send({ body: { text: 'refuse' } });
    expect([refused.status, refused.headers.getSetCookie()]).toEqual([409, cookies]);
    expect((await (await send()).json()).errors).toEqual([{ name: 'text', reason: 'You must supply text.' }]);
    expect((await send({ body: { text: 'nothing' } })).status).toBe(204);
  });
});

// Written out, so that the handler is not judged only by events of the kit's own making.
const restEvent = {
  resource: '/notes/{id}',
  path: '/notes/zo%C3%AB%20100%25',
  httpMethod: 'PUT',
  headers: { 'X-Colour': 'green', cookie: 'x=1; y=2; z=3' },
  multiValueHeaders: { 'X-Colour': ['red', 'green'], cookie: ['x=1; y=2; z=3'] },
  queryStringParameters: { tag: 'c' },
  multiValueQueryStringParameters: { tag: ['a b', 'c'] },
  pathParameters: { id: 'zo%C3%AB%20100%25' },
  requestContext: { domainName: 'api.example.com', requestId: 'one', identity: { sourceIp: '127.0.0.1' } },
  body: '{"text": "Hello"}',
  isBase64Encoded: false,
};

test('a REST API is given only the fields that it accepts, since any other is a 502', async () => {
  const reply = await echo(restEvent, {});
  expect(Object.keys(reply).sort()).toEqual(['body', 'headers', 'multiValueHeaders', 'statusCode']);
  expect([JSON.parse(reply.body), reply.headers['x-request-id']]).toEqual([seen, 'one']);
});

test("an HTTP API's payload 1.0 is not decoded twice", async () => {
  const reply = await echo({ ...restEvent, version: '1.0', pathParameters: { id: '%41' } }, {});
  expect(JSON.parse(reply.body).params).toEqual({ id: '%41' });
});

test('a function URL on another path lacks the parameters', async () => {
  const reply = await invoke(echo, { via: 'functionUrl', route: 'PUT /other/1', body: { text: 'Hello' } });
  expect([reply.status, (await reply.json()).errors[0].name]).toEqual([400, 'id']);
});

test.each([
  [{ Records: [] }, 'another kind, with the fields Records'],
  [{ httpMethod: 'GET', requestContext: { elb: {} } }, 'with the fields httpMethod, requestContext'],
  [{ requestContext: { identity: {}, eventType: 'CONNECT' } }, 'another kind'],
  [undefined, 'no event'],
  ['text', 'no event'],
])('any other event fails with a message: %j', async (event, message) => {
  await expect(echo(event, {})).rejects.toThrow(new RegExp(`HTTP API, a function URL or a REST API.*${message}`));
});

test.each([
  ['put /notes', 'PUT', '/notes'],
  ['$default', 'GET', '/'],
])('invoke takes the route %s', async (route, method, path) => {
  const handler = createHandler(withPublicAccess(({ event }) => json(event.requestContext)))({});
  expect(await (await invoke(handler, { route })).json()).toMatchObject({ routeKey: route, http: { method, path } });
});
