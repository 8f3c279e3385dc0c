/** Upper bounds. */
interface Target {
  must: number;
  aim?: number;
}

const short = (value: number): string => String(Number(value.toPrecision(3)));

export function note(measure: string, figures: string): void {
  console.log(`${' '.repeat(9)}${measure.padEnd(48)}${figures}`);
}

/** Prints a figure beside its target. A missed "must" fails the run. */
export function judge(measure: string, value: number, { must, aim }: Target, basis = ''): void {
  const met = value <= must;
  if (!met) process.exitCode = 1;
  const aimed = aim === undefined ? '' : `aim ${aim} ${value <= aim ? 'met' : 'not met'}`;
  const columns = [short(value).padEnd(8), `must ${must}`.padEnd(11), aimed.padEnd(18), basis];
  console.log(`${met ? 'met      ' : 'NOT MET  '}${measure.padEnd(48)}${columns.join('')}`.trimEnd());
}

export function judgeRatio(measure: string, [value, base]: [number, number], unit: string, target: Target): void {
  judge(measure, Number((value / base).toFixed(2)), target, `${short(value)} / ${short(base)} ${unit}`);
}
