import { stringify } from 'csv-stringify/sync';
import { type Pie, ratingOf, STARS } from '../pies/pie.ts';

const HEADING = ['ref', 'name', 'id', 'avg', 'total', ...STARS.map((stars) => `stars${stars}`)];

const MONTH =
  '(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?)';

/** What a spreadsheet would not show as typed, quotes or no quotes. */
const NOT_TAKEN_AS_TEXT = [
  // Formulas. Text that has an apostrophe of its own gets another, so that dropping one always restores a cell.
  /^\s*[=+\-@＝＋－＠']/,
  // Numbers, dates and times, such as 007, 1/2, 12E3 or a barcode. A short whole number survives.
  /^(?![1-9]\d{0,10}$)(?=.*\d)[\d\s.,:/%()£$€-]+(e[+-]?\d+|[ap]m)?$/i,
  new RegExp(String.raw`^(?=.*\d)[\d\s/-]*${MONTH}[\d\s,./-]*$`, 'i'),
  /^(true|false)$/i,
];

const asText = (value: string): string =>
  NOT_TAKEN_AS_TEXT.some((pattern) => pattern.test(value)) ? `'${value}` : value;

/** Without the byte-order mark, Excel reads UTF-8 as the machine's own code page and garbles accents. */
export function csvOf(pies: Pie[]): string {
  const rows = pies.map((pie) => {
    const { avg, total, distribution } = ratingOf(pie);
    return [asText(pie.ref ?? ''), asText(pie.name), pie.id, avg, total, ...distribution];
  });
  return stringify([HEADING, ...rows], { bom: true, record_delimiter: 'windows', quoted_match: /[;\t]/ });
}
