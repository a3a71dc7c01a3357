import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonHeldIn } from '../../src/formats/report/held-result.js';
import { solve, writeHtml } from '../../src/index.js';
import { runCli, scratchFolder } from '../support/run-cli.js';

const cwd = scratchFolder();
const HOSTILE = '</script><script>alert(1)</script><!-- "Ångström" & co';
const shownIn = (html) => html.replace(/<script.*|<[^>]*>/g, ' ').replace(/\s+/g, ' ');

test('a plan’s report says what was asked and found, and users’ text stays text', async () => {
  const points = [
    [8, 47, 3],
    [8.1, 47, 1],
  ].map(([lon, lat, weight]) => ({ position: [lon, lat], weight, name: HOSTILE }));
  const result = await solve({
    domain: { name: HOSTILE, points, coordinates: 'LON_LAT' },
    parameters: { kinds: [{ radius: 1500, price: 20 }], circles: 1 },
  });
  const html = writeHtml(result, { fileName: "the town's plan.html" });
  expect(html.match(/<script|<!--/g)).toEqual(['<script']);
  expect(html).not.toMatch(/(src|href)="[^#]/);
  expect(JSON.parse(jsonHeldIn(html))).toEqual(result);
  for (const text of [
    'Which circles of radius 1.5 km cover the most of',
    'costs 20',
    '75% of the weight',
    'No allowed plan covers more.',
    '47.0000000 8.0000000 1.5 km 20',
    'kcover verify &#39;the town&#39;\\&#39;&#39;s plan.html&#39;',
  ])
    expect(shownIn(html)).toContain(text);
});

test('the lower end of the inverse question has its unit', async () => {
  const domain = { points: [{ position: [8, 47] }], coordinates: 'LON_LAT' };
  const result = await solve({ domain, parameters: { radii: [1500] } }, { threads: 1 });
  const inverse = { radii: [1000], counts: [1], scale: 1.5, lowerScale: 1.2 };
  expect(writeHtml({ ...result, inverse })).toContain('cannot cover at a radius of 1.2 km, so');
});

test('the command in a report rechecks it, and notices an edited page or result', async () => {
  await runCli('solve --domain disc:1 --radii 0.5 --out seven.html', { cwd });
  const html = readFileSync(join(cwd, 'seven.html'), 'utf8');
  expect(shownIn(html)).toMatch(/No allowed answer costs less.*Matches the published radius 0.5 for 7 on disc:1/);
  const verified = (text) => {
    writeFileSync(join(cwd, 'seven.html'), text);
    return runCli(/<pre>kcover (.*)<\/pre>/.exec(html)[1], { cwd });
  };
  expect((await verified(html.replaceAll('\n', '\r\n'))).stdout).toContain('The page shows that result.');
  expect((await verified(html.replace('7 of radius', '6 of radius'))).stdout).toMatch(/Unchecked +The page differs/);
  expect((await verified(html.replace('"counts":[7]', '"counts":[6]'))).status).toBe(1);
});
