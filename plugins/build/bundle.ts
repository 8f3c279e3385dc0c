import { relative, sep } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { type FunctionDefinition, handlerOf } from '../service.ts';
import { leanSdk } from './lean-sdk.ts';

/** Minified CommonJS from the packages' ES builds loads fastest; docs/performance.md has the figures. */
export function bundleOptions(root: string, definitions: FunctionDefinition[]): BuildOptions {
  return {
    absWorkingDir: root,
    entryPoints: [...new Set(definitions.map((definition) => `./${handlerOf(definition).module}.ts`))],
    outbase: root,
    outdir: root,
    outExtension: { '.js': '.cjs' },
    write: false,
    bundle: true,
    minify: true,
    platform: 'node',
    target: 'node24',
    format: 'cjs',
    mainFields: ['module', 'main'],
    external: definitions.flatMap(({ bundle }) => bundle?.packages ?? []),
    plugins: [leanSdk],
    define: { 'import.meta.dirname': '__dirname', 'import.meta.filename': '__filename' },
    // `import()` of a built-in module starts the ES module loader, and for node:http a second HTTP client too.
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    logLevel: 'silent',
  };
}

/** The code of each handler's module, by its path in the zip. */
export async function bundle(root: string, definitions: FunctionDefinition[]): Promise<Map<string, string>> {
  const { outputFiles = [] } = await build(bundleOptions(root, definitions));
  return new Map(outputFiles.map(({ path, text }) => [relative(root, path).replaceAll(sep, '/'), text]));
}
