import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import * as kit from '../src/index.ts';
import { openApiDocument } from '../src/openapi/index.ts';
import { invoke } from '../src/testing/index.ts';

const { createHandler, withPublicAccess } = kit;
const logic = () => kit.json({});
const schema = v.object({});
const at = {
  public: (contract) => withPublicAccess(logic, contract),
  optional: (contract) => kit.withOptionalHttpAuthentication(logic, contract),
  strict: (contract) => kit.withStrictHttpAuthentication(logic, contract),
  group: (contract) => kit.withGroup('a', logic, contract),
  scope: (contract) => kit.withScope('a/b', logic, contract),
  webhook: (contract) => kit.withSignedWebhook(logic, contract),
};

describe('a contract', () => {
  test.each([
    ['signedInWithIn', 'signedInWithin', 300],
    ['signed_in_within', 'signedInWithin', 300],
    ['signInWithin', 'signedInWithin', 300],
    ['signedInWithinSeconds', 'signedInWithin', 300],
    ['limit', 'limits', ['person']],
    ['limit', 'limits', 'person'],
    ['ownOrigin', 'ownOriginOnly', true],
    ['accesTokenOnly', 'accessTokenOnly', true],
    ['bdy', 'body', schema],
    ['qeury', 'query', schema],
    ['header', 'headers', schema],
    ['Params', 'params', schema],
  ])('with %s is told to write %s', (key, meant, value) => {
    expect(() => at.strict({ summary: 'Add', [key]: value })).toThrow(`"${key}". Write ${meant},`);
  });

  test('is told so even when a shared part has the right key', () => {
    expect(() => at.strict({ limits: ['address'], limit: ['person'] })).toThrow('Write limits');
  });

  test.each([
    ['limit', 50],
    ['limit', [10, 50]],
    ['header', 'Notes'],
    ['ownOrigin', 'https://a.example'],
    ['signedIn', true],
    ['access', true],
    ['own', true],
    ['readonly', true],
    ['bodyLimit', 1024],
    ['code', schema],
    ['reply', schema],
    ['constructor', null],
  ])('may keep a key of its own: %s', (key, value) => {
    expect(at.strict({ [key]: value }).contract[key]).toBe(value);
  });

  test.each(Object.keys(at))('can be shared with the %s level, which may act on only part of it', (level) => {
    const shared = { accessTokenOnly: true, limits: ['person'] };
    expect(at[level](shared).contract).toMatchObject(shared);
  });
});

test('a missing group or scope is named', () => {
  expect(() => kit.withGroup(logic)).toThrow("withGroup('admins', logic)");
  expect(() => kit.withScope(logic, {})).toThrow("withScope('notes/read', logic)");
});

test.each(['public', 'strict'])('a %s handler that was never given its services says what to write', async (level) => {
  await expect(invoke(createHandler(at[level]()))).rejects.toThrow('createHandler(…)({})');
});

test.each([undefined, logic, { id: 1 }])('invoke refuses the result %s', async (result) => {
  await expect(invoke(async () => result)).rejects.toThrow('no reply');
});

test('invoke refuses a route with no method', async () => {
  await expect(invoke(createHandler(at.public())({}), { route: '/n' })).rejects.toThrow('must be a method and a path');
});

test("the document refuses Express's parameters, but not every colon", () => {
  const pathsOf = (key) => Object.keys(openApiDocument({ info: {} }, { [key]: createHandler(at.public()) }).paths);
  expect(() => pathsOf('GET /notes/:noteId/tags')).toThrow('write {noteId}');
  expect(pathsOf('POST /notes:search')).toEqual(['/notes:search']);
});
