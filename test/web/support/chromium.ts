import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

/** macOS and Windows keep their browsers off the PATH. */
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Chromium would otherwise call home. Whatever still tries finds that only this machine has a name. */
const STAY_LOCAL = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

type Found = { executablePath: string; env?: NodeJS.ProcessEnv };

export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ ...(await findChromium()), args: ['--disable-gpu', ...STAY_LOCAL] });
}

/** `CHROMIUM` is a path, or `bundled` for the one from npm. Finding none is a failure, never a skip. */
async function findChromium(): Promise<Found> {
  const { CHROMIUM: setting, PATH = '' } = process.env;
  if (setting === 'bundled') return bundled();
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM is set to ${setting}, which does not exist.`);
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const executablePath = setting || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
  return executablePath ? { executablePath } : bundled();
}

/** The package's own flags are left out: they turn off the same-origin policy, which these tests depend on. */
async function bundled(): Promise<Found> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The browser tests found no Chromium, Chrome or Edge. Install one, or set CHROMIUM to its path.');
  }
  const { default: packaged, inflate } = await import('@sparticuz/chromium');
  // A machine with no browser often lacks the NSS libraries too. The package unpacks its copy only on Lambda.
  const archive = join(import.meta.dirname, '../../../node_modules/@sparticuz/chromium/bin/al2023.tar.br');
  const [executablePath, libraries] = await Promise.all([packaged.executablePath(), inflate(archive)]);
  const env = { ...process.env, LD_LIBRARY_PATH: join(libraries, 'lib'), FONTCONFIG_PATH: join(tmpdir(), 'fonts') };
  return { executablePath, env };
}
