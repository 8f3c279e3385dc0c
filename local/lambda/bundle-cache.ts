import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { version } from 'esbuild';
import { writeWhole } from '#cognito/wire';
import { type Bundle, type Bundler, bundle, bundlePathOf } from '../../plugins/build/bundle.ts';
import { product } from '../../plugins/product.ts';
import type { FunctionDefinition, Serverless } from '../../plugins/service.ts';

type Kept = Record<string, Bundle & { fingerprint: string }>;

/** Beside a bundle's own sources, these decide what it holds. */
const RECIPE = ['plugins/build/bundle.ts', 'plugins/build/lean-sdk.ts', 'tsconfig.json', 'package-lock.json'];

export const prebuiltFile = (root: string): string => join(root, 'node_modules/.cache', product.name, 'bundles.json');

/** Run by `npm ci`, since bundling every function is half of a first start. */
export async function prebuild({ serviceDir, service }: Serverless): Promise<void> {
  await cachingBundler(prebuiltFile(serviceDir))(serviceDir, Object.values(service.functions));
}

/** Bundles only the functions whose sources have changed. For the local stack alone: a deploy always builds afresh. */
export function cachingBundler(file: string, seedFile?: string): Bundler {
  const kept = read(file);
  const seeds = seedFile ? read(seedFile) : {};

  return async (root, definitions) => {
    const startedAt = Date.now();
    const bundles = new Map<string, Bundle>();
    const before = fingerprinter(root);
    const stale = definitions.filter((definition) => {
      const path = bundlePathOf(definition);
      const found = [kept[path], seeds[path]].find((old) => old && old.fingerprint === before(definition, old.sources));
      if (found) bundles.set(path, found);
      return !found;
    });
    if (stale.length === 0) return bundles;

    const built = await bundle(root, stale);
    const after = fingerprinter(root, startedAt);
    for (const definition of stale) {
      const path = bundlePathOf(definition);
      const fresh = built.get(path) as Bundle;
      bundles.set(path, fresh);
      kept[path] = { ...fresh, fingerprint: after(definition, fresh.sources) };
    }
    write(file, kept);
    return bundles;
  };
}

/** A file saved after `readAt` may have been read before the save, so it gets a mark that will never match. */
function fingerprinter(
  root: string,
  readAt = Number.POSITIVE_INFINITY,
): (definition: FunctionDefinition, sources: string[]) => string {
  const marks = new Map<string, string>();
  function markOf(source: string): string {
    if (!marks.has(source)) {
      const path = resolve(root, source);
      const savedAt = statSync(path, { throwIfNoEntry: false })?.mtimeMs;
      if (savedAt === undefined) marks.set(source, 'absent');
      else marks.set(source, savedAt >= readAt ? 'unsure' : hash('sha256', readFileSync(path)));
    }
    return marks.get(source) as string;
  }
  return (definition, sources) =>
    hash('sha256', JSON.stringify([version, definition.bundle, [...RECIPE, ...sources].map(markOf)]));
}

/** A cache that is missing or damaged is only a slower start. */
function read(file: string): Kept {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch {
    return {};
  }
}

function write(file: string, kept: Kept): void {
  mkdirSync(dirname(file), { recursive: true });
  writeWhole(file, JSON.stringify(kept));
}
