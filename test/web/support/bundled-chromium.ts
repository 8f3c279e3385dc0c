import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { vi } from 'vitest';
import { ROOT } from '../../support/stack.ts';

const PACKAGE = join(ROOT, 'node_modules/@sparticuz/chromium');

/** A machine with no browser often lacks the NSS libraries and fonts too, so those come along. */
const ARCHIVES = ['chromium.br', 'swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br'];

/** The Chromium that ships in npm. Its own flags are not used: they turn off the same-origin policy. */
export async function bundledChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The browser tests found no Chromium, Chrome or Edge. Install one, or set CHROMIUM to its path.');
  }
  const { version } = JSON.parse(await readFile(join(PACKAGE, 'package.json'), 'utf8'));
  const home = join(ROOT, 'node_modules/.cache', `chromium-${version}`);
  if (!existsSync(home)) await unpack(home);
  return {
    executablePath: join(home, 'chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: join(home, 'al2023/lib'), FONTCONFIG_FILE: join(home, 'fonts.conf') },
  };
}

/** Aside and then renamed: two test files start at once, and neither may run a half-written browser. */
async function unpack(home: string) {
  const { inflate } = await import('@sparticuz/chromium');
  await mkdir(dirname(home), { recursive: true });
  const aside = await mkdtemp(`${home}-`);
  // The package unpacks to the temporary folder and nowhere else.
  vi.stubEnv('TMPDIR', aside);
  try {
    await Promise.all(ARCHIVES.map((archive) => inflate(join(PACKAGE, 'bin', archive))));
    const fonts = '<dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
    await writeFile(join(aside, 'fonts.conf'), `<fontconfig>${fonts}</fontconfig>`);
    await rename(aside, home);
  } catch (error) {
    if (!existsSync(home)) throw error;
  } finally {
    vi.unstubAllEnvs();
    await rm(aside, { recursive: true, force: true });
  }
}
