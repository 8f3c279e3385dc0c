import { expect, test } from 'vitest';
import { inGroups } from '../../../lib/access/codes.ts';
import { newAbout } from '../../../lib/tastings/create.ts';
import { newJoinCode, readJoinCode } from '../../../lib/tastings/join-code.ts';
import { newPieId, tagOf } from '../../../lib/tastings/keys.ts';
import { placingsOf } from '../../../lib/tastings/results.ts';

test('a join code has 60 bits: each of its 12 places takes each of 32 characters', () => {
  const codes = Array.from({ length: 2000 }, newJoinCode);
  expect(new Set(codes).size).toBe(2000);
  const choices = [...codes[0]].map((_, place) => new Set(codes.map((code) => code[place])).size);
  expect(choices).toEqual(Array(12).fill(32));
  expect(codes.map((code) => readJoinCode(inGroups(code)))).toEqual(codes);
});

test.each([
  ['7k3m q9xd\u00a02vtb\n', '7K3MQ9XD2VTB'],
  ['oOiI–lL01—ABCD', '00111101ABCD'],
  ['7K3M-Q9XD-2VT', undefined],
  ['7K3M-Q9XD-2VTU', undefined],
])('%j is read as %s', (typed, code) => {
  expect(readJoinCode(typed)).toBe(code);
});

test('ranks go by the exact mean, not the one that is shown', () => {
  // 13/3 and 26/6 are equal; 433/100 only rounds to the same 4.33.
  const votes = [
    [...Array(33).fill(5), ...Array(67).fill(4)],
    [5, 4, 4],
    [5, 5, 5, 5, 5, 1],
  ];
  const about = newAbout('host', { name: 'Close', blind: false });
  const pies = votes.map(() => ({ id: newPieId(about.id) }));
  const ballots = votes.flatMap((stars, index) => stars.map((given) => ({ [index + 1]: given })));
  const tasting = { ...about, pies, ballots, tags: pies.map(({ id }) => tagOf(id)) };
  const placings = placingsOf({ tasting, member: { id: 'host', votes: {} } });
  expect(placings.map(({ label, rank, rating }) => [label, rank, rating.avg])).toEqual([
    [2, 1, 4.33],
    [3, 1, 4.33],
    [1, 3, 4.33],
  ]);
});
