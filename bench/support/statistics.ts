export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

/**
 * Takes every sample once a round, in an order that alternates, and gives each one's median. Whatever else the machine
 * is doing then falls on all alike.
 */
export async function interleave<Name extends string>(
  rounds: number,
  samplers: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number>> {
  const series = (Object.keys(samplers) as Name[]).map((name) => ({ name, samples: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { name, samples } of round % 2 ? series.toReversed() : series) samples.push(await samplers[name]());
  }
  return Object.fromEntries(series.map(({ name, samples }) => [name, median(samples)])) as Record<Name, number>;
}
