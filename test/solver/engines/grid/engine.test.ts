import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random.js';
import type { DomainInput, OptionsInput, ParametersInput } from '../../../../src/problem/input.js';
import type { Result } from '../../../../src/problem/result.js';
import { gridEngine } from '../../../../src/solver/engines/grid/engine.js';
import { verifyResult } from '../../../../src/verifier/verify-result.js';
import { runEngine } from '../../../support/run-engine.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const RECTANGLE = { rectangle: { width: 1.22, height: 0.82 } };
const CUBE = { box: { width: 1, height: 1, depth: 1 } };
const ring = (low: number, high: number) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];

function solve(domain: DomainInput, parameters: ParametersInput, options: OptionsInput) {
  return runEngine(gridEngine, { domain, parameters, options: { method: 'GRID', workLimit: 30, ...options } });
}

/** Stops once the result is good enough, so that the test takes no longer than it must. */
function solveUntil(
  domain: DomainInput,
  parameters: ParametersInput,
  options: OptionsInput,
  circles: number,
  bound = 0,
) {
  let [count, reached] = [Infinity, 0];
  return runEngine(
    gridEngine,
    { domain, parameters, options: { workLimit: 30, ...options } },
    {
      onFinding(finding) {
        if (finding.type === 'covering') count = finding.solution.circles.length;
        if (finding.type === 'solverBound') reached = finding.cost;
        return count <= circles && reached >= bound;
      },
    },
  );
}

const countsOf = (result: Result) => result.solution?.counts;
const area = (radius: number) => Math.PI * radius ** 2;

describe("the paper's method", () => {
  it('closes the gap for 0.45/0.30 on the rectangle', async () => {
    const result = await solve(RECTANGLE, { radii: [0.45, 0.3] }, { step: 0.02 });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', densityGap: 0, bound: { evidence: 'SOLVER' } });
    expect(result.solution).toMatchObject({ covers: 'DOMAIN', counts: [0, 6], density: expect.closeTo(1.696, 3) });
    expect(result.grid).toMatchObject({ nodes: 2604, exact: true, paperBound: { counts: [0, 6], valid: true } });
    expect(verifyResult(JSON.parse(JSON.stringify(result)))).toMatchObject({ accepted: true });
  });

  it('keeps the result of every step of a refinement', async () => {
    const { grid } = await solve(
      SQUARE,
      { radii: [0.55, 0.2] },
      { steps: [0.1, 0.05, 0.025], goal: 'COVERING', model: 'P2' },
    );
    expect(grid!.steps.map(({ covering }) => covering!.counts)).toEqual([
      [2, 6],
      [1, 7],
      [0, 14],
    ]);
    expect(grid).toMatchObject({ step: 0.025, nodes: 1681, exact: true, paperBound: null });
  });

  it('gives a bound alone, and PN beside it', async () => {
    const result = await solve(RECTANGLE, { radii: [0.55, 0.3] }, { step: 0.02, goal: 'BOUND' });
    expect(result.solution).toBeNull();
    expect(result.grid!.paperBound).toEqual({ counts: [1, 2], density: expect.closeTo(1.515, 3), valid: true });
    expect(result.bound!.density).toBeCloseTo(1.515, 3);
  });

  it('picks and refines its own steps until the gap closes', async () => {
    const result = await solve(SQUARE, { radii: [0.38] }, {});
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [4] } });
    expect(result.grid!.steps.length).toBeGreaterThan(1);
  });

  it('stacks centers in W2 and not in W1, and calls a covering of nodes no more than that', async () => {
    const solveModel = (model: 'P3' | 'P5') => solve(SQUARE, { radii: [Math.SQRT1_2], k: 2 }, { step: 0.25, model });
    const [stacked, apart] = [await solveModel('P5'), await solveModel('P3')];
    expect(stacked).toMatchObject({
      outcome: 'UNKNOWN',
      relativeGap: null,
      solution: { covers: 'NODES', counts: [2] },
    });
    expect(stacked.solution!.circles.map(({ center }) => center)).toEqual([
      [0.5, 0.5],
      [0.5, 0.5],
    ]);
    expect(stacked.message).toMatch(/^These circles cover the nodes/);
    expect(countsOf(apart)).toEqual([3]);
  });

  it("reports the last grid's covering of nodes, though a coarser one is cheaper", async () => {
    const result = await solve(SQUARE, { radii: [0.3] }, { steps: [1, 0.1], model: 'P5', goal: 'COVERING' });
    expect(result.grid!.steps[0].covering!.counts).toEqual([4]);
    expect(countsOf(result)).toEqual(result.grid!.steps[1].covering!.counts);
    expect(countsOf(result)![0]).toBeGreaterThan(4);
  });

  it('covers the triangle on the oblique grid', async () => {
    const result = await solve({ triangle: { side: 1 } }, { radii: [0.32] }, { step: 1 / 24, grid: 'OBLIQUE' });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [3] }, grid: { nodes: 325, exact: true } });
  });

  it('takes eight radii', async () => {
    const radii = [0.7, 0.6, 0.5, 0.45, 0.4, 0.35, 0.3, 0.25];
    const result = await solve(SQUARE, { radii }, { step: 0.1 });
    const fewer = await solve(SQUARE, { radii: [0.6, 0.45] }, { step: 0.1 });
    expect(result.grid).toMatchObject({ exact: true, paperBound: null });
    expect(result.solution!.cost).toBeLessThanOrEqual(fewer.solution!.cost);
    expect(result.bound!.cost).toBeLessThan(fewer.bound!.cost);
  });

  it('calls nothing exact when cut short, and repeats itself under a work limit', async () => {
    const run = () => solve(RECTANGLE, { radii: [0.55, 0.2], k: 2 }, { step: 0.02, workLimit: 0.15 });
    const result = await run();
    expect(result).toMatchObject({
      outcome: 'FEASIBLE',
      grid: { exact: false, steps: [{ covering: { exact: false } }] },
    });
    expect(await run()).toEqual(result);
  });
});

