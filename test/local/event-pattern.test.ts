import { expect, test } from 'vitest';
import { compilePattern } from '../../local/support/event-pattern.ts';

const event = { source: 'pipes', tags: ['a', 'b'], detail: { tenant: 'north', stars: 4, note: null } };

test.each([
  [{ source: ['cakes', 'pipes'], detail: { tenant: ['north'] } }, true],
  [{ source: ['pipes'], detail: { tenant: ['north-shop'] } }, false],
  [{ tags: ['b'], detail: { note: [null] } }, true],
  [{ detail: { stars: ['4'] } }, false],
  [{ detail: { stars: [{ numeric: ['>', 3, '<=', 4] }] } }, true],
  [{ detail: { stars: [{ numeric: ['>', 4] }] } }, false],
  [{ source: [{ prefix: 'pi' }], missing: { deep: [{ exists: false }] } }, true],
  [{ detail: [{ exists: true }] }, false],
  [{ source: [{ 'anything-but': { prefix: 'p' } }] }, false],
  [{ source: [{ 'anything-but': { prefix: ['c', 'p'] } }] }, false],
  [{ source: [{ 'anything-but': { 'equals-ignore-case': ['CAKES', 'PIPES'] } }] }, false],
  [{ source: [{ 'anything-but': { suffix: ['x', 'y'] } }] }, true],
  [{ source: [{ prefix: { 'equals-ignore-case': 'PI' } }] }, true],
  [{ source: [{ suffix: { 'equals-ignore-case': 'PI' } }] }, false],
  [{ missing: [{ 'anything-but': 'x' }] }, false],
  [{ $or: [{ source: ['cakes'] }, { source: [{ suffix: 'es' }] }] }, true],
])('%j matches: %s', (pattern, matches) => {
  expect(compilePattern(pattern)(event)).toBe(matches);
});

test('a pattern that cannot be judged is refused', () => {
  expect(() => compilePattern({ source: [{ cidr: '10.0.0.0/8' }] })).toThrow(/"cidr"/);
  expect(() => compilePattern({ source: [{ prefix: { wildcard: 'p*' } }] })).toThrow(/"wildcard"/);
  expect(() => compilePattern({ stars: [{ numeric: ['!=', 4] }] })).toThrow(/"!="/);
  expect(() => compilePattern('{"source":"pipes"}')).toThrow(/object or an array/);
});
