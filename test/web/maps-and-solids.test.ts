import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { originOfTiles } from '../../src/api/map-tiles.js';
import { startTestServer } from '../support/test-server.js';
import { controlsOf, describeInBrowser, POLLING, visit } from './support/describe-in-browser.js';

const ZEALAND = {
  polygon: [
    [11.5, 55.2],
    [12.7, 55.2],
    [12.7, 56],
    [11.5, 56],
  ],
  coordinates: 'LON_LAT',
};
const TILE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0h256v256H0z" fill="#0f0"/></svg>';

test.each([
  'https://{s}.example.org/{z}/{x}/{y}',
  'https://example.org/{z}/{x}',
  'ftp://a/{z}/{x}/{y}',
  'http://a;b/{z}/{x}/{y}',
])('the tile address %s is refused', (url) => expect(() => originOfTiles({ url })).toThrow(/three placeholders/));

describeInBrowser('maps and solids in a browser', () => {
  const asked = [];
  const tiles = createServer((request, response) => {
    asked.push(request.url.match(/\d+/g).map(Number));
    response.setHeader('content-type', 'image/svg+xml').end(TILE);
  });
  let server, tileOrigin;
  beforeAll(async () => {
    await once(tiles.listen(0, '127.0.0.1'), 'listening');
    tileOrigin = `http://127.0.0.1:${tiles.address().port}`;
    server = await startTestServer({
      mapTiles: { url: `${tileOrigin}/{z}/{x}/{y}.svg`, credit: '<b>Own</b> tiles' },
    });
  });
  afterAll(() => Promise.all([server.close(), tiles.close()]));

  async function pageOf(domain, radius) {
    const input = { domain, parameters: { radii: [radius] }, options: { workLimit: 0.05, goal: 'COVERING' } };
    const { run } = await server.ask('mutation ($input: SolveInput!) { solve(input: $input) { run { id } } }', {
      input,
    });
    await server.awaitRun(run.id);
    const page = await visit(server, '/runs');
    await page.route(`${tileOrigin}/**`, (route) => route.continue());
    await page.goto(`/runs/${run.id}`);
    return page;
  }

  test('a plan lies on coastlines and on the operator’s tiles', async () => {
    const { sees } = controlsOf(await pageOf(ZEALAND, 30_000));
    await sees('Map: Natural Earth; <b>Own</b> tiles');
    await sees('Coast');
    const holdsCopenhagen = ([level, x, y]) =>
      level >= 7 && x === Math.floor(0.534917 * 2 ** level) && y === Math.floor(0.312986 * 2 ** level);
    await expect.poll(() => asked.some(holdsCopenhagen), POLLING).toBe(true);
  });

  test('a solid of four dimensions turns, and its slices move', async () => {
    const page = await pageOf({ box: { width: 1, height: 1, depth: 1, further: [2] } }, 0.8);
    const { field, sees } = controlsOf(page);
    const canvas = page.getByRole('img', { name: /^The covering/ });
    const picture = () => canvas.evaluate((element) => element.width > element.clientWidth && element.toDataURL());
    const seen = new Set([false]);
    const changes = async () => {
      await expect.poll(async () => seen.has(await picture()), POLLING).toBe(false);
      seen.add(await picture());
    };
    await changes();
    await canvas.press('ArrowLeft');
    await changes();
    await field('Position of the slice along x4').fill('30');
    await sees('x4 = 0.3');
    await changes();
    await page.getByRole('radio', { name: 'Balls' }).check();
    await changes();
    await page.getByRole('radio', { name: 'Slice' }).check();
    await page.getByRole('combobox', { name: 'Up' }).selectOption('x4');
    await sees('x2 = 0.5');
  });

  test('a plot is saved in the same colors from a dark page', async () => {
    const page = await pageOf({ disc: { radius: 1 } }, 0.9);
    const colorsIn = async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      await page.waitForSelector(`html[data-theme=${colorScheme}]`);
      const [file] = await Promise.all([page.waitForEvent('download'), page.getByLabel(/^Save as SVG/).click()]);
      return new Set(readFileSync(await file.path(), 'utf8').match(/rgb\(.*?\)/g));
    };
    const light = await colorsIn('light');
    expect(light.size).toBeGreaterThan(0);
    expect(await colorsIn('dark')).toEqual(light);
  });
});
