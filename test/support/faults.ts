import { afterAll, expect } from 'vitest';
import { type Fault, faultSchema } from '../../local/stack/faults.ts';
import { control, type Stack, type StackOptions, startStack } from './stack.ts';

export const KINDS = faultSchema.entries.kind.options;

/** A stack for one test file to break. Its limits are out of reach, since a failed request is counted too. */
export async function stackToBreak(settings: StackOptions['settings'] = {}) {
  const rateLimits = { writesPerPerson: 100_000, authCallsPerAddress: 100_000 };
  const stack = await startStack({ settings: { rateLimits, ...settings } });
  afterAll(() => stack.stop());
  return stack;
}

/** Does the work with the fault set, and fails unless the fault struck. */
export async function during<T>(stack: Stack, fault: Fault, work: () => Promise<T>): Promise<T> {
  await control(stack, 'POST /faults', fault);
  let result: T;
  let struck: number;
  try {
    result = await work();
  } finally {
    [{ struck }] = await control(stack, 'DELETE /faults');
  }
  expect(struck, 'requests that the fault struck').toBeGreaterThan(0);
  return result;
}

/** A busy machine only ever adds time, so the fastest of a few tries shows what the code allows. */
export async function expectWithin(ms: number, name: string, work: () => Promise<void>) {
  let fastest = Number.POSITIVE_INFINITY;
  for (let tries = 0; tries < 4 && fastest >= ms; tries++) {
    const started = Date.now();
    await work();
    fastest = Math.min(fastest, Date.now() - started);
  }
  expect(fastest, name).toBeLessThan(ms);
}

const UNAVAILABLE = {
  title: 'Service Unavailable',
  status: 503,
  detail: 'The service is briefly unavailable. Please try again.',
  code: 'unavailable',
};

/** Sends all at once. Each must get the bare 503 within five seconds, and keep its cookies. */
export const expectUnavailable = (requests: Record<string, () => Promise<{ headers: Headers; body: unknown }>>) =>
  Promise.all(
    Object.entries(requests).map(([name, send]) =>
      expectWithin(5000, name, async () => {
        const { headers, body } = await send();
        expect([body, headers.get('retry-after'), headers.getSetCookie()], name).toEqual([UNAVAILABLE, '2', []]);
      }),
    ),
  );

/** Sends one after another, and gives each one's status. */
export async function statusesOf(requests: Record<string, () => Promise<{ status: number }>>) {
  const statuses = {};
  for (const [name, send] of Object.entries(requests)) statuses[name] = (await send()).status;
  return statuses;
}
