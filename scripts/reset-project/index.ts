// npm run reset-project -- <name>. docs/make-it-yours.md says what it leaves.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, globSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { product } from '../../plugins/product.ts';
import { DEPENDENCIES, FILES, NOW_FOR_TESTS, PASSAGES, SCRIPTS } from './challenge.ts';
import { reasonToRefuse } from './refusals.ts';

const PARTNERS = `partners:
  example-partner:
    requestsPerMinute: 600
    clients:
      example-partner: [notes/write]
`;

const read = (file: string): string => readFileSync(file, 'utf8');
const edit = (file: string, change: (text: string) => string): void => writeFileSync(file, change(read(file)));
const run = (command: string): unknown => execSync(command, { stdio: 'pipe' });

// biome-ignore lint/suspicious/noExplicitAny: the files are this project's own
function editJson(file: string, change: (json: any) => void): void {
  const json = JSON.parse(read(file));
  change(json);
  writeFileSync(file, `${JSON.stringify(json, null, 2)}\n`);
}

function putInTheExample(name: string): void {
  cpSync('starter', '.', { recursive: true });
  edit('README.md', (text) => text.replaceAll('%NAME%', name));
  edit('docs/data.md', (text) => text.replace('|---|---|', '$&\n| the notes table | [notes](notes.md#storage) |'));
  edit('serverless.yml', (text) =>
    text
      .replace(/^.*functions\/stack\/.*$/m, (line) => `${line}\n${line.replace('stack', 'notes')}`)
      .replace(/^.*resources\/alerts\.yml.*$/m, (line) => `${line}\n${line.replace('alerts', 'notes')}`),
  );
  for (const list of ['subjects/index.ts', 'web/subjects.ts'])
    edit(list, (text) => `${text}export { notes } from './notes/index.ts';\n`);
  for (const config of globSync('config.*.yml'))
    edit(config, (text) =>
      text.replace(/^partners:\s*\n( .*\n)+/m, config.includes('.dev.') ? PARTNERS : 'partners: {}\n'),
    );
}

function takeOutTheChallenge(): void {
  for (const path of globSync(FILES)) rmSync(path, { recursive: true, force: true });
  for (const [file, passage] of Object.entries(PASSAGES)) edit(file, (text) => text.replace(passage, ''));
  // A table's row that links to a file is that file's line in a list.
  for (const page of globSync('docs/*.md')) {
    const isStale = (row: string): boolean =>
      [...row.matchAll(/(?<=\]\()[^):#]+(?=[)#])/g)].some(([path]) => !existsSync(join(dirname(page), path)));
    edit(page, (text) => text.replace(/^\|.*\r?\n/gm, (row) => (isStale(row) ? '' : row)));
  }
  for (const file of ['tsconfig.json', 'web/tsconfig.json']) {
    editJson(file, (config) => {
      delete config.compilerOptions.rootDirs;
      config.include = config.include.filter((path: string) => globSync(join(dirname(file), path)).length > 0);
    });
  }
}

function renamePackage(name: string): void {
  renameSync(`bin/${product.name}.js`, `bin/${name}.js`);
  editJson('package.json', (json) => {
    Object.assign(json, { name, version: '0.1.0', bin: { [name]: `bin/${name}.js` }, private: true });
    json.description = json.description.replace(', DynamoDB and S3', ' and DynamoDB');
    delete json.exports;
    json.files = json.files.filter((path: string) => globSync(path).length > 0);
    json.scripts.prepare = json.scripts.prepare.replace(/^tsc .* && \((.*)\)$/, '$1');
    for (const script of SCRIPTS) delete json.scripts[script];
    for (const moved of NOW_FOR_TESTS) json.devDependencies[moved] = json.dependencies[moved];
    for (const unused of [...DEPENDENCIES, ...NOW_FOR_TESTS]) delete json.dependencies[unused];
    for (const unused of DEPENDENCIES) delete json.devDependencies[unused];
  });
  run('npm install --package-lock-only --ignore-scripts --prefer-offline --no-audit --no-fund --loglevel=error');
}

/** Its people and ids would not suit the new service, but it may hold things that are worth keeping. */
function setLocalDataAside(): void {
  if (!existsSync('.local')) return;
  renameSync('.local', '.local-before-reset');
  mkdirSync('.local');
  renameSync('.local-before-reset', '.local/before-reset');
  console.log('The local stack starts afresh. Its old data is in .local/before-reset.');
}

process.chdir(join(import.meta.dirname, '../..'));
const args = process.argv.slice(2);
const reason = reasonToRefuse(args);
if (reason) {
  console.error(`${reason}\nNothing was changed.`);
  process.exit(1);
}

const name = args[0] as string;
try {
  putInTheExample(name);
  takeOutTheChallenge();
  renamePackage(name);
  run('npx biome check --write subjects web/subjects.ts tsconfig.json web/tsconfig.json test/unit');
  setLocalDataAside();
} catch (error) {
  console.error(
    `${(error as Error).message}\nThe reset stopped half way. To undo it: git reset --hard && git clean -fd`,
  );
  process.exit(1);
}
console.log(`This is now ${name}. Commit it, then run: npm install && npm start
docs/make-it-yours.md shows how to turn the example into a subject of your own.`);
