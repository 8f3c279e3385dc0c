import { resolve } from 'node:path';
import { parseArgs, styleText } from 'node:util';
import { checklistOf, type Item } from './checklist.ts';
import { type Packaged, packageAfresh, readPackaged } from './packaged.ts';

const HELP = `Packages a stage and holds its template against the go-live checklist. It needs no AWS credentials.

Usage
  npm run check:golive -- [--stage prod] [--settings <config file>]
  npm run check:golive -- --package <folder that serverless package wrote>

It exits with 0 when every item that can be checked is met, 1 when one is not, and 2 when it cannot tell.`;

const OPTIONS = {
  stage: { type: 'string' },
  settings: { type: 'string' },
  package: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const COLOURS = { met: 'green', 'not met': 'red', 'your task': 'yellow' } as const;

/** npm runs scripts from the project's root, wherever it was called. */
const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

function packageStage(stage: string, settings?: string): Promise<Packaged> {
  console.error(`Packaging ${stage}...`);
  return packageAfresh(stage, settings && fromCaller(settings));
}

function print(items: Item[], { stackName, region }: Packaged): void {
  console.log(`\nGo-live checklist for ${stackName} (${region})\n`);
  for (const { state, title, notes } of items) {
    console.log(`  ${styleText(COLOURS[state], state.padEnd(9))}  ${title}`);
    for (const note of notes) console.log(`               ${note}`);
  }
  const count = (wanted: Item['state']): number => items.filter(({ state }) => state === wanted).length;
  console.log(`\n${count('met')} met, ${count('not met')} not met, ${count('your task')} for you to do.`);
}

async function main(): Promise<void> {
  const { values: flags } = parseArgs({ options: OPTIONS });
  if (flags.help) return console.log(HELP);
  const packaged = await (flags.package
    ? readPackaged(fromCaller(flags.package))
    : packageStage(flags.stage ?? 'prod', flags.settings));
  if (flags.stage && flags.stage !== packaged.stage)
    throw new Error(`${flags.package} holds the stage ${packaged.stage}, not ${flags.stage}.`);
  const items = checklistOf(packaged);
  print(items, packaged);
  if (items.some(({ state }) => state === 'not met')) process.exitCode = 1;
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 2;
});
