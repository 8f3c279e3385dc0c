import { expect, test } from 'vitest';
import { mixedLoad } from '../../../bench/support/mixed-load.ts';
import { stackToBreak } from '../../support/faults.ts';

const stack = await stackToBreak();

// `npm run bench -- load` keeps this up for a minute, and watches memory.
test('a mixed load ends with no 5xx and exact totals', async () => {
  const { statuses, mismatches } = await mixedLoad(stack, 4);
  expect(Object.keys(statuses).filter((status) => !['403', '404'].includes(status))).toEqual(['200', '201', '204']);
  expect(mismatches).toEqual([]);
});
