import { spawnSync } from 'node:child_process';
import { cachedDataVersionTag } from 'node:v8';
import { expect, test } from 'vitest';
import { bundle } from '../../../plugins/build/bundle.ts';
import { loadBundle } from '../../../plugins/build/load.ts';
import { ROOT } from '../../support/stack.ts';

const handler = 'functions/service/public-probe.handler';
const [{ code }] = (await bundle(ROOT, [{ name: 'probe', handler, events: [{ httpApi: 'GET /public' }] }])).values();

// The tag is a digest of V8's version and flags.
test('in a process of its own, an API function sets flags that this V8 knows', () => {
  const tag = 'require("node:v8").cachedDataVersionTag()';
  const input = `const tagBefore = ${tag};\n${code}\nconsole.log(${tag} === tagBefore ? 'same' : 'changed')`;
  const { stdout, stderr } = spawnSync(process.execPath, [], { input, encoding: 'utf8' });
  expect([stdout, stderr]).toEqual(['changed\n', '']);
});

test('loaded into a shared process, it leaves them alone', () => {
  const before = cachedDataVersionTag();
  expect(loadBundle(code, import.meta.filename, {}).handler).toBeTypeOf('function');
  expect(cachedDataVersionTag()).toBe(before);
});
