import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solve, verify } from '../../../../src/index.js';
import { provenBound } from '../../../../src/problem/proven-bound.js';
import { hexagonClaims } from '../../../../src/solver/engines/hexagon/engine.js';
import { verifyClaim, verifyCovering } from '../../../../src/verifier/index.js';
import { problemOf, rectangleRing, UNIT_SQUARE } from '../../../support/claims.js';
import { publicData } from '../../../support/public-data.js';

const FRAME = { polygons: [[rectangleRing(0, 0, 1, 1), rectangleRing(0.3, 0.3, 0.7, 0.7)]] };
const OVAL = {
  polygon: Array.from({ length: 3000 }, (_, i) => [
    2 * Math.cos((i * Math.PI) / 1500),
    Math.sin((i * Math.PI) / 1500) / 2,
  ]),
};
const stripOf = (height, width = 1000) => ({ rectangle: { width, height } });
const STATE = { polygon: rectangleRing(-109, 37, -102, 41), coordinates: 'LON_LAT' };
const ARCTIC = { polygon: rectangleRing(-180, 80, 180, 90), coordinates: 'LON_LAT' };

/** Every claim that is found, each of which the checker must accept as it is. */
function found(domain, parameters) {
  const problem = problemOf(domain, parameters);
  const claims = [];
  Array.from(hexagonClaims(problem, (claim) => claims.push(claim) > 0));
  for (const claim of claims) expect(verifyClaim(problem, claim)).toEqual({ accepted: true });
  const cost = provenBound(problem, claims);
  return { problem, claims, cost, circles: Math.round(cost / problem.parameters.kinds[0].cost) };
}

it('makes no claim on a sliver that is too thin to measure', () => {
  const thin = { polygons: [[rectangleRing(0, 0, 300, 300), rectangleRing(30, 30, 270, 240)]] };
  expect(found(thin, { radii: [220.3] }).claims.map(({ type }) => type)).not.toContain('hexagon');
});

describe('the bound', () => {
  it.each([
    [0.7072, 1],
    [0.707, 2],
    [0.065, 97],
    [0.02, 980],
  ])('on the unit square at radius %f is %i circles', (radius, circles) => {
    expect(found(UNIT_SQUARE, { radii: [radius] }).circles).toBe(circles);
  });

  it.each([
    ['a frame', FRAME, { radii: [0.01] }, 1.19],
    ['two radii', UNIT_SQUARE, { radii: [0.06, 0.04] }, 1.238],
    ['a radius far below the rest', UNIT_SQUARE, { radii: [0.06, 0.05, 0.001] }, 1.005],
    ['a limit on the large kind', UNIT_SQUARE, { kinds: [{ radius: 0.06, limit: 20 }, { radius: 0.02 }] }, 1.2],
    ['an existing circle', UNIT_SQUARE, { radii: [0.02], existing: [{ center: [0.5, 0.5], radius: 0.2 }] }, 1.03],
    ['a double covering', UNIT_SQUARE, { radii: [0.06], k: 2 }, 2.12],
    ['a double covering of a frame', FRAME, { radii: [0.01], k: 2 }, 2.07],
    ['the disc', { disc: { radius: 1 } }, { radii: [0.08] }, 1.244],
    ['an oval of many edges', OVAL, { radii: [0.08] }, 1.25],
    ['a convex state', STATE, { radii: [40_000] }, 1.27],
    ['a cap about the pole', ARCTIC, { radii: [20_000] }, 1.19],
  ])('passes the area bound for %s', (_, domain, parameters, density) => {
    const { problem, cost } = found(domain, parameters);
    expect(cost / problem.domain.measure).toBeGreaterThan(density);
  });

  it('is part of a result that verifies, with prices and sites', async () => {
    const sites = Array.from({ length: 900 }, (_, i) => ({ center: [(i % 30) / 29, Math.floor(i / 30) / 29] }));
    const parameters = { kinds: [{ radius: 0.1, price: 3 }], sites };
    const result = await solve({ domain: UNIT_SQUARE, parameters }, { workLimit: 0.5 });
    expect(result.bound.cost).toBeGreaterThanOrEqual(3 * 42);
    expect(result.bound.certificate.claims.map((claim) => claim.type)).toContain('convex');
    expect(verify(JSON.parse(JSON.stringify(result))).accepted).toBe(true);
  });

  // The strips on which the two weights of a perimeter are just reached, with `rise` from a side to the first row.
  it.each([
    [1, 0.612],
    [2, 0.597],
  ])('comes within two circles of the best covering of a strip by %i rows', (rows, rise) => {
    const step = 2 * Math.sqrt(1 - rise * rise);
    const domain = stripOf(rows === 1 ? 2 * rise : 3 * rise + 1, 400 * step);
    const centers = Array.from({ length: 400 }, (_, i) => [(i + 0.5) * step, rise]);
    if (rows === 2) for (let i = 0; i <= 400; i++) centers.push([i * step, 2 * rise + 1]);
    const { problem, circles } = found(domain, { radii: [1] });
    expect(
      verifyCovering(
        problem,
        centers.map((center) => ({ center, radius: 1 })),
      ),
    ).toEqual({ accepted: true });
    expect([0, 1, 2]).toContain(centers.length - circles);
  });

  const records = publicData('records.json');
  it.skipIf(!records)('exceeds no published covering', () => {
    const domains = { square: UNIT_SQUARE, triangle: { triangle: { side: 1 } }, disc: { disc: { radius: 1 } } };
    const entries = JSON.parse(readFileSync(records, 'utf8')).records;
    expect(entries.length).toBeGreaterThan(50);
    for (const { shape, n, radius } of entries)
      expect(found(domains[shape], { radii: [radius] }).circles, `${shape} ${n}`).toBeLessThanOrEqual(n);
  });
});

