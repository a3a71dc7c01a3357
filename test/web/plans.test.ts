import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestServer } from '../support/test-server.js';
import { controlsOf, describeInBrowser, POLLING, visit } from './support/describe-in-browser.js';

const fileOf = (name, text) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
const HOMES = fileOf('homes.csv', 'x,y,weight\n1,1,1\n5,4,2\n9,1,4\n13,5,9\n');
const STATIONS = fileOf('stations.csv', 'name,x,y,radius\nOld mill,5,4,1\n');

describeInBrowser('plans in a browser', () => {
  let server;
  beforeAll(async () => void (server = await startTestServer({})));
  afterAll(() => server.close());

  test('go from households and stations, over the curve, to one plan', async () => {
    const page = await visit(server, '/new');
    const { field, button, sees, errorOf } = controlsOf(page);
    const headline = () => page.locator('.headline dd').allTextContents();
    await page.getByRole('radio', { name: 'Points' }).check();
    await field('Points to cover').setInputFiles(HOMES);
    await field('Radii').fill('1');
    await field('Time limit').fill('600');
    await field('Existing circles').setInputFiles(STATIONS);
    await page.getByRole('radio', { name: 'Cover a share' }).check();
    await field('Share').fill('120%');
    await expect.poll(() => errorOf('Share'), POLLING).toMatch(/1\.2/);
    await page.getByRole('radio', { name: 'Curve' }).check();
    await field('New circles').fill('3');
    await sees(/kcover curve --points .\/homes.csv/);
    await button('Measure').click();
    await page.getByRole('row', { name: 'Old mill, existing 2 12.50%' }).waitFor();

    await button('Start the run').click();
    await sees('Done');
    expect(await headline()).toEqual(['100%', '100%', '0%']);
    await page.getByRole('img', { name: /^The share covered/ }).click({ position: { x: 50, y: 80 } });
    await expect.poll(headline, POLLING).toEqual(['68.75%', '68.75%', '0%']);
    await sees('Not covered');
    await field('Number of circles').press('ArrowRight');
    await expect.poll(headline, POLLING).toEqual(['93.75%', '93.75%', '0%']);
    const [download] = await Promise.all([page.waitForEvent('download'), button('Download the gaps').click()]);
    expect(JSON.parse(readFileSync(await download.path(), 'utf8')).features).toMatchObject([
      { geometry: { coordinates: [1, 1] } },
    ]);

    await button('Keep it as a problem').click();
    await sees('Who found what');
    await sees(/at most 2 circles/);
    await page.goto('/?question=most_coverage');
    await expect
      .poll(() => page.locator('.problem-card dd').allTextContents(), POLLING)
      .toEqual(['93.75%', '100%', '100%', '100%']);
  });
});
