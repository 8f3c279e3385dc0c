import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { bundledChromium } from './bundled-chromium.ts';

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

export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ ...(await findChromium()), args: ['--disable-gpu', ...STAY_LOCAL] });
}

/** `CHROMIUM` is a path, or `bundled` for the one from npm. Finding none is a failure, never a skip. */
async function findChromium() {
  const { CHROMIUM: setting, PATH = '' } = process.env;
  if (setting === 'bundled') return bundledChromium();
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM is set to ${setting}, which does not exist.`);
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const executablePath = setting || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
  return executablePath ? { executablePath } : bundledChromium();
}
