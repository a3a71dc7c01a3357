import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { newEmbeddedDatabase } from '../support/databases.js';
import { runCli, scratchFolder } from '../support/run-cli.js';

const folder = scratchFolder();
const SQUARE = '--domain square:1 --radii 0.55,0.2';

describe('kcover solve on the grid', () => {
  it.each([2, 3])('shares the programs of a refinement among %i threads', async (threads) => {
    const { stdout } = await runCli(`solve ${SQUARE} --steps 0.1,0.05 --threads ${threads} --time-limit 150 --json`);
    const { grid, solution } = JSON.parse(stdout);
    expect(solution.counts).toEqual([1, 7]);
    expect(grid.steps).toMatchObject([
      { exact: true, covering: { counts: [2, 6] }, bound: { exact: true }, paperBound: expect.any(Object) },
      { exact: true, covering: { counts: [1, 7] }, bound: { exact: true }, paperBound: grid.paperBound },
    ]);
  });
});

describe('kcover reproduce', () => {
  it("prints the paper's figure beside ours", async () => {
    const { status, stdout } = await runCli('reproduce square/0.1 --work-limit 30');
    expect(status).toBe(0);
    expect(stdout).toMatch(/\| square\/0\.1 +\| 2\/6 2\.654 +\| 2\/6 2\.655 +\| same +\|/);
  });

  it('stores its runs in an archive', async () => {
    const { dataDir } = await newEmbeddedDatabase();
    const { stdout } = await runCli(['reproduce', 'square/0.1', '--json', '--work-limit', '30', '--data', dataDir!]);
    expect(JSON.parse(stdout)).toMatchObject({ id: 'square/0.1', verdict: 'same' });
    expect((await runCli(['runs', '--data', dataDir!, '--tag', 'paper'])).stdout).toMatch(/2\/6/);
  });

  it('lists its cases, and refuses a name that none has', async () => {
    expect((await runCli('reproduce figure1 --list')).stdout.trim().split('\n')).toHaveLength(4);
    expect(await runCli('reproduce table2')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('--list'),
    });
  });
});

describe('kcover solvability', () => {
  it('names a step that works, and exits with 1 where this one does not', async () => {
    const { status, stdout } = await runCli('solvability --domain square:1 --radii 0.2 -k 6 --model p2 --step 0.1');
    expect(status).toBe(1);
    expect(stdout).toMatch(/too few places reach the node \(0, 0\)\. The step 0\.0714\d* is sure to work/);
  });
});

describe('kcover model', () => {
  it('picks the format by extension', async () => {
    const path = join(folder, 'square.MPS');
    await runCli(['model', ...SQUARE.split(' '), '--step', '0.1', '--out', path]);
    expect(readFileSync(path, 'utf8')).toMatch(/\nENDATA\n$/);
    expect((await runCli(`model ${SQUARE} --step 0.1 --out model.txt`, { cwd: folder })).status).toBe(2);
  });
});
