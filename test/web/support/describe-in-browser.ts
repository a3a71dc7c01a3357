import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest';
import { browserPath, launchBrowser, openPage } from './browser.js';

export const POLLING = { timeout: 90_000, interval: 100 };

let browser;
const visits = [];

/** Starts Chromium for a suite, on the pages that `npm test` has built. Without Chromium the suite is skipped, but in CI it fails. */
export function describeInBrowser(title, suite) {
  if (!browserPath) {
    const lack = 'No Chromium was found on the PATH or in KCOVER_CHROMIUM';
    if (process.env.CI) throw new Error(`${lack}, and CI must run the dashboard's tests.`);
    process.stderr.write(`${lack}: the dashboard's browser tests are skipped.\n`);
  }
  describe.skipIf(!browserPath)(title, () => {
    beforeAll(async () => {
      browser = await launchBrowser();
    }, 600_000);
    afterAll(() => browser?.close());
    afterEach(async () => {
      const ended = visits.splice(0);
      for (const { page } of ended) await page.context().close();
      expect(ended.flatMap(({ faults }) => faults)).toEqual([]);
    });
    suite();
  });
}

/** A page in a browser profile of its own, which is closed after the test. */
export async function visit(server, path, options?) {
  visits.push(await openPage(browser, server.url, options));
  const { page } = visits.at(-1);
  await page.goto(path);
  return page;
}

/** Finds things as a person does, by their words. */
export function controlsOf(page) {
  const field = (name) => page.getByLabel(name, { exact: true });
  return {
    page,
    field,
    button: (name) => page.getByRole('button', { name, exact: true }),
    link: (name) => page.getByRole('link', { name, exact: true }),
    sees: (text) => page.getByText(text).locator('visible=true').first().waitFor(),
    errorOf: (name) =>
      field(name).evaluate(
        (input) =>
          input.getAttribute('aria-invalid') === 'true' &&
          document.getElementById(input.getAttribute('aria-describedby')).textContent,
      ),
  };
}
