import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '#cognito/wire';
import { xmlReply } from '../../../local/support/xml.ts';
import { product } from '../../../plugins/product.ts';
import { ROOT } from '../../support/stack.ts';

test.each([
  [product.name, `service: \${file(package.json):name}`],
  ['kept-name', 'service: kept-name # from before'],
])("an operator's command looks for the stack %s-dev", async (name, line) => {
  const cwd = mkdtempSync(join(tmpdir(), 'operator-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(join(ROOT, 'config.dev.yml'), join(cwd, 'config.dev.yml'));
  const service = readFileSync(join(ROOT, 'serverless.yml'), 'utf8');
  writeFileSync(join(cwd, 'serverless.yml'), service.replace(/^service:.*/m, line));

  const aws = await serve(0, async ({ body }) => {
    const Message = `Stack with id ${new URLSearchParams(body.toString()).get('StackName')} does not exist`;
    return xmlReply(400, 'ErrorResponse', { Error: { Code: 'ValidationError', Message } });
  });
  onTestFinished(aws.close);
  const env = { AWS_ENDPOINT_URL: `http://127.0.0.1:${aws.port}`, AWS_ACCESS_KEY_ID: 'a', AWS_SECRET_ACCESS_KEY: 'a' };
  const args = [join(ROOT, 'scripts/make-organiser.ts'), 'someone', '--stage=dev'];
  await expect(promisify(execFile)(process.execPath, args, { cwd, env })).rejects.toMatchObject({
    code: 1,
    stderr: `Stack with id ${name}-dev does not exist\n`,
  });
});
