import { Ajv2020 } from 'ajv/dist/2020.js';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { createHandler, json, withPublicAccess } from '../src/index.ts';
import { openApiDocument } from '../src/openapi/index.ts';
import { invoke } from '../src/testing/index.ts';

vi.spyOn(process.stdout, 'write').mockImplementation(() => true);

const head = { info: { title: 'Notes', version: '1' } };
const echoing = (contract) => createHandler(withPublicAccess(({ query, body }) => json({ query, body }), contract));

describe.each([
  [
    'Valibot',
    v.object({ limit: v.pipe(v.string(), v.transform(Number)) }),
    v.object({ text: v.pipe(v.string(), v.minLength(2)), tags: v.array(v.object({ name: v.string() })) }),
  ],
  [
    'Zod',
    z.object({ limit: z.string().transform(Number) }),
    z.object({ text: z.string().min(2), tags: z.array(z.object({ name: z.string() })) }),
  ],
  [
    'ArkType',
    type({ limit: type('string').pipe(Number) }),
    type({ text: 'string >= 2', tags: type({ name: 'string' }).array() }),
  ],
])('%s', (_, query, body) => {
  const factory = echoing({ query, body });
  const send = async (options) => (await invoke(factory({}), { query: { limit: '5' }, ...options })).json();

  test('gives the logic its output', async () => {
    const note = { text: 'Hi', tags: [{ name: 'a' }] };
    expect(await send({ body: note })).toEqual({ query: { limit: 5 }, body: note });
  });

  test('names every bad field', async () => {
    const { status, errors } = await send({ body: { text: 'H', tags: [{ name: 'a' }, { name: 2 }] } });
    expect([status, errors.map(({ name }) => name).sort()]).toEqual([400, ['tags[1].name', 'text']]);
    expect((await send({ body: '7' })).errors).toEqual([{ name: 'body', reason: expect.stringContaining('bject') }]);
    expect(await send({ query: {} })).toMatchObject({ code: 'invalid_parameters', errors: [{ name: 'limit' }] });
  });

  test('documents what a caller sends, with no services to hand', () => {
    expect(openApiDocument(head, { 'POST /notes': factory }).paths['/notes'].post).toMatchObject({
      operationId: 'postNotes',
      parameters: [{ name: 'limit', in: 'query', required: true, schema: { type: 'string' } }],
      requestBody: {
        required: true,
        content: { 'application/json': { schema: { properties: { text: { type: 'string', minLength: 2 } } } } },
      },
    });
  });
});

test.each([
  v.objectAsync({
    text: v.pipeAsync(
      v.string(),
      v.checkAsync(async (text) => text === 'free', 'Taken.'),
    ),
  }),
  z.object({ text: z.string().refine(async (text) => text === 'free', 'Taken.') }),
])('an asynchronous check is awaited', async (body) => {
  const send = async (text) => (await invoke(echoing({ body })({}), { body: { text } })).json();
  expect(await send('free')).toEqual({ body: { text: 'free' } });
  expect((await send('used')).errors).toEqual([{ name: 'text', reason: 'Taken.' }]);
});

const zodTree = z.object({ name: z.string(), children: z.lazy(() => z.array(zodTree)) });
const valibotTree = v.object({ name: v.string(), children: v.array(v.lazy(() => valibotTree)) });

test.each([zodTree, z.object({}).extend(zodTree.shape).meta({ id: 'Tree' }), valibotTree])(
  "a recursive schema's references hold inside the document",
  (body) => {
    const document = openApiDocument(head, { 'POST /a': echoing({ body }), 'POST /b': echoing({ body }) });
    const { schema } = document.paths['/b'].post.requestBody.content['application/json'];
    const fits = new Ajv2020({ strict: false })
      .removeKeyword('id')
      .compile({ ...schema, components: document.components });
    const tree = (name) => ({ name: 'a', children: [{ name: 'b', children: [{ name, children: [] }] }] });
    expect([fits(tree('c')), fits(tree(3))]).toEqual([true, false]);
  },
);

test('what cannot be used or documented fails by name', () => {
  expect(() => echoing({ body: { text: v.string() } })).toThrow("contract's body must be a Standard Schema");
  expect(() => openApiDocument(head, { 'POST /a': echoing({ body: mini.object({}) }) })).toThrow(
    'POST /a cannot be documented. This zod schema',
  );
  expect(() => openApiDocument(head, { '/a': echoing({}) })).toThrow('must be a method and a path');
  expect(() => openApiDocument(head, { 'GET /a': () => {} })).toThrow('must be a handler');
});

test("a path parameter's refusal is documented", () => {
  const route = echoing({ params: v.object({ id: v.pipe(v.string(), v.uuid()) }) });
  const { responses } = openApiDocument(head, { 'GET /a/{id}': route }).paths['/a/{id}'].get;
  expect(responses[400].description).toContain('invalid_parameters');
});

test('a route is documented however the framework lets its method be written', () => {
  const { paths } = openApiDocument(head, { 'POST /a': echoing({}), 'post /b': echoing({}), '* /c': echoing({}) });
  expect(paths['/b']).toEqual({ post: { ...paths['/a'].post, operationId: 'postB', summary: 'postB' } });
  expect(Object.keys(paths)).toEqual(['/a', '/b', '/c']);
});
