import { cpSync, mkdtempSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { ROOT } from './stack.ts';

/** A copy of the project that a test may edit. */
export function copyProject(): string {
  const copy = mkdtempSync(join(inject('scratch'), 'project-'));
  for (const name of readdirSync(ROOT).filter((entry) => !/^(\.|node_modules$|test$|bench$|dist$)/.test(entry))) {
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  return copy;
}
