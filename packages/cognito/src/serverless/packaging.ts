import { posix, relative, resolve, sep } from 'node:path';
import { DATA_FILES } from '../server/data-files.ts';
import type { Serverless } from './service.ts';

/** The framework zips all that is in the service's folder, and would send private keys and users to AWS. */
export function excludeData({ service, serviceDir }: Serverless): void {
  const data = service.custom?.cognito?.data;
  if (!data || typeof data !== 'string') return;
  const path = relative(serviceDir, resolve(serviceDir, data)).replaceAll(sep, '/');
  // On Windows the framework takes a backslash for a slash, so a glob's own characters cannot be escaped.
  const folder = path.replace(/[!*()[\]{}|]/g, '?');
  const files = ['.gitignore', ...DATA_FILES].map((pattern) => posix.join(folder, pattern));

  service.package ??= {};
  service.package.patterns = [...(service.package.patterns ?? []), ...files.map((file) => `!${file}`)];
  // A function's own patterns are applied later, and could take the files back in. The framework drops a pattern
  // that it has had already, hence the other spelling.
  for (const { package: own } of Object.values(service.functions)) {
    if (own?.patterns) own.patterns = [...own.patterns, ...files.map((file) => `!./${file}`)];
  }
}
