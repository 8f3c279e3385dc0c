import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const SCREENS = { phone: { width: 390, height: 664 }, desktop: { width: 1280, height: 800 } };

/** Holds the page as it now stands to every default axe rule, in both themes, and to the width of its screen. */
export async function inspect(page: Page, name: string) {
  await page.locator('.loading').first().waitFor({ state: 'detached' });
  expect(await violations(page), `${name}, light`).toEqual([]);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await violations(page, ['color-contrast', 'link-in-text-block']), `${name}, dark`).toEqual([]);
  await page.emulateMedia({ colorScheme: 'light' });

  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width, `${name} scrolls sideways`).toBe(page.viewportSize()?.width);
  if (process.env.SCREENSHOTS) await photograph(page, join(process.env.SCREENSHOTS, name));
}

async function violations(page: Page, rules?: string[]) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  return page.evaluate(async (runOnly) => {
    // Every rule still runs: `resultTypes` only spares describing each element that passed.
    const { violations } = await window.axe.run({ runOnly, resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => ({ id, html, failureSummary })),
    );
  }, rules);
}

/** The whole page. On a phone the tab bar is drawn across it, where the first screen ends. */
async function photograph(page: Page, prefix: string) {
  const original = page.viewportSize() ?? SCREENS.phone;
  for (const [screen, size] of Object.entries(SCREENS)) {
    await page.setViewportSize(size);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({ path: `${prefix}.${screen}.${colorScheme}.png`, caret: 'initial', fullPage: true });
    }
  }
  await page.setViewportSize(original);
}
