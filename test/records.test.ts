import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { discCoveringRadius } from './support/covering-radius.js';
import { runCli } from './support/run-cli.js';
import { startTestServer } from './support/test-server.js';

const FILE = 'examples/least-radii.jsonl';

test('the shipped coverings import whole, and stand beside the records as the manual says', async () => {
  expect(readFileSync(FILE).length).toBeLessThan(2e6);
  const server = await startTestServer({ workers: 0 });
  onTestFinished(() => server.close());
  expect((await runCli(['import', FILE, '--server', server.url])).stdout).toMatch(/^Imported 300 runs/);
  const { stdout } = await runCli(['records', '--dimensions', '2', '--json', '--server', server.url]);
  const { records } = JSON.parse(stdout);
  const below = records.filter(({ best }) => best.standing === 'BELOW');
  expect([records.filter(({ best }) => best.standing === 'MATCHES').length, below.length]).toEqual([61, 9]);
  expect(below.filter(({ status }) => /PROVED/.test(status))).toEqual([]);

  // A second opinion on those of the disc, by brute force.
  for (const { leastRadius, best } of below.filter(({ circles }) => circles <= 12)) {
    const { result } = await server.ask(`{ node(id: "${best.comparison.id}") { ... on Comparison { result } } }`);
    expect(result.record.standing).toBe('BELOW');
    const centers = result.solution.circles.map(({ center }) => center);
    expect(discCoveringRadius(centers, 1)).toBeLessThan(leastRadius);
  }
  expect(await (await fetch(`${server.url}/records.md?domain=disc`)).text()).toMatch(/disc:1 +\| +11 .* below/);
});

test('the published figures need no archive, and an unknown shape is refused by name', async () => {
  const env = { XDG_DATA_HOME: '/nonexistent', HOME: '/nonexistent' };
  expect((await runCli('records --domain ball:1 --dimensions 3', { env })).stdout).toMatch(/21 +0.4944.*Ed Wynn/);
  expect(await runCli('records --domain rect:1x2', { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no records for "rect:1x2"/),
  });
});
