/**
 * Time and peak memory of the photo pipeline, each file in a fresh process as in a cold Lambda.
 *
 *   npx node bench/photos.ts [--all]     --all adds the other formats at their largest, and takes minutes
 */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Sharp } from 'sharp';
import { renderPhoto } from '../lib/photos/images/render.ts';
import { nclx } from '../test/support/photos/boxes.ts';
import { gridHeic } from '../test/support/photos/heic.ts';
import { av1, still, withBoxes } from '../test/support/photos/heif.ts';
import { quarters } from '../test/support/photos/patterns.ts';
import { peakMegabytes } from './support/peak-memory.ts';

/** Making the files takes longer than reading them. Delete this folder after changing a case. */
const CACHE = join(import.meta.dirname, '../node_modules/.cache/bench-photos');

const largest = (grain = 0): Sharp => quarters(16_800, 12_500, grain);

const USUAL: Record<string, () => Promise<Buffer> | Buffer> = {
  '12 MP JPEG': () => quarters(4032, 3024, 40).withMetadata({ orientation: 6 }).jpeg({ quality: 88 }).toBuffer(),
  '12 MP HEIC': () => gridHeic({ width: 4032, height: 3024, quarterTurns: 3 }),
  '12 MP HDR AVIF': async () =>
    still(withBoxes(await av1(quarters(4032, 3024, 40), { bitdepth: 10, quality: 50 }), nclx(9, 16))),
  '210 MP JPEG': () => largest(40).jpeg({ quality: 72 }).toBuffer(),
  '210 MP HEIC': () => gridHeic({ width: 16_800, height: 12_500, quarterTurns: 3 }),
};

/** Their decoders hold the whole image, so these set the function's memory. */
const HUNGRY: typeof USUAL = {
  '210 MP progressive JPEG': () =>
    largest(40).jpeg({ quality: 55, progressive: true, chromaSubsampling: '4:4:4' }).toBuffer(),
  '210 MP interlaced 16-bit PNG': () =>
    largest().ensureAlpha(0.5).toColourspace('rgb16').png({ progressive: true }).toBuffer(),
  '210 MP GIF': () => largest().gif({ effort: 1, dither: 0 }).toBuffer(),
  '210 MP lossless WebP': () => quarters(16_000, 13_125).webp({ lossless: true, effort: 0 }).toBuffer(),
  '110 MP 12-bit AVIF': () => quarters(11_000, 10_000).avif({ effort: 0, bitdepth: 12 }).toBuffer(),
};

async function measure(path: string): Promise<void> {
  const file = await readFile(path);
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  await renderPhoto(file);
  const { user, system } = process.cpuUsage(cpuBefore);
  const result = {
    'file MB': round(file.length / 2 ** 20),
    seconds: round((performance.now() - started) / 1000),
    'CPU seconds': round((user + system) / 1e6),
    'peak MB': Math.round(peakMegabytes()),
  };
  console.log(JSON.stringify(result));
}

async function compare(cases: typeof USUAL): Promise<void> {
  await mkdir(CACHE, { recursive: true });
  const rows: Record<string, object> = {};
  let baseline: number | undefined;
  for (const [name, make] of Object.entries(cases)) {
    const path = join(CACHE, name);
    if (!existsSync(path)) await writeFile(path, await make());
    const once = (): { seconds: number } =>
      JSON.parse(execFileSync(process.execPath, [import.meta.filename, '--measure', path], { encoding: 'utf8' }));
    const runs = name.startsWith('12 MP') ? 5 : 1;
    const median = Array.from({ length: runs }, once).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
    if (!median) continue;
    baseline ??= median.seconds;
    rows[name] = { ...median, 'time against the first': round(median.seconds / baseline) };
  }
  console.log(
    `Median of 5 runs at 12 MP, one run above that, on ${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`,
  );
  console.table(rows);
}

const round = (value: number): number => Number(value.toPrecision(3));

export const run = ({ all = false } = {}): Promise<void> => compare(all ? { ...USUAL, ...HUNGRY } : USUAL);

if (import.meta.main) {
  const { values } = parseArgs({ options: { all: { type: 'boolean' }, measure: { type: 'string' } } });
  await (values.measure ? measure(values.measure) : run(values));
}
