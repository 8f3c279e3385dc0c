import { exec } from 'node:child_process';
import { hash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import { promisify } from 'node:util';

/** Types, readmes and C++ sources. Licences stay. */
const NOT_RUN = /\.(d\.[cm]?ts|cc|h|gyp)$|\/README\.md$/;

interface Locked {
  version: string;
  os?: string[];
  cpu?: string[];
  libc?: string[];
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

/** The `packages` of a lockfile, by where each is installed. */
type Lock = Record<string, Locked>;

export interface Target {
  /** The folder with `package-lock.json`. */
  root: string;
  architecture: 'arm64' | 'x86_64';
}

/**
 * The files of packages that cannot be bundled, by their path in a function's zip.
 * Their binaries are Lambda's, whatever this machine is: npm installs them from the lockfile, checking each hash.
 */
export async function nativePackageFiles(names: string[], target: Target): Promise<Record<string, Uint8Array>> {
  const folder = await install(names, target);
  const files: Record<string, Uint8Array> = {};
  const entries = await readdir(join(folder, 'node_modules'), { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((entry) => entry.isFile() && !entry.name.startsWith('.'))
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .filter((path) => !path.includes('/.bin/') && !NOT_RUN.test(path));
  for (const path of paths.sort()) files[path] = await readFile(join(folder, path));
  return files;
}

async function install(names: string[], { root, architecture }: Target): Promise<string> {
  const { packages } = JSON.parse(await readFile(join(root, 'package-lock.json'), 'utf8')) as { packages: Lock };
  const needed = lockedTree(packages, names);
  const dependencies = Object.fromEntries(names.map((name) => [name, needed[`node_modules/${name}`]?.version]));
  const lockfile = JSON.stringify({ lockfileVersion: 3, packages: { '': { dependencies }, ...needed } });
  const cpu = architecture === 'arm64' ? 'arm64' : 'x64';
  const platform = `--os=linux --libc=glibc --cpu=${cpu}`;
  const folder = join(root, 'node_modules/.cache/native-packages', hash('sha256', platform + lockfile).slice(0, 16));
  if (existsSync(folder)) return folder;

  // Installed aside and then renamed, so that the cache never holds half an installation.
  await mkdir(dirname(folder), { recursive: true });
  const draft = await mkdtemp(`${folder}-`);
  try {
    await writeFile(join(draft, 'package.json'), JSON.stringify({ dependencies }));
    await writeFile(join(draft, 'package-lock.json'), lockfile);
    const options = '--prefix=. --include=optional --ignore-scripts --prefer-offline --no-audit --no-fund';
    await promisify(exec)(`npm ci ${platform} ${options}`, { cwd: draft });
    checkBinaries(draft, needed, cpu);
    await rename(draft, folder).catch((error) => {
      if (!existsSync(folder)) throw error;
    });
    return folder;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** The named packages and all that they depend on, each found as Node would find it. */
function lockedTree(lock: Lock, names: string[]): Lock {
  const tree: Lock = {};
  const add = (name: string, from: string): void => {
    const path = `${from}node_modules/${name}`;
    const locked = lock[path];
    if (!locked && !from) throw new Error(`package-lock.json has no package "${name}". Run npm install.`);
    if (!locked) {
      add(name, from.slice(0, from.lastIndexOf('node_modules/')));
    } else if (!tree[path]) {
      tree[path] = locked;
      for (const child of Object.keys({ ...locked.dependencies, ...locked.optionalDependencies }))
        add(child, `${path}/`);
    }
  };
  for (const name of names) add(name, '');
  return tree;
}

/** Binaries are optional dependencies, and npm says nothing when one of those fails to arrive or fails its hash. */
function checkBinaries(folder: string, needed: Lock, cpu: string): void {
  const missing = Object.entries(needed)
    .filter(([, it]) => it.os?.includes('linux') && it.cpu?.includes(cpu) && !it.libc?.includes('musl'))
    .filter(([path]) => !existsSync(join(folder, path)))
    .map(([path]) => path.replace(/.*node_modules\//, ''));
  if (missing.length > 0) {
    const causes = 'the registry is out of reach, or the download does not match package-lock.json';
    throw new Error(`npm could not install ${missing.join(' and ')} for Lambda: ${causes}.`);
  }
}
