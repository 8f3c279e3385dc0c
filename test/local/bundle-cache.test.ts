import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cachingBundler } from '../../local/lambda/bundle-cache.ts';
import { bundle } from '../../plugins/build/bundle.ts';

vi.mock('../../plugins/build/bundle.ts', { spy: true });

test('only functions whose sources changed are bundled again, also after a restart', async () => {
  const root = mkdtempSync(join(tmpdir(), 'bundles-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  let saves = 0;
  const save = (name, text) => {
    writeFileSync(join(root, name), text);
    utimesSync(join(root, name), ++saves, saves);
  };
  save('first.ts', "export const word = 'first';");
  save('other.ts', "export const word = 'other';");
  save('names.ts', "export { word } from './first.ts';");
  save('a.ts', "import { word } from './names.ts'; export const handler = () => word;");
  save('b.ts', 'export const handler = () => 2;');
  const definitions = ['a', 'b'].map((name) => ({ name, handler: `${name}.handler`, events: [] }));

  async function restart(file, seed?) {
    vi.mocked(bundle).mockClear();
    const bundles = await cachingBundler(join(root, file), seed && join(root, seed))(root, definitions);
    const built = vi.mocked(bundle).mock.calls.flatMap(([, stale]) => stale.map(({ name }) => name));
    return { built, a: bundles.get('a.cjs').code };
  }

  expect(await restart('seed.json')).toEqual({ built: ['a', 'b'], a: expect.stringContaining('first') });
  expect(await restart('own.json', 'seed.json')).toEqual({ built: [], a: expect.stringContaining('first') });
  // A file that leaves no code in the bundle still decides what is in it.
  save('names.ts', "export { word } from './other.ts';");
  expect(await restart('own.json', 'seed.json')).toEqual({ built: ['a'], a: expect.stringContaining('other') });
  expect((await restart('own.json', 'seed.json')).built).toEqual([]);
  writeFileSync(join(root, 'own.json'), '{"cut sho');
  expect(await restart('own.json', 'seed.json')).toEqual({ built: ['a'], a: expect.stringContaining('other') });
});
