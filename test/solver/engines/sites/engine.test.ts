import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import type { DomainInput, ParametersInput, ProblemInput } from '../../../../src/problem/input.js';
import type { Circle } from '../../../../src/problem/result.js';
import { solutionOf } from '../../../../src/problem/solution.js';
import { sitesEngine } from '../../../../src/solver/engines/sites/engine.js';
import { verifyCovering } from '../../../../src/verifier/verify-covering.js';
import { verifyResult } from '../../../../src/verifier/verify-result.js';
import { boxRing } from '../../../support/outlines.js';
import { runEngine } from '../../../support/run-engine.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const QUARTERS = [0.25, 0.75].flatMap((x) => [0.25, 0.75].map((y) => ({ center: [x, y] })));

function solve(domain: DomainInput, parameters: ParametersInput, workLimit = 10) {
  return runEngine(sitesEngine, { domain, parameters, options: { workLimit } });
}

function scattered(seed: number, count: number, dimension = 2) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => ({
    center: Array.from({ length: dimension }, random),
    name: `site ${i}`,
  }));
}

/** Tries every way to put up to k circles on each site. */
function optimumByTrial(input: ProblemInput) {
  const { problem } = readProblem(input);
  const { sites, kinds, k } = problem.parameters;
  let selections: Circle[][] = [[]];
  for (const { center } of sites!) {
    const single = kinds.map(({ radius }) => [{ center, radius }]);
    const loads = k === 1 ? single : [...single, ...single.flatMap((a, i) => single.slice(i).map((b) => [...a, ...b]))];
    selections = selections.flatMap((circles) => [circles, ...loads.map((load) => [...circles, ...load])]);
  }
  const priced = selections.map((circles) => ({ circles, cost: solutionOf(problem, circles).cost }));
  return priced.sort((a, b) => a.cost - b.cost).find(({ circles }) => verifyCovering(problem, circles).accepted)?.cost;
}

describe('sitesEngine', () => {
  it('proves the optimum that trying every choice finds, or that there is none', async () => {
    const outcomes = new Set<string>();
    const problems = fc.record({
      seed: fc.nat(),
      k: fc.integer({ min: 1, max: 2 }),
      features: fc.subarray(['prices', 'limit', 'separation', 'existing']),
    });
    const property = fc.asyncProperty(problems, async ({ seed, k, features }) => {
      const when = <T>(feature: string, value: T) => (features.includes(feature) ? value : undefined);
      const parameters = {
        k,
        kinds: [
          { radius: 0.8, price: when('prices', 7), limit: when('limit', k) },
          { radius: 0.5, price: when('prices', 3) },
        ],
        sites: scattered(seed, k === 1 ? 6 : 4).map((site, i) => ({ ...site, price: when('prices', (seed + i) % 4) })),
        separations: when('separation', [{ radii: [0.8, 0.5], distance: 0.4 }]),
        existing: when('existing', [{ center: [0, 0], radius: 0.6 }]),
      };
      const optimum = optimumByTrial({ domain: SQUARE, parameters });
      const result = await solve(SQUARE, parameters);
      outcomes.add(result.outcome);
      expect(result.outcome).toBe(optimum === undefined ? 'INFEASIBLE' : 'OPTIMAL');
      if (optimum !== undefined) expect(result.solution!.cost).toBeCloseTo(optimum, 9);
      expect(verifyResult(result)).toMatchObject({ accepted: true });
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
    expect(outcomes.size).toBe(2);
  });

  it('takes circles that only just meet, and no narrower ones', async () => {
    expect((await solve(SQUARE, { radii: [Math.SQRT2 / 4], sites: QUARTERS })).solution!.counts).toEqual([4]);
    expect((await solve(SQUARE, { radii: [0.35355], sites: QUARTERS })).outcome).toBe('INFEASIBLE');
  });

  it('names a point that no site reaches, with a certificate', async () => {
    const { infeasibility } = await solve(SQUARE, { radii: [0.4], sites: QUARTERS.slice(0, 3) });
    expect(infeasibility!.evidence).toBe('CERTIFICATE');
    expect(Math.min(...infeasibility!.point!)).toBeGreaterThan(0.5);
  });

  it('knows that there is no covering when every site is forbidden', async () => {
    const forbidden = [{ polygon: boxRing(0.1, 0.1, 0.9, 0.9) }];
    expect((await solve(SQUARE, { radii: [0.4], sites: QUARTERS, forbidden })).outcome).toBe('INFEASIBLE');
  });

  it('puts several circles on a site for a zone, unless they must keep apart', async () => {
    const parameters = { radii: [0.4], sites: QUARTERS, zones: [{ point: [0, 0], k: 3 }] };
    expect((await solve(SQUARE, parameters)).solution!.counts).toEqual([6]);
    expect((await solve(SQUARE, { ...parameters, separation: 0.1 })).outcome).toBe('INFEASIBLE');
  });

  it('proves an optimum on the globe, across the antimeridian', async () => {
    const domain = {
      polygons: [[boxRing(179.5, 60, 180, 61)], [boxRing(-180, 60, -179.5, 61)]],
      coordinates: 'LON_LAT' as const,
    };
    const sites = scattered(1, 40).map(({ center: [x, y], name }) => ({
      center: [x > 0.5 ? x - 180.5 : x + 179.5, 60 + y],
      name,
    }));
    const { outcome, solution } = await solve(domain, { radii: [35_000], sites });
    expect(outcome).toBe('OPTIMAL');
    expect(solution!.circles[0].name).toMatch(/^site /);
  });

  it('proves an optimum in space', async () => {
    const { outcome } = await solve(
      { box: { width: 1, height: 1, depth: 1 } },
      { radii: [0.65], sites: scattered(2, 30, 3) },
    );
    expect(outcome).toBe('OPTIMAL');
  });

  it('gives a covering and a certified bound for thousands of sites', async () => {
    const { solution, bound } = await solve(SQUARE, { radii: [0.07], sites: scattered(3, 3000) }, 1);
    expect(solution!.density).toBeLessThan(1.9);
    expect(bound!.evidence).toBe('CERTIFICATE');
    expect(bound!.density).toBeGreaterThan(0.8);
  });

  it("rests no bound on a solver's word where it has thinned the sites", async () => {
    const types = new Set<string>();
    const input = {
      domain: SQUARE,
      parameters: { radii: [0.6], sites: scattered(4, 6000) },
      options: { workLimit: 0.6 },
    };
    const { solution } = await runEngine(sitesEngine, input, { onFinding: ({ type }) => void types.add(type) });
    expect(solution!.counts).toEqual([2]);
    expect(types.has('solverBound')).toBe(false);
  });
});
