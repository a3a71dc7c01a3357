import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { destination } from '../../../src/geometry/ellipsoid.js';
import { sitesClaim } from '../../../src/solver/engines/sites/sites-claim.js';
import { verifyClaim } from '../../../src/verifier/verify-claim.js';
import { problemOf, rectangleRing, UNIT_SQUARE } from '../../support/claims.js';

const CORNERS = rectangleRing(0, 0, 1, 1);

function holds(parameters, claim, domain: object = UNIT_SQUARE) {
  return verifyClaim(problemOf(domain, parameters), claim).accepted;
}

function weightsOn(points: number[][], capacity: number, demand = points.length) {
  return { type: 'weights', points, weights: points.map(() => 1), demand, capacities: [capacity] };
}

describe('a weights claim', () => {
  it('is decided to within the tolerance', () => {
    expect(holds({ radii: [0.4999999] }, weightsOn(CORNERS, 1))).toBe(true);
    expect(holds({ radii: [0.5] }, weightsOn(CORNERS, 1))).toBe(false);
    expect(holds({ radii: [0.5 * (1 - 9e-10)] }, weightsOn(CORNERS, 1))).toBe(false);
  });

  it('holds exactly when the capacity is that of the heaviest circle, found through the arrangement', () => {
    const coordinate = fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10);
    const weighted = fc.array(fc.tuple(coordinate, coordinate, fc.integer({ min: 1, max: 9 })), {
      minLength: 1,
      maxLength: 9,
    });
    const property = fc.property(weighted, fc.constantFrom(0.05, 0.1, 0.25, 0.33, 0.5), (rows, radius) => {
      const points = rows.map(([x, y]) => [x, y]);
      const crossings = points.flatMap(([x, y]) =>
        points.map(([u, v]) => {
          const apart = Math.hypot(u - x, v - y) || 1;
          const lift = Math.sqrt(Math.max(0, radius ** 2 - apart ** 2 / 4)) / apart;
          return [(x + u) / 2 - lift * (v - y), (y + v) / 2 + lift * (u - x)];
        }),
      );
      const loads = crossings.map(([u, v]) =>
        rows.reduce((load, [x, y, w]) => load + (Math.hypot(x - u, y - v) <= radius + 1e-11 ? w : 0), 0),
      );
      const claim = (capacity: number) => ({ ...weightsOn(points, capacity), weights: rows.map((row) => row[2]) });
      expect(holds({ radii: [radius] }, claim(Math.max(...loads)))).toBe(true);
      expect(holds({ radii: [radius] }, claim(Math.max(...loads) - 1))).toBe(false);
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });

  it('gets the same verdicts when turned, scaled by a million either way, or shifted by 1e5 sizes', () => {
    const property = fc.property(
      fc.integer({ min: 0, max: 359 }),
      fc.constantFrom(1e-6, 1, 1e6),
      fc.constantFrom(0, 1e5),
      (degrees, scale, shift) => {
        const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
        const polygon = CORNERS.map(([x, y]) => [
          scale * (shift + cos * x - sin * y),
          scale * (sin * x + cos * y - shift),
        ]);
        expect(holds({ radii: [0.49999 * scale] }, weightsOn(polygon, 1), { polygon })).toBe(true);
        expect(holds({ radii: [0.5 * scale] }, weightsOn(polygon, 1), { polygon })).toBe(false);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it('must keep its points in the domain', () => {
    const verdict = verifyClaim(problemOf(UNIT_SQUARE, { radii: [0.1] }), weightsOn([[1 + 1e-15, 0.5]], 1));
    expect(verdict).toMatchObject({ code: 'INVALID_PROOF', point: [1 + 1e-15, 0.5] });
  });

  it("counts each point's own demand", () => {
    const demands = (parameters) =>
      [6, 5, 4, 3, 2].find((demand) => holds({ radii: [0.4], ...parameters }, weightsOn(CORNERS, 1, demand)));
    expect(demands({})).toBe(4);
    expect(demands({ zones: [{ point: [1, 1], k: 3 }] })).toBe(6);
    expect(demands({ zones: [{ point: [1, 0.999], k: 3 }] })).toBe(4);
    expect(demands({ zones: [{ area: { polygon: rectangleRing(0, 0, 0.1, 0.1) }, k: 2 }] })).toBe(5);
    expect(demands({ existing: [{ center: [0.5, 0], radius: 0.5 * (1 - 9e-10) }] })).toBe(2);
  });

  it('allows for every center that the problem allows', () => {
    const frame = { polygons: [[CORNERS, rectangleRing(0.1, 0.1, 0.9, 0.9)]] };
    const hole = { polygon: rectangleRing(0.4, 0.4, 0.6, 0.6) };
    const notAll = weightsOn(CORNERS, 3);
    expect(holds({ radii: [0.71] }, notAll, frame)).toBe(true);
    expect(holds({ radii: [0.71], centers: 'ANYWHERE' }, notAll, frame)).toBe(false);
    expect(holds({ radii: [0.71], centers: 'ANYWHERE', forbidden: [hole] }, notAll, frame)).toBe(true);
    expect(holds({ radii: [0.79], centers: 'ANYWHERE', forbidden: [hole] }, notAll, frame)).toBe(false);
    expect(holds({ radii: [0.71], sites: [{ center: [0.5, 0.5] }] }, notAll, frame)).toBe(false);
    expect(holds({ radii: [0.71], sites: [{ center: [0.5, -0.5] }] }, weightsOn(CORNERS, 1), frame)).toBe(false);
    expect(holds({ radii: [0.71], sites: [{ center: [0.5, -0.5] }] }, weightsOn(CORNERS, 2), frame)).toBe(true);
  });

  it('measures along the globe, across the antimeridian too', () => {
    const domain = {
      polygons: [[rectangleRing(179, 69, 180, 71)], [rectangleRing(-180, 69, -179, 71)]],
      coordinates: 'LON_LAT',
    };
    const ends = [80, 260].map((azimuth) => destination([179.95, 70], azimuth, 20_000));
    for (const centers of ['DOMAIN', 'ANYWHERE']) {
      expect(holds({ radii: [20_000], centers }, weightsOn(ends, 1), domain)).toBe(false);
      expect(holds({ radii: [19_999], centers }, weightsOn(ends, 1), domain)).toBe(true);
    }
  });

  it('works in space', () => {
    const poles = [
      [0, 0, 0.8],
      [0, 0, -0.8],
    ];
    expect(holds({ radii: [0.79] }, weightsOn(poles, 1), { ball: { radius: 1 } })).toBe(true);
    expect(holds({ radii: [0.8] }, weightsOn(poles, 1), { ball: { radius: 1 } })).toBe(false);
  });

  it('is undecided, not slow, when it is too finely balanced to check', () => {
    const problem = problemOf({ ball: { radius: 1 } }, { radii: [0.8 * (1 - 2e-9)] });
    const verdict = verifyClaim(
      problem,
      weightsOn(
        [
          [0, 0, 0.8],
          [0, 0, -0.8],
        ],
        1,
      ),
    );
    expect(verdict).toMatchObject({ code: 'UNDECIDED' });
  });
});

describe('an unreachable point', () => {
  const at = (point: number[]) => ({ type: 'unreachable', point });

  it('is out of reach of every site', () => {
    const sites = [{ center: [0, 0] }, { center: [1, 0] }];
    expect(holds({ radii: [0.99], sites }, at([1, 1]))).toBe(true);
    expect(holds({ radii: [1], sites }, at([1, 1]))).toBe(false);
    expect(holds({ radii: [1], sites, k: 2 }, at([1, 1]))).toBe(false);
    expect(holds({ radii: [1], sites, k: 2, separation: 0.1 }, at([1, 1]))).toBe(true);
    expect(holds({ radii: [0.99], sites, existing: [{ center: [1, 1], radius: 0.1 }] }, at([1, 1]))).toBe(false);
  });

  it('lies deep in a forbidden area, whose boundary takes centers', () => {
    const forbidden = [{ polygon: rectangleRing(0.25, 0.25, 0.75, 0.75) }];
    expect(holds({ radii: [0.249], forbidden }, at([0.5, 0.5]))).toBe(true);
    expect(holds({ radii: [0.25], forbidden }, at([0.5, 0.5]))).toBe(false);
  });

  it('needs more circles than the limits or the separation let near it', () => {
    expect(holds({ kinds: [{ radius: 2, limit: 2 }], k: 3 }, at([0, 0]))).toBe(true);
    expect(holds({ kinds: [{ radius: 2, limit: 3 }], k: 3 }, at([0, 0]))).toBe(false);
    expect(holds({ radii: [2], k: 3, separation: 1.42 }, at([0, 0]))).toBe(true);
    expect(holds({ radii: [2], k: 2, separation: 1.41 }, at([0, 0]))).toBe(false);
    expect(holds({ radii: [2], k: 3, separation: 1.42, centers: 'ANYWHERE' }, at([0, 0]))).toBe(false);
    const across = [{ radii: [0.8, 0.7072], distance: 5 }];
    expect(holds({ radii: [0.8, 0.7072], k: 2, separations: across }, at([0, 0]))).toBe(false);
  });
});

describe('a sites claim', () => {
  const sites = CORNERS.map((center, index) => ({ center, price: index })).concat({ center: [0.5, 0.5], price: 30 });
  const problem = problemOf(UNIT_SQUARE, { kinds: [{ radius: 0.75, price: 1 }], sites });

  it("proves the program's optimum from its duals, and no more", () => {
    const claim = sitesClaim(problem, [...CORNERS, [2, 2]], [1, 2, 3, 4, 5])!;
    expect(claim.cost).toBeCloseTo(10, 6);
    expect(verifyClaim(problem, claim).accepted).toBe(true);
    expect(verifyClaim(problem, { ...claim, cost: 10.0001 }).accepted).toBe(false);
  });

  it('says nothing where centers are free', () => {
    expect(holds({ radii: [0.1] }, { type: 'sites', points: [], weights: [], cost: 0 })).toBe(false);
  });
});

describe('malformed claims', () => {
  const problem = problemOf(UNIT_SQUARE, { radii: [0.4] });
  const sound = weightsOn(CORNERS, 1);

  it.each([
    ['a negative weight', { weights: [1, 1, 1, -1] }],
    ['a fractional weight', { weights: [1, 1, 1, 1.5] }],
    ['a weight too large to add exactly', { weights: [1, 1, 1, 2 ** 53] }],
    ['a missing weight', { weights: [1, 1, 1], demand: 3 }],
    ['a null coordinate', { points: [...CORNERS.slice(1), [0, null]] }],
    ['a third coordinate', { points: [...CORNERS.slice(1), [0, 0, 0]] }],
    ['no capacities', { capacities: [] }],
    ['a demand in text', { demand: '4' }],
    ['an unknown field', { cost: 99 }],
    ['an unknown type', { type: 'toString' }],
  ])('refuses %s', (_, change) => {
    expect(verifyClaim(problem, sound).accepted).toBe(true);
    expect(verifyClaim(problem, { ...sound, ...change })).toMatchObject({ code: 'INVALID_PROOF' });
  });

  it('refuses any other JSON without throwing', () => {
    const typed = fc
      .tuple(fc.constantFrom('mix', 'weights', 'sites', 'infeasible'), fc.object())
      .map(([type, rest]) => ({ ...rest, type }));
    fc.assert(
      fc.property(fc.oneof(fc.jsonValue(), typed), (claim) => !verifyClaim(problem, claim).accepted),
      { seed: 5 },
    );
  });
});
