import * as fc from 'fast-check';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { describe, expect, inject, test } from 'vitest';
import { addPie, call } from '../../support/api.ts';
import { newPerson, partnerToken } from '../../support/people.ts';
import { altered, answers, anyJson, base64url, damaged, headerText, inUrl, joined, text } from './arbitraries.ts';

const stack = inject('stack');
const person = await newPerson(stack, ['organisers']);
const partner = await partnerToken(stack, 'south-bakery');
const pie = await addPie(stack, person);

describe('headers', () => {
  const [header, claims, signature] = person.token.split('.');
  const encoded = (good) => fc.oneof(altered(good), anyJson).map((part) => base64url(JSON.stringify(part)));
  const badToken = fc.oneof(
    headerText,
    damaged(person.token, headerText),
    encoded(decodeProtectedHeader(person.token)).map((part) => `${part}.${claims}.${signature}`),
    encoded(decodeJwt(person.token)).map((part) => `${header}.${part}.${signature}`),
  );

  test('no damaged token is let in', () =>
    answers(badToken, (token) => call(stack, 'GET /strict', { headers: { authorization: `Bearer ${token}` } }), [401]));

  test.each([
    ['accept', 'GET /', [200, 302]],
    ['accept', 'GET /partner/pies', [200]],
    ['origin', 'POST /auth/refresh', [401, 403]],
    ['content-type', 'POST /pies', [201]],
    ['idempotency-key', 'POST /pies', [201, 400]],
  ])('%s on %s', (name, route, statuses) => {
    const value = joined(headerText, fc.constantFrom('text/html', 'text/csv', '*/*', ';q=', ';charset=', '0.5', ','));
    const as = route.includes('partner') ? partner : person;
    const body = route.startsWith('POST') ? { name: 'Parsed' } : undefined;
    return answers(value, (sent) => call(stack, route, { as, body, headers: { [name]: sent } }), statuses, 0.5);
  });
});

test.each([
  ['POST /auth/refresh', 'refresh_token=', 401],
  ['POST /auth/token', 'google_sign_in=x.', 400],
])('cookies on %s', (route, start, status) => {
  const rest = joined(headerText, text.map(base64url), text.map(inUrl), fc.constantFrom('.', '; ', '=', '"', start));
  const body = { code: 'x', state: 'x' };
  const send = (value) => call(stack, route, { body, headers: { cookie: (start + value).slice(0, 4000) } });
  return answers(rest, send, [status]);
});

describe('paths and queries', () => {
  // Dots alone get a prefix, since a client would resolve `..` before sending it.
  const id = fc.oneof(text, damaged(pie.id, text)).map((value) => inUrl(value).replace(/^\.*$/, 'x$&'));

  test.each([
    ['GET /pies/{}', undefined, [404]],
    ['DELETE /pies/{}', undefined, [404]],
    ['PUT /pies/{}/rate', { rating: 3 }, [404]],
    // The tests of bodies sign people up under the same awkward names.
    ['PUT /organiser/users/{}/access', { enabled: true }, [204, 400, 404]],
  ])('ids in %s', (route, body, statuses) =>
    answers(
      id,
      (sent) =>
        call(
          stack,
          route.replace('{}', () => sent),
          { as: person, body },
        ),
      statuses,
      0.5,
    ),
  );

  test.each([
    ['/pies?sort=top', `3.000000000000000#${pie.addedAt}#${pie.id}`],
    ['/pies?sort=new', `${pie.addedAt}#${pie.id}`],
    ['/partner/pies?limit=1', 'south-bakery/ref'],
  ])('cursors of %s', async (path, place) => {
    const send = (cursor) => call(stack, `GET ${path}&cursor=${inUrl(cursor)}`, { as: partner });
    expect((await send(base64url(place))).status).toBe(200);
    await answers(fc.oneof(text, damaged(place, text).map(base64url)), send, [200, 400]);
  });

  test.each([
    ['GET /pies?limit=', [200, 400]],
    ['GET /auth/google?redirect_uri=/', [302, 400]],
    ['DELETE /partner/pies?ref=parsed', [400, 404]],
  ])('%s', (route, statuses) =>
    answers(text, (sent) => call(stack, route + inUrl(sent), { as: partner }), statuses, 0.5),
  );
});