describe('a grid with no solution', () => {
  it('is UNKNOWN, and names a step that then works', async () => {
    const parameters = { radii: [0.3], k: 5 };
    const result = await solve(SQUARE, parameters, { step: 0.2, model: 'P2', goal: 'COVERING' });
    expect(result).toMatchObject({ outcome: 'UNKNOWN', solution: null, grid: { exact: true } });
    expect(result.message).toMatch(
      /^P2 on the rectangular grid of step 0.2 has no solution: too few places reach the node \(0, 0\)/,
    );
    const step = Number(/The step (\S+) would do/.exec(result.message!)![1]);
    expect((await solveUntil(SQUARE, parameters, { step, model: 'P2', goal: 'COVERING' }, 1000)).outcome).toBe(
      'FEASIBLE',
    );
  });

  it('is UNKNOWN under a limit that only this grid cannot meet', async () => {
    const result = await solve(SQUARE, { kinds: [{ radius: 0.75, limit: 1 }] }, { step: 0.1 });
    expect(result).toMatchObject({ outcome: 'UNKNOWN', bound: { cost: expect.closeTo(area(0.75), 9) } });
    expect(result.message).toMatch(/no choice of its places meets .* The step 0.05\d* would do/);
  });

  it('is INFEASIBLE where the relaxation has none either', async () => {
    const result = await solve(
      { triangle: { side: 1 } },
      { radii: [0.8], k: 3, separation: 1.3 },
      { step: 0.1, grid: 'OBLIQUE' },
    );
    expect(result).toMatchObject({ outcome: 'INFEASIBLE', infeasibility: { evidence: 'SOLVER' } });
  });
});

