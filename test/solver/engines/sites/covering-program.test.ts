import { expect, it } from 'vitest';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { SiteChoices } from '../../../../src/solver/engines/sites/choices.js';
import { CoveringProgram } from '../../../../src/solver/engines/sites/covering-program.js';
import { Witnesses } from '../../../../src/solver/engines/sites/witnesses.js';
import { loadHighs } from '../../../../src/solver/kernels/highs.js';

async function solve(deterrent: number, incumbent: number[] | null) {
  const random = seededRandom(1);
  const sites = Array.from({ length: 80 }, (_, i) => ({
    center: [random(), random()],
    price: i ? 1 + random() : deterrent,
  }));
  const { problem } = readProblem({
    domain: { rectangle: { width: 1, height: 1 } },
    parameters: { radii: [0.3], sites },
  });
  const witnesses = new Witnesses(new SiteChoices(problem));
  for (let i = 0; i < 100; i++) witnesses.add(witnesses.describe([random(), random()], 1));
  const answer = new CoveringProgram(await loadHighs(), witnesses, incumbent).solve(1e6, Infinity);
  return { ...answer, cost: witnesses.choices.costOf(answer.chosen!) };
}

it('proves no false bound when one price dwarfs the rest, and the optimum once it has a good covering', async () => {
  const optimum = (await solve(50, null)).cost;
  const blind = await solve(1e14, null);
  expect(blind.bound).toBeLessThanOrEqual(optimum);
  const better = await solve(1e14, blind.chosen);
  const { bound } = await solve(1e14, better.chosen);
  expect(bound).toBeLessThanOrEqual(optimum);
  expect(bound).toBeGreaterThan(optimum * (1 - 1e-9));
});
