import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nativePackageFiles } from '../../../plugins/build/native-packages.ts';

const target = { root: join(import.meta.dirname, '../../..'), architecture: 'arm64' };
const ELF_AARCH64 = 183;

test("a native package's binaries are Lambda's alone, whatever this machine is", async () => {
  const files = await nativePackageFiles(['sharp'], target);
  const binaries = Object.keys(files).filter((path) => /\.(node|dll|dylib|so[.\d]*)$/.test(path));
  expect(binaries.map((path) => path.split('/')[2])).toEqual(['sharp-libvips-linux-arm64', 'sharp-linux-arm64']);
  for (const path of binaries) expect(Buffer.from(files[path]).readUInt16LE(18)).toBe(ELF_AARCH64);
  expect(files).toHaveProperty(['node_modules/detect-libc/package.json']);
});

test('a package that is not in the lockfile is named', async () => {
  await expect(nativePackageFiles(['shrap'], target)).rejects.toThrow('package-lock.json has no package "shrap"');
});
