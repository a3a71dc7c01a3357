import { expect, it } from 'vitest';
import type { RequestInput } from '../../../src/problem/input.js';
import { gridEngine } from '../../../src/solver/engines/grid/engine.js';
import { PAPER_CASES } from '../../../src/solver/paper/cases.js';
import { reproduce } from '../../../src/solver/paper/reproduce.js';
import { runEngine } from '../../support/run-engine.js';

const caseNamed = (id: string) => PAPER_CASES.find((candidate) => candidate.id === id)!;
const solve = (input: RequestInput) => runEngine(gridEngine, input);

it('holds every figure of the paper, each with a density that its counts give', () => {
  expect(new Set(PAPER_CASES.map(({ id }) => id)).size).toBe(12 + 2 * 32);
  for (const { id, parameters, paper } of PAPER_CASES) {
    const area = parameters.radii!.reduce((sum, radius, kind) => sum + Math.PI * radius ** 2 * paper.counts[kind], 0);
    expect(Math.abs(area - paper.density), id).toBeLessThan(0.003);
  }
});

it('finds what is the same, and what is better', async () => {
  expect(await reproduce(caseNamed('square/0.1'), { workLimit: 30 }, solve)).toMatchObject({
    verdict: 'same',
    ours: { counts: [2, 6], proved: true },
  });
  const dearer = { ...caseNamed('square/0.1'), paper: { counts: [3, 6], density: 3.605 } };
  expect((await reproduce(dearer, { workLimit: 30 }, solve)).verdict).toBe('better');
});

it("says why a bound differs from the paper's", async () => {
  const found = await reproduce(caseNamed('table1/k1/0.35-0.3/bound'), { workLimit: 30 }, solve);
  expect(found).toMatchObject({
    verdict: 'differs',
    ours: { counts: [1, 4] },
    note: expect.stringMatching(/has a cheaper solution/),
  });
});

it('looks on finer grids for a covering that this one does not have', async () => {
  const cheaper = { ...caseNamed('square/0.1'), paper: caseNamed('square/0.05').paper };
  const found = await reproduce(cheaper, { workLimit: 2 }, solve);
  expect(found).toMatchObject({ verdict: 'differs', note: 'this grid has nothing cheaper; step 0.05 gives 1/7' });
});

it('claims no bound when the time runs out', async () => {
  const found = await reproduce(caseNamed('table1/k2/0.55-0.2/bound'), { workLimit: 0.02 }, solve);
  expect(found).toMatchObject({ verdict: 'differs', ours: null, note: expect.stringMatching(/^not solved/) });
});
