import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf } from '../../../lib/partners/csv.ts';
import { newPie } from '../../../lib/pies/writes.ts';

const cellsFor = (text) => {
  const [{ ref, name }] = parse(csvOf([newPie(text, { tenant: 't', ref: text })]), { bom: true, columns: true });
  return [ref, name];
};

test('the sheet has a byte-order mark, CRLF lines and numbers as numbers', () => {
  const pie = { ...newPie('Crème "brûlée", 6', { tenant: 't', ref: 'A1' }), id: 'x', stars4: 1, stars5: 1 };
  expect(csvOf([pie])).toBe(
    '\uFEFFref,name,id,avg,total,stars1,stars2,stars3,stars4,stars5\r\nA1,"Crème ""brûlée"", 6",x,4.5,2,0,0,0,1,1\r\n',
  );
});

test.each([
  '=1+1',
  '+44',
  '-2',
  '@SUM(A1)',
  ' =A1',
  '＝1',
  "'Tis",
  '007',
  '1/2',
  '12E3',
  '5012345678900',
  'DEC25',
  '25 December',
  'TRUE',
  '50%',
])('%s is marked as text', (text) => {
  expect(cellsFor(text)).toEqual([`'${text}`, `'${text}`]);
});

test.each(['Classic', '1001', 'MP-001', '6 mince pies', 'Marzipan 2', 'May', '百果馅饼'])(
  '%s is left alone',
  (text) => {
    expect(cellsFor(text)).toEqual([text, text]);
  },
);

test('dropping one leading apostrophe restores any text', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (text) => {
      for (const cell of cellsFor(text)) {
        expect(cell).not.toMatch(/^[=+\-@]/);
        expect(cell.replace(/^'/, '')).toBe(text);
      }
    }),
    { seed: 5, numRuns: 300 },
  );
});
