import { appendFileSync, existsSync, readFileSync } from 'node:fs';

const FORMAT = 1;

/** What each target was sent, one JSON line for each event. */
export class Deliveries {
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
  }

  add(target: string, event: object): void {
    // The line break comes first, so that a line cut short by a kill cannot spoil the next.
    appendFileSync(this.#file, `\n${JSON.stringify({ format: FORMAT, target, event })}\t`);
  }

  to(target: string): object[] {
    const lines = existsSync(this.#file) ? readFileSync(this.#file, 'utf8').split('\n') : [];
    const entries = lines.filter((line) => line.endsWith('\t')).map((line) => JSON.parse(line));
    const foreign = entries.find(({ format }) => format !== FORMAT);
    if (foreign) throw new Error(`${this.#file} has format ${foreign.format}; this version reads ${FORMAT}.`);
    return entries.filter((entry) => entry.target === target).map(({ event }) => event);
  }
}
