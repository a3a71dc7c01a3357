import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createToken, revokeToken } from '../../src/archive/tokens.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { startTestServer } from '../support/test-server.js';
import { controlsOf, describeInBrowser, POLLING, visit } from './support/describe-in-browser.js';

const MARKUP = '<b id="markup">Field & "co"</b>';
const LAKE = {
  type: 'Polygon',
  coordinates: [
    [
      [8, 47],
      [8.4, 47],
      [8.4, 47.2],
      [8, 47.2],
      [8, 47],
    ],
  ],
};
const SOLVE = 'mutation ($input: SolveInput!) { solve(input: $input) { run { id comparison { id } } } }';
const QUICK = {
  domain: { rectangle: { width: 1.22, height: 0.82 } },
  parameters: { radii: [0.45, 0.3] },
  options: { method: 'GRID', step: 0.04, timeLimit: 120 },
};
/** Far from any proof, so it runs until it is cancelled. */
const ENDLESS = {
  domain: { disc: { radius: 1 } },
  parameters: { radii: [0.21, 0.17], k: 2 },
  options: { timeLimit: 600, threads: 1 },
};

describeInBrowser('in a browser', () => {
  let server, button, link, field, sees, errorOf;

  function withServer(options) {
    beforeAll(async () => void (server = await startTestServer(options)));
    afterAll(() => server.close());
  }

  async function open(path, options?) {
    const page = await visit(server, path, options);
    ({ button, link, field, sees, errorOf } = controlsOf(page));
    return page;
  }

  const start = async (input) => (await server.graphql(SOLVE, { input })).data.solve.run;

  describe('an archive without workers', () => {
    withServer({ workers: 0 });

    test('offers the paper’s table when empty, and lays it out as a matrix', async () => {
      const page = await open('/');
      await button('Run the paper’s Table 1').dblclick();
      await expect.poll(() => page.locator('.matrix-cell').count(), POLLING).toBe(16);
      expect(await page.getByRole('columnheader').allTextContents()).toEqual(['Radii', 'k = 1', 'k = 2']);
      expect(await page.getByRole('rowheader').first().textContent()).toBe('0.55 / 0.3');
      expect(await page.locator('.matrix-cell .badge').allTextContents()).toEqual(Array(16).fill('Queued'));
      await button('Cancel the sweep').click();
      await sees('16 cancelled');
      await expect.poll(() => page.locator('.matrix-cell .badge.cancelled').count(), POLLING).toBe(16);
    });

    test('keeps filters and order in the URL', async () => {
      const page = await open('/');
      const cards = () => page.locator('.problem-card').count();
      await expect.poll(cards, POLLING).toBe(16);
      await field('k').selectOption('2');
      await field('Sort by').selectOption('Largest gap');
      expect(new URL(page.url()).search).toBe('?k=2&sort=gap-desc');
      await page.reload();
      await expect.poll(cards, POLLING).toBe(8);
      await field('Domain name').pressSequentially('no such name');
      await button('Clear the filters').click();
      await expect.poll(cards, POLLING).toBe(16);
      await page.goto('/?outcome=best&k=two');
      await sees('the outcome "best", which is unknown');
      expect(await page.locator('select.chosen').count()).toBe(0);
    });

    test('says when the connection is lost, keeps what it has, and catches up', async () => {
      const page = await open('/runs');
      await sees('16 runs.');
      await page.context().setOffline(true);
      await sees('The connection to the server is lost');
      expect(await page.locator('tbody tr').count()).toBe(16);
      await link('Sweeps').click();
      await sees('This could not be loaded');
      await page.context().setOffline(false);
      await sees('16 cancelled');
      expect(await page.getByRole('alert').count()).toBe(0);
    });

    test('lays out the whole of a large sweep, hidden runs too', async () => {
      const radii = Array.from({ length: 60 }, (_, index) => [(50 + index) / 100]);
      const { sweep } = await server.ask(
        'mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } } }',
        {
          input: { product: { domains: [{ triangle: { side: 1 } }], radii, k: [1, 2] } },
        },
      );
      const [run] = (await server.ask('{ runs(first: 1) { nodes { id } } }')).nodes;
      await server.ask(`mutation { updateRun(input: { id: "${run.id}", hidden: true }) { run { id } } }`);
      const page = await open(`/sweeps/${sweep.id}`);
      await sees('Hidden');
      expect(await page.locator('.matrix-cell .badge.queued').count()).toBe(119);
    });

    test('answers links that lead nowhere', async () => {
      const page = await open('/nowhere');
      await sees('There is no such page');
      for (const thing of ['run', 'problem', 'sweep']) {
        await page.goto(`/${thing}s/unknown`);
        await sees(`There is no such ${thing}`);
      }
    });

    test('shows errors beside their fields, the server’s too', async () => {
      const page = await open('/new');
      await field('Radii').fill('0.4, -1');
      await field('k').fill('1.5');
      await expect.poll(() => errorOf('k'), POLLING).toMatch(/whole number/);
      expect(await errorOf('Radii')).toMatch(/above 0/);
      await button('Start the run').click();
      await expect.poll(() => field('Radii').evaluate((input) => input === document.activeElement), POLLING).toBe(true);

      await field('Radii').fill('0.4');
      await field('k').fill('1');
      await page.getByText('method, goal, seed').click();
      await field('Method').selectOption('Grid');
      await field('Step').fill('0.9');
      await button('Start the run').click();
      await expect.poll(() => errorOf('Step'), POLLING).toMatch(/coarse/);
    });

    test('draws a polygon by pointer and keys', async () => {
      const page = await open('/new');
      await field('Draw').check();
      for (const [x, y] of [
        [200, 300],
        [500, 300],
        [500, 100],
      ])
        await field('Drawing sheet').click({ position: { x, y } });
      const vertices = async () =>
        (await field('Vertices').inputValue()).split('\n').map((line) => line.split(',').map(Number));
      const drawn = await vertices();
      expect(drawn).toHaveLength(3);
      await page.getByRole('button', { name: 'Vertex 3' }).press('ArrowUp');
      expect((await vertices())[2][1]).toBeGreaterThan(drawn[2][1]);
      await sees(/^Read as [\d.]+ square units in 1 part, flat/);
      await sees('--domain drawn-polygon.csv');

      await field('Vertices').fill('0, 0\n12,5; 0\n(60, 0)');
      await field('Drawing sheet').click({ position: { x: 500, y: 100 } });
      expect(await field('Vertices').inputValue()).toMatch(/^0, 0\n12,5; 0\n\(60, 0\)\n[\d.]+, [\d.]+$/);
      await expect.poll(() => errorOf('Vertices'), POLLING).toMatch(/^Line 2/);

      await field('Vertices').fill('0, 0\n3, 0\n3, 2');
      await field('Width').selectText();
      await field('Width').pressSequentially('60 ft');
      await field('Radii').fill('5 yd');
      await sees('Read as 1200 ft² in 1 part, flat.');
      await sees('--radii 15 ');
    });

    test('previews a dropped file on the globe, with a scale bar and lengths in units', async () => {
      const page = await open('/new');
      const dataTransfer = await page.evaluateHandle((text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], 'lake.geojson'));
        return transfer;
      }, JSON.stringify(LAKE));
      await page.getByText('Allowed sites').dispatchEvent('drop', { dataTransfer });
      await sees('The file was not taken');
      expect(await field('Rectangle').isChecked()).toBe(true);
      await page.getByRole('region', { name: 'Preview' }).dispatchEvent('drop', { dataTransfer });
      await sees(/^Read as 675\.\d+ km² in 1 part, on the globe/);
      expect(await errorOf('Radii')).toMatch(/needs a unit/);
      await expect.poll(() => page.locator('.scale-bar').textContent(), POLLING).toMatch(/^\d km$/);
      await field('Radii').fill('8 km');
      await sees('--domain ./lake.geojson --name lake --radii 8km');
      await field('GraphQL').check();
      await sees('radii: [8000]');

      await field('Outline').setInputFiles({
        name: 'lake.png',
        mimeType: 'image/png',
        buffer: Buffer.from('\x89PNG\0\0'),
      });
      await sees(/lake\.png is not text/);
      await field('Outline').evaluate((input) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(40 * 2 ** 20)], 'coast.json'));
        input.files = transfer.files;
        input.dispatchEvent(new Event('change', { bubbles: true }));
      });
      await sees('coast.json has 40 MiB, and this server takes 32 MiB');
      await sees('radii: [8000]');
    });

    test('GraphiQL runs its example, with its editor’s workers from this origin', async () => {
      const page = await open('/graphql');
      await sees('mutation Solve');
      await page
        .getByRole('button', { name: /^(Run|Execute) / })
        .first()
        .click();
      await sees('"QUEUED"');
      await expect
        .poll(() => page.workers().some((worker) => worker.url().includes('graphql.worker')), POLLING)
        .toBe(true);
    });

    test('GraphiQL follows a subscription', async () => {
      const { id } = await start(ENDLESS);
      const page = await open('/graphql');
      await page.getByText('mutation Solve').first().click();
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.insertText(`subscription { runUpdated(id: "${id}") { state } }`);
      await page
        .getByRole('button', { name: /^(Run|Execute) / })
        .first()
        .click();
      await sees('"QUEUED"');
      await server.graphql(`mutation { cancelRun(id: "${id}") { run { id } } }`);
      await sees('"CANCELLED"');
    });
  });

  describe('an archive that solves', () => {
    withServer({ workers: 1 });

    test('leads from the form to a proved covering that can be downloaded and rechecked', async () => {
      const page = await open('/new');
      await field('Radii').fill('0.45, 0.3');
      await field('Time limit').fill('120');
      await field('Name').fill(MARKUP);
      await button('Start the run').click();
      await sees('Proved optimal');
      await sees('1.696');
      await sees('kcover solve --domain rect:1.22x0.82');

      await button('Edit tags and notes').click();
      await field('Notes').fill(`Notes: ${MARKUP}`);
      await field('Tags, with commas between').fill(`${MARKUP}, second`);
      await button('Save').click();
      await link('second').waitFor();
      await sees(`Notes: ${MARKUP}`);
      expect(await page.locator('#markup').count()).toBe(0);

      await link('The problem and its proof').click();
      await sees('Everything cheaper than the covering of 0/6 is refuted.');
      await sees('Certificate point, sized by weight');
      expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
      await button('Download').click();
      const [download] = await Promise.all([page.waitForEvent('download'), button('JSON for kcover verify').click()]);
      expect(download.suggestedFilename()).toMatch(/^b-id-markup-field-co-b_r0\.45-0\.3_k1_\w{6}\.json$/);
      const result = JSON.parse(readFileSync(await download.path(), 'utf8'));
      expect(result.solution.counts).toEqual([0, 6]);
      expect(verifyResult(result)).toMatchObject({ accepted: true, unchecked: [] });
    });

    test('shows a run live, zooms by keys, cancels, and searches longer', async () => {
      const { id } = await start(ENDLESS);
      const page = await open(`/runs/${id}`);
      const picture = page.getByRole('img', { name: /^The covering: \d+ circles/ });
      await picture.waitFor();
      await sees('Best covering');
      const scale = () => page.locator('.scale-bar').textContent().then(Number);
      const fitted = await scale();
      for (let press = 0; press < 3; press++) await picture.press('+');
      await expect.poll(scale, POLLING).toBeLessThan(fitted);
      await picture.press('0');
      await expect.poll(scale, POLLING).toBe(fitted);

      // Cancelled from elsewhere with polling cut off, so only the subscription can tell the page.
      await page.route('/graphql', (route) => route.abort());
      await server.graphql(`mutation { cancelRun(id: "${id}") { run { id } } }`);
      await sees('Cancelled');
      await page.unroute('/graphql');

      await link('The problem and its proof').click();
      await sees('Cheaper, and neither found nor refuted');
      await button('Search longer').click();
      await button('For 10 min').click();
      await sees('Started from');
      await button('Cancel the run').click();
      await sees('Cancelled');
    });

    test('marks what differs between runs', async () => {
      await start({ ...QUICK, tags: ['pair'] });
      await start({ ...QUICK, options: { ...QUICK.options, seed: 7 }, tags: ['pair'] });
      const page = await open('/runs?tag=pair&sort=oldest');
      await sees('2 runs.');
      for (const box of await page.getByRole('checkbox').all()) await box.check();
      await link('Compare 2 runs').click();
      const marked = (name) =>
        page
          .getByRole('row')
          .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
          .locator('mark')
          .allTextContents();
      await expect.poll(() => marked('Seed'), POLLING).toEqual(['7']);
      expect(await marked('Radii')).toEqual([]);
      await page.goBack();
      await link('Compare 2 runs').waitFor();

      const priced = (price, k) => ({ kinds: [{ radius: 0.45, price }], zones: [{ k, point: [0.5, 0.5] }] });
      const first = await start({ ...QUICK, parameters: priced(3, 2) });
      const second = await start({
        ...QUICK,
        parameters: priced(4, 3),
        options: { ...QUICK.options, model: 'P5', step: 0.1 },
      });
      await page.goto(`/compare?runs=${first.id},${second.id}`);
      await sees('Run 2: only the nodes of a grid are covered');
      await sees('Run 2: not the problem of run 1');
      expect([await marked('Prices'), await marked('Zones')]).toEqual([['4'], ['k = 3 at (0.5, 0.5)']]);
      await server.graphql(`mutation { updateRun(input: { id: "${first.id}", hidden: true }) { run { id } } }`);
      await sees('Run 1: hidden as a mistake');
    });

    test('fits every page to a phone, in the dark, with names as text', async () => {
      const { id, comparison } = await start({ ...QUICK, tags: ['w'.repeat(200)] });
      const other = await start(QUICK);
      const page = await open('/', { viewport: { width: 360, height: 740 }, colorScheme: 'dark', hasTouch: true });
      for (const [path, text] of [
        ['/', MARKUP],
        ['/runs', MARKUP],
        [`/runs/${id}`, 'Depth'],
        [`/problems/${comparison.id}`, 'Why the bound holds'],
        [`/compare?runs=${id},${other.id}`, 'Run 2'],
        ['/methods?by=tag', '(1 problem)'],
        ['/new', 'kcover solve'],
      ]) {
        await page.goto(path);
        await page.getByText(text).locator('visible=true').first().waitFor();
        // Plots take their width a frame after the page does.
        const width = () => page.evaluate(() => document.documentElement.scrollWidth);
        await expect.poll(width, { timeout: 20_000, message: path }).toBe(360);
        expect(await page.locator('#markup').count(), path).toBe(0);
        if (path.startsWith('/compare')) expect((await link('Run 2').boundingBox()).x).toBeLessThan(200);
      }
      expect((await field('Width').boundingBox()).y).toBeLessThan(500);
      await button('Switch to light colors').click();
      await page.reload();
      await button('Switch to dark colors').waitFor();
    });
  });

  describe('an archive with access control', () => {
    const adminToken = 'a-token-that-only-this-test-knows';
    withServer({ adminToken, workers: 0 });

    test('asks for a token, opens the page that was asked for, and forgets it on signing out', async () => {
      const page = await open('/new');
      await field('Token').fill('not the token');
      await button('Sign in').click();
      await sees('This token is not valid');
      await field('Token').fill(adminToken);
      await button('Sign in').click();
      await button('Start the run').click();
      await sees('Waiting for a worker');

      await page.route('/graphql', (route) => route.abort());
      await server.graphql(
        `mutation { cancelRun(id: "${page.url().split('/').at(-1)}") { run { id } } }`,
        {},
        adminToken,
      );
      await sees('Cancelled');
      await page.unroute('/graphql');

      await page.locator('.account').click();
      await page.getByRole('button', { name: 'Sign out' }).click();
      await field('Token').waitFor();
      expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain(adminToken);
    });

    test('lets a reader start nothing, and locks again when the token is revoked', async () => {
      const { secret } = await createToken(server.service, { name: MARKUP, role: 'READER' });
      const page = await open('/new');
      await field('Token').fill(secret);
      await button('Sign in').click();
      await sees('with a writer’s token');
      expect(await button('Start the run').isDisabled()).toBe(true);
      expect(await link('New run').count()).toBe(0);
      expect(await page.locator('.account').textContent()).toBe(MARKUP);
      await revokeToken(server.service, MARKUP);
      await field('Token').waitFor();
    });
  });
});
