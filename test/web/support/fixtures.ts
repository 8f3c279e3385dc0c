import type { Browser } from 'playwright-core';
import { test as base, expect, inject } from 'vitest';
import { stepsOn } from '../../e2e/accounts/browser.ts';
import { newPerson } from '../../support/people.ts';
import type { Stack } from '../../support/stack.ts';
import { launchChromium } from './chromium.ts';
import { newVisitor, type Visitor } from './visitor.ts';

export const stack = inject('stack');

export const { lastCode, passTime } = stepsOn(stack);

type Visit = (screen?: 'phone' | 'desktop', on?: Stack) => Promise<Visitor>;

export const test = base.extend<{ browser: Browser; visit: Visit }>({
  browser: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const browser = await launchChromium();
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  async visit({ browser }, use) {
    const visitors: Visitor[] = [];
    await use(async (screen = 'phone', on = stack) => {
      const visitor = await newVisitor(browser, on, screen);
      visitors.push(visitor);
      return visitor;
    });
    await Promise.all(visitors.map(({ context }) => context.close()));
    expect(visitors.flatMap(({ complaints }) => complaints)).toEqual([]);
  },
});

/** Signs a new person in through the form, and leaves them on `path`. */
export async function signInAnew(visitor: Visitor, path = '', groups: string[] = []) {
  const person = await newPerson(stack, groups);
  await visitor.open(`sign-in?next=/app/${path}`);
  await visitor.signIn(person);
  await visitor.page.waitForURL(stack.web + path);
  return person;
}
