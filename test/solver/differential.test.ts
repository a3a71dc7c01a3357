import { describe, expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { solve, verify } from '../../src/index.js';
import { buildGrid } from '../../src/problem/grid/grid.js';
import { GridProgram } from '../../src/solver/engines/grid/program/grid-program.js';
import { randomProblem } from '../support/random-problem.js';

// The verifier cannot recheck a solver's bound, so every method's bounds are held against every other's coverings.

/** Set the variable for a longer hunt. */
const SEEDS = Number(process.env.KCOVER_DIFFERENTIAL_SEEDS ?? 12);
const ROUNDING = 1e-9;

const costOf = ({ solution }) => solution?.cost ?? Infinity;
const boundOf = ({ outcome, bound }) => (outcome === 'INFEASIBLE' ? Infinity : (bound?.cost ?? 0));

function gridRuns({ parameters: { kinds } }, flat: boolean) {
  const { radius } = kinds.at(-1);
  return [
    { model: 'P4', grid: 'RECTANGULAR', step: radius / 2 },
    { model: 'P2', grid: flat ? 'OBLIQUE' : 'RECTANGULAR', step: radius / (flat ? 5 : 3) },
    { goal: 'BOUND', grid: 'RECTANGULAR', step: radius / (flat ? 10 : 4) },
  ].map((options) => ({ ...options, method: 'GRID', workLimit: 0.06 }));
}

/** Solves a problem once for each set of options, and checks all that must hold among the results. */
async function solveInAgreement(problem, runs) {
  const results = [];
  for (const options of runs) results.push(await solve(problem, { ...options, timeLimit: 3600 }));
  for (const result of results) {
    expect(result.warnings.join()).not.toContain('search failed');
    expect(verify(JSON.parse(JSON.stringify(result)))).toMatchObject({ accepted: true });
  }
  expect(Math.max(...results.map(boundOf))).toBeLessThanOrEqual(Math.min(...results.map(costOf)) * (1 + ROUNDING));
  return results;
}

describe('AUTO and GRID agree', () => {
  it.each(Array.from({ length: SEEDS }, (_, index) => index + 1))('on random problem %i', async (seed) => {
    const { problem, flat } = randomProblem(seed);
    const runs = gridRuns(problem, flat);
    const [auto, ...grids] = await solveInAgreement(problem, [{ workLimit: 0.3 }, ...runs]);
    expect(costOf(auto)).toBeLessThanOrEqual(Math.min(...grids.map(costOf)) * (1 + ROUNDING));

    // Sharper than comparing costs: a covering, moved to the nearest places, must solve each relaxation.
    for (const { grid, step } of auto.solution ? runs : []) {
      const relaxation = new GridProgram(buildGrid(readProblem(problem).problem, grid, step), 'BOUND');
      const selection = auto.solution.circles.map((circle) => relaxation.columnNear(circle));
      expect(selection).not.toContain(-1);
      expect(relaxation.isSolution(selection)).toBe(true);
    }
  });

  it.each([1e9, 1e15])('where one site has the price %d and the rest about 1', async (deterrent) => {
    const random = seededRandom(1);
    const sites = Array.from({ length: 80 }, (_, index) => ({
      center: [random(), random()],
      price: index === 0 ? deterrent : 1 + Math.round(100 * random()) / 100,
    }));
    const problem = { domain: { rectangle: { width: 1, height: 1 } }, parameters: { radii: [0.3], sites } };
    const [auto] = await solveInAgreement(problem, [{ workLimit: 1 }, { method: 'GRID', step: 0.03, workLimit: 0.3 }]);
    expect(auto.outcome).toBe('OPTIMAL');
  });
});
