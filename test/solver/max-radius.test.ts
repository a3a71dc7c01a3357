import { expect, test } from 'vitest';
import { readProblem, readRequest } from '../../src/formats/read-problem.js';
import { seededRandom } from '../../src/geometry/random.js';
import { parametersKey } from '../../src/problem/keys.js';
import { solutionOf } from '../../src/problem/solution.js';
import { gridEngine } from '../../src/solver/engines/grid/engine.js';
import { sitesEngine } from '../../src/solver/engines/sites/engine.js';
import { verifyCovering } from '../../src/verifier/verify-covering.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { refusal } from '../support/refusal.js';
import { runEngine } from '../support/run-engine.js';

const domain = { rectangle: { width: 1, height: 1 } };
const read = (sites, radii = [0.9, 0.5]) => readProblem({ domain, parameters: { radii, sites } }).problem;

/** Tries no circle, or each that it takes, on every site. */
function optimumByTrial(problem) {
  const { sites, kinds } = problem.parameters;
  let choices = [[]];
  for (const { center, maxRadius = Infinity } of sites) {
    const circles = kinds.filter(({ radius }) => radius <= maxRadius).map(({ radius }) => ({ center, radius }));
    choices = choices.flatMap((chosen) => [chosen, ...circles.map((circle) => [...chosen, circle])]);
  }
  const coverings = choices.filter((circles) => verifyCovering(problem, circles).accepted);
  return Math.min(...coverings.map((circles) => solutionOf(problem, circles).cost));
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('the engines keep to the sites of random problem %d', async (seed) => {
  const random = seededRandom(seed);
  const sites = ['0.5 0.5', '0.2 0.2', '0.8 0.2', '0.2 0.8', '0.8 0.8'].map((place) => ({
    center: place.split(' ').map((value) => Number(value) + 0.1 * random()),
    maxRadius: [0.1, 0.5, 0.5, 0.6, undefined][Math.floor(5 * random())],
  }));
  // The large circle is the cheaper one, so only the sites hold it back.
  const kinds = [0.9, 0.5].map((radius, i) => ({ radius, price: 2 + i }));
  const input = { domain, parameters: { kinds, sites } };
  const optimum = optimumByTrial(readProblem(input).problem);

  const exact = await runEngine(sitesEngine, { ...input, options: { workLimit: 10 } });
  expect([exact.outcome, exact.solution?.cost ?? Infinity]).toEqual([
    optimum < Infinity ? 'OPTIMAL' : 'INFEASIBLE',
    optimum,
  ]);
  expect(verifyResult(exact).accepted).toBe(true);

  const grid = await runEngine(gridEngine, { ...input, options: { method: 'GRID', step: 0.025, workLimit: 2 } });
  expect(grid.solution?.cost ?? Infinity).toBeGreaterThanOrEqual(optimum);
  expect(grid.bound?.cost ?? 0).toBeLessThanOrEqual(optimum);
});

test('the grid covers with small circles where no site takes the large ones', async () => {
  const sites = [0.25, 0.75].flatMap((x) => [0.25, 0.75].map((y) => ({ center: [x, y], maxRadius: 0.5 })));
  const options = { method: 'GRID', step: 0.05, workLimit: 2 };
  const { solution } = await runEngine(gridEngine, { domain, parameters: { radii: [2, 0.5], sites }, options });
  expect(solution.counts).toEqual([0, 4]);
});

test('the verifier refuses a circle that is too large for its site, and a certificate names the point', async () => {
  const sites = [{ center: [0.5, 0.5], maxRadius: 0.5 }];
  expect(verifyCovering(read(sites), [{ center: [0.5, 0.5], radius: 0.9 }]).message).toMatch(/no radius above 0.5/);
  const parameters = { radii: [0.9, 0.5], sites };
  const { infeasibility } = await runEngine(sitesEngine, { domain, parameters, options: { workLimit: 1 } });
  expect(infeasibility).toMatchObject({ evidence: 'CERTIFICATE', point: expect.any(Array) });
});

test('the canonical form reads back, and of two sites in one place only a worse one is dropped', () => {
  const { parameters } = read([
    { center: [0, 0], maxRadius: 0.5 },
    { center: [1, 1], price: 1, maxRadius: 0.5 },
    { center: [1, 1], price: 1 },
  ]);
  expect(parameters.sites.map((site) => site.maxRadius)).toEqual([0.5, undefined]);
  expect(parametersKey(read(parameters.sites).parameters)).toBe(parametersKey(parameters));
  const rivals = [1, 2].map((price) => ({ center: [0, 0], price, maxRadius: price }));
  expect(refusal(() => read(rivals)).message).toMatch(/the dearer takes larger circles/);
});

test('the inverse question is refused by name', () => {
  const parameters = { radii: [1], sites: [{ center: [0, 0], maxRadius: 2 }] };
  expect(refusal(() => readRequest({ domain, parameters, counts: [1] })).message).toMatch(/max_radius/);
});