describe('no bound exceeds a known covering', () => {
  const boundOf = async (domain: DomainInput, parameters: ParametersInput, step: number) =>
    (await solve(domain, parameters, { step, goal: 'BOUND' })).grid!.steps[0].bound;

  it('with centers anywhere: one circle covers a frame from its middle', async () => {
    const frame = { polygons: [[ring(0, 1), ring(0.1, 0.9)]] };
    expect(await boundOf(frame, { radii: [0.71], centers: 'ANYWHERE' }, 0.07)).toMatchObject({
      cost: expect.closeTo(area(0.71), 9),
      exact: true,
    });
    expect((await boundOf(frame, { radii: [0.71] }, 0.07))!.cost).toBeCloseTo(2 * area(0.71));
  });

  it('with centers outside the box, which a separation drives there', async () => {
    const result = await solve(SQUARE, { radii: [1.6], k: 2, separation: 1.7, centers: 'ANYWHERE' }, { step: 0.1 });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [2] } });
  });

  it('with a forbidden area whose only gap lies between nodes', async () => {
    const forbidden = [{ polygons: [[ring(-1, 2), ring(0.49, 0.51)]] }];
    expect((await boundOf(SQUARE, { radii: [0.71], forbidden }, 0.2))!.cost).toBeCloseTo(area(0.71));
  });

  it('with existing circles that just cover the domain', async () => {
    const existing = [{ center: [0.5, 0.5], radius: Math.SQRT1_2 }];
    expect(await boundOf(SQUARE, { radii: [0.3], existing }, 0.1)).toMatchObject({ cost: 0, exact: true });
  });

  it('with a zone between nodes, which the covering must still honour', async () => {
    const zones = [{ area: { polygon: ring(0.52, 0.54) }, k: 3 }];
    const result = await solve(SQUARE, { radii: [0.8], zones }, { step: 0.1 });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [3] } });
  });

  it('with a zone that reaches outside a disc', async () => {
    const zones = [
      {
        area: {
          polygon: [
            [0.98, 0.01],
            [3, 0.01],
            [3, 0.02],
            [0.98, 0.02],
          ],
        },
        k: 2,
      },
    ];
    const result = await solve({ disc: { radius: 1 } }, { radii: [1.2], zones }, { step: 0.2 });
    expect(result).toMatchObject({ solution: { covers: 'DOMAIN', counts: [2] }, grid: { exact: true } });
  });

  it('under a separation at which one circle covers and two cannot stand', async () => {
    const result = await solve(SQUARE, { radii: [1.1, 0.75], separation: 1.5 }, { step: 0.05 });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [0, 1] } });
  });

  it('under a separation that needs columns which others dominate', async () => {
    const result = await solve(SQUARE, { radii: [0.9], k: 2, separation: 0.3 }, { step: 0.05 });
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [2] } });
  });

  it('under q3 alone, which lets equal circles stack', async () => {
    const separations = [{ radii: [1.5, 0.7072], distance: 0.5 }];
    expect((await boundOf(SQUARE, { radii: [1.5, 0.7072], k: 2, separations }, 0.1))!.cost).toBeCloseTo(
      2 * area(0.7072),
    );
  });

  it('under W1, as the problem itself lets centers coincide', async () => {
    const result = await solve(SQUARE, { radii: [0.7072], k: 3 }, { step: 0.5, model: 'P3' });
    expect(result.bound!.cost).toBeLessThanOrEqual(3 * area(0.7072) * (1 + 1e-12));
  });

  it('on a triangle that has no mirror across its middle', async () => {
    const polygon = [
      [0, 0],
      [0.5, -Math.sqrt(3) / 2],
      [1, 0],
    ];
    expect((await boundOf({ polygon }, { radii: [0.58] }, 0.05))!.cost).toBeCloseTo(area(0.58));
  });

  it('in a ball that covers itself', async () => {
    expect((await boundOf({ ball: { radius: 1 } }, { radii: [1] }, 0.37))!.cost).toBeCloseTo((4 / 3) * Math.PI);
  });
});

