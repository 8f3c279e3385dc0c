import { parseArgs, styleText } from 'node:util';
import { type Afterwards, accountFor } from './account.ts';
import { type Check, need, senderTo } from './site.ts';
import { checkAsTaster } from './taster.ts';
import { checkAsVisitor } from './visitor.ts';

const HELP = `Checks a running stage from outside, and removes what it made.

Usage
  npm run smoke -- <url> [--read-only]

It signs in with a temporary account, for which a deployed stage needs your AWS credentials. To use an account of your
own, set SMOKE_USERNAME and SMOKE_PASSWORD. With --read-only it signs in as nobody and changes nothing.`;

const OPTIONS = { 'read-only': { type: 'boolean' }, help: { type: 'boolean', short: 'h' } } as const;
const LOOPBACK = ['localhost', '127.0.0.1'];

let isInterrupted = false;
const leftovers: Parameters<Afterwards>[] = [];
const afterwards: Afterwards = (...leftover) => leftovers.unshift(leftover);

function fail(title: string, error: Error): false {
  console.log(`${styleText('red', 'FAILED')}  ${title}\n        ${error.message}`);
  process.exitCode = 1;
  return false;
}

const check: Check = async (title, run) => {
  if (isInterrupted) return false;
  try {
    await run();
    console.log(`${styleText('green', 'ok')}      ${title}`);
    return true;
  } catch (error) {
    return fail(title, error as Error);
  }
};

function siteOf([address = '', ...rest]: string[]): URL {
  const site = URL.parse(address);
  need(site && /^https?:$/.test(site.protocol) && rest.length === 0, `Give one address, with its scheme.\n\n${HELP}`);
  need(site.protocol === 'https:' || LOOPBACK.includes(site.hostname), 'Only a local stack may be called over http.');
  return site;
}

async function main(): Promise<void> {
  const { values: flags, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  if (flags.help) return console.log(HELP);
  const site = siteOf(positionals);
  const send = senderTo(site);
  // The step in hand is let finish, so that nothing is made after the cleaning up.
  process.on('SIGINT', () => {
    console.log('Stopping after this step, to clean up.');
    isInterrupted = true;
    process.exitCode = 130;
  });

  let poolId = '';
  const isUp = await check('The API answers', async () => {
    poolId = (await send('GET /', 200)).json?.cognito?.poolId;
    need(poolId, `${site.origin} is not the Mince Pie Challenge: its root names no user pool.`);
  });
  if (!isUp) return;
  await checkAsVisitor(check, send);
  if (!flags['read-only']) await checkAsTaster(check, send, () => accountFor(site, poolId, afterwards), afterwards);
  for (const [what, undo] of leftovers) await undo().catch((error) => fail(`Removing ${what}`, error));
  console.log(process.exitCode ? `\n${site.origin} did not pass.` : `\n${site.origin} passed.`);
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