describe('the checker refuses', () => {
  const withTwoRowsWeight = (claim) => ({ ...claim, perimeterWeight: 0.22 });
  const scaled = (claim, factor) => ({ ...claim, capacities: claim.capacities.map((value) => value * factor) });

  it.each([
    ['more demand', UNIT_SQUARE, [0.05], 1, (claim) => ({ ...claim, demand: claim.demand * 1.00001 })],
    ['less than a hexagon', UNIT_SQUARE, [0.05], 1, (claim) => scaled(claim, 0.9999)],
    [
      'too little for the small kind',
      UNIT_SQUARE,
      [0.05, 0.02],
      1,
      (claim) => ({ ...claim, capacities: claim.capacities.with(1, claim.capacities[1] * 0.99) }),
    ],
    ['a heavier perimeter', UNIT_SQUARE, [0.05], 1, (claim) => ({ ...claim, perimeterWeight: 0.2239 * 0.05 })],
    ['the weight of two rows on a strip for one', stripOf(1.31), [1], 1, withTwoRowsWeight],
    [
      'that weight in a wedge of 18°',
      {
        polygon: [
          [0, 0],
          [90, 0],
          [90, 29],
        ],
      },
      [1],
      1,
      withTwoRowsWeight,
    ],
    ['that weight for two radii', stripOf(9), [1, 0.9], 1, withTwoRowsWeight],
    ['a polygon that sticks out', UNIT_SQUARE, [0.05], 1, (claim) => ({ ...claim, origin: [0.500001, 0.5] })],
    [
      'a polygon that winds twice',
      UNIT_SQUARE,
      [0.05],
      1,
      (claim) => ({ ...claim, polygon: [...claim.polygon, ...claim.polygon] }),
    ],
    [
      'a polygon over the curve of a parallel',
      STATE,
      [4e4],
      1,
      (claim) => ({ ...claim, polygon: claim.polygon.map(([x, y]) => [x, y + 500]) }),
    ],
    ['an order above k', UNIT_SQUARE, [0.05], 1, (claim) => ({ ...claim, order: 2 })],
    [
      'a heavier perimeter at order 2',
      UNIT_SQUARE,
      [0.05],
      2,
      (claim) => ({ ...claim, perimeterWeight: claim.perimeterWeight * 1.01 }),
    ],
    ['less capacity at order 2', FRAME, [0.05], 2, (claim) => scaled(claim, 0.9999)],
    ['a smaller inset', FRAME, [0.05], 1, (claim) => ({ ...claim, inset: claim.inset * 0.98 })],
    ['a smaller inset at order 2', FRAME, [0.05], 2, (claim) => ({ ...claim, inset: claim.inset * 0.99 })],
    ['no price for holes', FRAME, [0.05], 1, (claim) => ({ ...claim, holePrice: 0 })],
    [
      'more area than lies within the inset',
      FRAME,
      [0.05],
      1,
      (claim) => ({
        ...claim,
        demand: (1 - 2 * claim.inset) ** 2 - 0.16 - 1.6 * claim.inset - Math.PI * claim.inset ** 2,
      }),
    ],
    ['flat capacities on the globe', ARCTIC, [2e5], 1, (claim) => ({ ...claim, capacities: [2.5982 * 4e10] })],
  ])('%s', (_, domain, radii, k, change) => {
    const { problem, claims } = found(domain, { radii, k });
    expect(verifyClaim(problem, change(claims.at(-1)))).toMatchObject({ code: 'INVALID_PROOF' });
  });

  const convex = { type: 'convex', order: 1, origin: [0.5, 0.5], demand: 1, capacities: [3], perimeterWeight: 0 };

  it('a polygon so large that rounding hides on which side the domain lies', () => {
    const polygon = [
      [-4.9999999999999994e29, -3.2999999999999997e30],
      [2.5e30, 1.65e31],
      [-3.2999999999999997e30, 4.9999999999999994e29],
    ];
    const verdict = verifyClaim(problemOf(UNIT_SQUARE, { radii: [0.5] }), { ...convex, polygon, demand: 1e50 });
    expect(verdict.message).toMatch(/not shown to lie in the domain/);
  });

  it('a side so short that distances from it underflow', () => {
    const existing = [{ center: [0.5, -1.1], radius: 0.9 }];
    const problem = problemOf({ polygon: rectangleRing(-9, -9, 9, 9) }, { radii: [1], existing });
    const polygon = [0, Number.MIN_VALUE].map((x) => [x, -1]).concat([[1, 0]], [[0, 1]], [[-1, 0]]);
    expect(verifyClaim(problem, { ...convex, polygon }).message).toMatch(/too short/);
  });

  it('to measure more rows than the work allows', () => {
    const polygons = Array.from({ length: 3000 }, (_, i) => [rectangleRing(2 * i, 0, 2 * i + 1, 1)]);
    const claim = { type: 'hexagon', order: 1, origin: [0, 0], demand: 0, capacities: [3], inset: 0.2, holePrice: 0 };
    const problem = problemOf({ polygons }, { radii: [0.5] });
    expect(verifyClaim(problem, { ...claim, rows: 1 }).accepted).toBe(true);
    expect(verifyClaim(problem, { ...claim, rows: 60 })).toMatchObject({ code: 'UNDECIDED' });
    expect(verifyClaim(problem, { ...claim, rows: 2 ** 17 + 1 }).message).toMatch(/malformed at rows/);
  });

  it.each([
    ['a hole', FRAME, {}],
    ['an existing circle', UNIT_SQUARE, { existing: [{ center: [1.05, 0.5], radius: 0.06 }] }],
  ])('a polygon that meets %s', (_, domain, more) => {
    const [claim] = found(UNIT_SQUARE, { radii: [0.05] }).claims;
    const moved = { ...claim, origin: [0.1, 0.1], polygon: claim.polygon.map(([x, y]) => [x + 0.4, y + 0.4]) };
    expect(verifyClaim(problemOf(UNIT_SQUARE, { radii: [0.05] }), moved).accepted).toBe(true);
    expect(verifyClaim(problemOf(domain, { radii: [0.05], ...more }), moved).accepted).toBe(false);
  });
});
