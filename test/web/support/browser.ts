import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const PATIENCE_MS = 90_000;

/** `KCOVER_CHROMIUM`, or else a Chromium on the PATH. */
export const browserPath =
  process.env.KCOVER_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => BROWSER_NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/** Builds the pages as a release does, whatever environment the tests run in. */
export function buildPages(folder) {
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: ROOT, env: { ...process.env, NODE_ENV: 'production' } });
  node('scripts/generate-web-types.mjs');
  node('node_modules/vite/bin/vite.js', 'build', '--config', 'src/web/vite.config.ts', '--outDir', folder);
}

export function launchBrowser() {
  return chromium.launch({
    executablePath: browserPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

/** A page with storage of its own. `faults` gathers uncaught errors, broken security policies and requests to other origins. */
export async function openPage(browser, url, options = {}) {
  const { origin, host } = new URL(url);
  const context = await browser.newContext({ baseURL: origin, viewport: { width: 1280, height: 900 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  const isForeign = (address) => /^(http|ws)/.test(address) && new URL(address).host !== host;
  await context.route(
    (address) => isForeign(address.href),
    (route) => {
      faults.push(`Request to ${route.request().url()}`);
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.on('websocket', (socket) => isForeign(socket.url()) && faults.push(`Socket to ${socket.url()}`));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && faults.push(message.text()));
  return { page, faults };
}