describe('what planners ask for', () => {
  it('keeps to limits and minimizes prices, free circles included', async () => {
    const kinds = [
      { radius: 0.65, price: 3, limit: 1 },
      { radius: 0.45, price: 2 },
      { radius: 0.42, price: 0, limit: 2 },
    ];
    const result = await solve(SQUARE, { kinds }, { step: 0.0625 });
    expect(result).toMatchObject({
      outcome: 'OPTIMAL',
      solution: { cost: 3, counts: [1, 0, 2] },
      bound: { density: null },
      grid: { exact: true },
    });
  });

  it('chooses among priced sites, and keeps their names', async () => {
    const sites = [
      { center: [0.5, 0.5], name: 'middle', price: 10 },
      { center: [0.5, 0.2], name: 'south', price: 3.25 },
      { center: [0.5, 0.8], name: 'north', price: 4.5 },
      { center: [0.5, -0.1], name: 'shore', price: 1 },
    ];
    const result = await solve(SQUARE, { radii: [0.75], sites }, { step: 0.05 });
    expect(result.solution!.circles.map(({ name }) => name).sort()).toEqual(['north', 'shore']);
    expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { cost: 5.5 }, grid: { exact: true } });
  });

  it.each([1e-9, 1, 1e6])('finds the same optimum beside a prohibitive price, with prices times %d', async (unit) => {
    const random = seededRandom(1);
    const sites = Array.from({ length: 80 }, () => ({ center: [random(), random()], price: unit * (1 + random()) }));
    const solveWith = (more: typeof sites) =>
      solve(SQUARE, { radii: [0.35], sites: [...sites, ...more] }, { step: 0.06 });
    const [without, beside] = [await solveWith([]), await solveWith([{ center: [0.5, 0.5], price: unit * 1e9 }])];
    expect([without.grid!.exact, beside.grid!.exact]).toEqual([true, true]);
    expect(beside.bound!.cost / without.bound!.cost).toBeCloseTo(1, 9);
    expect(beside.solution!.cost / without.solution!.cost).toBeCloseTo(1, 9);
  });

  it('proves that sites leave a corner out of reach', async () => {
    const result = await solve(SQUARE, { radii: [0.6], sites: [{ center: [0.3, 0.3] }] }, { step: 0.1 });
    expect(result.outcome).toBe('INFEASIBLE');
  });

  it('covers parts with holes around a forbidden area and an existing circle', async () => {
    const domain = { polygons: [[ring(0, 1), ring(0.3, 0.6)], [ring(1.4, 1.5)]] };
    const parameters = {
      radii: [0.4],
      forbidden: [{ polygon: ring(0.6, 0.9) }],
      existing: [{ center: [0, 0], radius: 0.7 }],
    };
    const result = await solve(domain, parameters, { step: 0.06 });
    expect(result).toMatchObject({ solution: { covers: 'DOMAIN' }, grid: { exact: true } });
    expect(result.bound!.cost).toBeGreaterThanOrEqual(3 * area(0.4) * (1 - 1e-9));
  });

  it.each(['DOMAIN', 'ANYWHERE'] as const)(
    'covers the far north across the antimeridian, with centers: %s',
    async (centers) => {
      const domain = {
        polygon: [
          [170, 70],
          [190, 70],
          [190, 76],
          [170, 76],
        ],
        coordinates: 'LON_LAT' as const,
      };
      const result = await solve(domain, { radii: [300_000], centers, separation: 250_000 }, { step: 40_000 });
      expect(result).toMatchObject({ solution: { covers: 'DOMAIN', counts: [4] }, grid: { exact: true } });
      expect(result.bound!.cost / area(300_000)).toBeCloseTo(3);
    },
  );
});

describe('under AUTO', () => {
  it('bounds a flat problem with a separation as GRID does, on a solver’s word', async () => {
    const parameters = { radii: [0.6, 0.2], separation: 0.3, k: 2 };
    const alone = await solve(SQUARE, parameters, { workLimit: 0.3 });
    const { bound } = await solve(SQUARE, parameters, { method: 'AUTO', workLimit: 1.5 });
    expect(bound!.evidence).toBe('SOLVER');
    expect(bound!.cost).toBeGreaterThanOrEqual(alone.bound!.cost * (1 - 1e-9));
  });

  it('lends coverings in space too', async () => {
    const result = await solveUntil(CUBE, { radii: [0.7] }, { method: 'AUTO' }, 4);
    expect(result.solution!.circles.length).toBeLessThanOrEqual(4);
    expect(result.grid).toBeUndefined();
  });

  it('lends coverings first in the plane, and leaves large problems alone', async () => {
    const result = await solveUntil(SQUARE, { radii: [0.55, 0.2] }, { method: 'AUTO' }, 14);
    expect(result).toMatchObject({ outcome: 'FEASIBLE', bound: null });
    expect((await solve(SQUARE, { radii: [0.01] }, { method: 'AUTO' })).solution).toBeNull();
  });
});
