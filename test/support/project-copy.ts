import { cpSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { stringify } from 'yaml';
import { ROOT } from './stack.ts';

/** A copy of the project that a test may edit. */
export function copyProject(into = inject('scratch')): string {
  const copy = mkdtempSync(join(into, 'project-'));
  for (const name of readdirSync(ROOT).filter((entry) => !/^(\.|node_modules$|test$|bench$|dist$)/.test(entry))) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  return copy;
}

/**
 * Adds a file of functions and one of resources to a copy, as someone with a subject of their own would. Give them
 * names that the project itself will never take.
 */
export function addToProject(root: string, parts: { functions: object; resources: object }): void {
  let service = readFileSync(join(root, 'serverless.yml'), 'utf8');
  for (const [list, content] of Object.entries(parts)) {
    writeFileSync(join(root, list, 'added-by-test.yml'), stringify(content, { aliasDuplicateObjects: false }));
    service = service.replace(`\n${list}:\n`, `\n${list}:\n  - \${file(${list}/added-by-test.yml)}\n`);
  }
  writeFileSync(join(root, 'serverless.yml'), service);
}
