import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { startTestServer } from '../support/test-server.js';
import { controlsOf, describeInBrowser, POLLING, visit } from './support/describe-in-browser.js';

describeInBrowser('a study in a browser', () => {
  let server;
  beforeAll(async () => void (server = await startTestServer({ workers: 0 })));
  afterAll(() => server.close());

  test('starts as a sweep over ranges', async () => {
    const page = await visit(server, '/sweeps/new');
    const { field, button, sees } = controlsOf(page);
    await field('Shape').fill('square:1');
    await field('Radius').fill('0.1 to 0.3 by 0.1');
    await sees('3 values: 0.1, 0.2, 0.3');
    await field('k').fill('1 to 2');
    await button('Start 6 runs').click();
    await expect.poll(() => page.locator('.matrix tbody th').allTextContents(), POLLING).toEqual(['0.3', '0.2', '0.1']);
  });

  test("shows an imported run's proof of a lower scale", async () => {
    const certificate = { version: 1, claims: [{ type: 'area', measure: 0.99 }] };
    const result = {
      ...{
        format: 1,
        outcome: 'UNKNOWN',
        domain: { rectangle: { width: 1, height: 1 } },
        parameters: { radii: [0.5] },
      },
      inverse: { radii: [0.5], counts: [1], scale: null, lowerScale: 1, certificate },
    };
    const { run } = await server.ask(
      'mutation ($result: JSON!) { importResult(input: { result: $result }) { run { id } } }',
      { result },
    );
    const { sees } = controlsOf(await visit(server, `/runs/${run.id}`));
    await sees('Why 1 cannot cover at the scale 1');
    await sees(/the certificate’s 1 claim\./);
  });

  test('takes a dropped result, refuses a forged one, and ends as a table', async () => {
    const result = await solve(
      { domain: { name: '<b>_', disc: { radius: 1 } }, parameters: { radii: [1.1] } },
      { threads: 1 },
    );
    const forged = { ...result, solution: { ...result.solution, circles: [{ center: [0.5, 0], radius: 1.1 }] } };
    const page = await visit(server, '/runs');
    const { field, button, link, sees } = controlsOf(page);
    await link('Import a result').waitFor();
    const dataTransfer = await page.evaluateHandle(
      (files) => {
        const transfer = new DataTransfer();
        for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
        return transfer;
      },
      { 'sound.json': JSON.stringify(result), 'forged.json': JSON.stringify(forged) },
    );
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await field('Tags').fill('theirs');
    await button('Check and import').click();
    await sees('sound.json is verified and kept.');
    await sees(/forged.json: The result is refused/);

    await link('Methods').click();
    await page.getByRole('radio', { name: 'Tag' }).check();
    await page.getByRole('columnheader', { name: 'theirs' }).waitFor();
    await page.getByRole('img', { name: /solved against time/ }).waitFor();
    await button('Table').click();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: /^Markdown/ }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/theirs: Density[^]*\| \\<b\\>\\_ /);
  });
});
