import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../../src/geometry/random.js';
import { placingEngine } from '../../../../src/solver/engines/placing/engine.js';
import { runEngine } from '../../../support/run-engine.js';
import { runPlan } from '../../../support/run-plan.js';

const ROAD = { text: 'LINESTRING (0 0, 100 0)', coordinates: 'PLANAR' };
const SQUARE = { rectangle: { width: 1, height: 1 } };
const LEFT_STRIP = { rectangle: { width: 0.2, height: 1 } };
const pointsAt = (positions, coordinates = 'PLANAR') => ({
  points: positions.map((position) => ({ position })),
  coordinates,
});
const request = (domain, parameters, workLimit = 1) => ({ domain, parameters, options: { workLimit, timeLimit: 100 } });
const place = (...args) => runEngine(placingEngine, request(...args));

/** Every set of points that a circle holds lies in one of these (Church 1984), as bits. */
function setsHeld(points, radius) {
  const crossings = points.flatMap(([ax, ay]) =>
    points.map(([bx, by]) => {
      const across = Math.sqrt(radius ** 2 / ((bx - ax) ** 2 + (by - ay) ** 2) - 0.25);
      return across < Infinity ? [(ax + bx) / 2 - across * (by - ay), (ay + by) / 2 + across * (bx - ax)] : [ax, ay];
    }),
  );
  const bitsOf = ([x, y]) =>
    points.reduce((bits, [px, py], at) => bits | (+(Math.hypot(px - x, py - y) <= radius * (1 + 1e-10)) << at), 0);
  return [...new Set(crossings.map(bitsOf))];
}

describe.each([1, 2, 3])('random points %i against brute force', (seed) => {
  const random = seededRandom(seed);
  const positions = Array.from({ length: 14 }, () => [random(), random()]);
  const domain = { points: positions.map((position, at) => ({ position, weight: at + 1 })), coordinates: 'PLANAR' };
  const parameters = { radii: [0.17], centers: 'ANYWHERE' };
  const sets = setsHeld(positions, 0.17);
  const weightOf = (bits) => positions.reduce((sum, _, at) => sum + ((bits >> at) & 1) * (at + 1), 0);
  const most = [0];
  for (let unions = [0]; most.at(-1) < 105; most.push(Math.max(...unions.map(weightOf))))
    unions = [...new Set(unions.flatMap((bits) => sets.map((set) => bits | set)))];

  test('the most coverage', async () => {
    const { coverage } = await place(domain, { ...parameters, circles: 3 }, 0.2);
    expect(coverage.covered).toBe(most[3]);
    expect(coverage.bound).toBeGreaterThanOrEqual(most[3]);
    expect(coverage.bound).toBeLessThan(1.05 * most[3]);
  });

  test('the least cost of a share', async () => {
    const { solution } = await place(domain, { ...parameters, share: 0.8 }, 0.2);
    expect(solution.circles).toHaveLength(most.findIndex((covered) => covered >= 84));
  });

  test('a full covering', async () => {
    const { solution, outcome } = await runPlan(request(domain, parameters, 3));
    expect([solution.circles.length, outcome]).toEqual([most.length - 1, 'OPTIMAL']);
  });

  test('the curve', async () => {
    const { curve } = await runPlan({ ...request(domain, { ...parameters, circles: 4 }), curve: true });
    expect(curve.points.map(({ covered }) => covered)).toEqual(most.slice(1, 5));
    expect(curve.points.map(({ bound }) => bound)).toEqual(most.slice(1, 5));
  });
});

test('each point of a curve is the cheapest plan of its coverage', async () => {
  const domain = pointsAt([0, 1, 50].map((x) => [x, 0]));
  const kinds = [
    { radius: 9, price: 7 },
    { radius: 2, price: 3 },
  ];
  const sites = [
    { center: [0, 0], price: 4 },
    { center: [1, 0], price: 1 },
    { center: [45, 0], price: 0 },
    { center: [51, 0], price: 2 },
  ];
  const { curve } = await runPlan({ ...request(domain, { kinds, sites, circles: 3 }), curve: true });
  expect(curve.points.map(({ covered, cost }) => [covered, cost])).toEqual([
    [2, 4],
    [3, 9],
    [3, 9],
  ]);
});

describe('full coverings', () => {
  test.each(['DOMAIN', 'ANYWHERE'])('five circles tile a road exactly, with centers %s', async (centers) => {
    const { solution, outcome, bound } = await runPlan(request(ROAD, { radii: [10], centers }));
    expect([solution.circles.length, outcome, bound.evidence]).toEqual([5, 'OPTIMAL', 'CERTIFICATE']);
  });

  test('three circles tile a slanting road', async () => {
    const { solution } = await place({ ...ROAD, text: 'LINESTRING (0 0, 36 48)' }, { radii: [10] });
    expect(solution.circles).toHaveLength(3);
  });

  test('limits that are too low for all points are proved so', async () => {
    const row = pointsAt([0, 3, 6].map((x) => [x, 0]));
    const { outcome } = await place(row, { kinds: [{ radius: 1, limit: 2 }], centers: 'ANYWHERE' });
    expect(outcome).toBe('INFEASIBLE');
  });

  test('a road is covered from sites whose circles only touch', async () => {
    const sites = [5, 10, 22, 30, 50, 61, 70, 90, 99].map((x) => ({ center: [x, 0] }));
    const { solution, outcome } = await runPlan(request(ROAD, { radii: [10], sites }));
    expect([solution.circles.length, outcome]).toEqual([5, 'OPTIMAL']);
  });

  test('pairs of points on the globe share a circle, however far apart the pairs are', async () => {
    const pairs = pointsAt(
      [
        [10, 50],
        [10.001, 50],
        [179.9995, 3],
        [-179.9995, 3],
      ],
      'LON_LAT',
    );
    const { solution, outcome } = await place(pairs, { radii: [70], centers: 'ANYWHERE' });
    expect([solution.circles.length, outcome]).toEqual([2, 'OPTIMAL']);
  });

  test('one ball holds the corners of a cube with nothing to spare', async () => {
    const corners = Array.from({ length: 8 }, (_, bits) => [2 * (bits & 1), 3 * ((bits >> 1) & 1), 6 * (bits >> 2)]);
    const { solution } = await place(pointsAt([...corners, [40, 1, 1]]), { radii: [3.5], centers: 'ANYWHERE' }, 0.3);
    expect(solution.circles).toHaveLength(2);
  });

  test('a point out of reach of the area for centers is named', async () => {
    const result = await place(
      pointsAt([
        [0.1, 0.5],
        [0.9, 0.5],
      ]),
      { radii: [0.5], within: LEFT_STRIP },
    );
    expect([result.outcome, result.infeasibility.point]).toEqual(['INFEASIBLE', [0.9, 0.5]]);
  });

  test('an area is covered from within a strip', async () => {
    const { solution } = await runPlan(request(SQUARE, { radii: [0.85], within: LEFT_STRIP }, 0.3));
    expect(solution.circles.map(({ center }) => center[0] <= 0.2 + 1e-9)).toEqual([true, true]);
  });
});

describe('parts of areas and lines', () => {
  test('four circles that fit in a square lie apart', async () => {
    const { coverage, outcome } = await runPlan(request(SQUARE, { radii: [0.245], circles: 4 }, 0.3));
    expect(coverage.covered).toBeCloseTo(4 * Math.PI * 0.245 ** 2, 8);
    expect(outcome).toBe('OPTIMAL');
  });

  test('only the full depth counts', async () => {
    const { coverage } = await place(SQUARE, { radii: [0.2], circles: 4, k: 2 }, 0.3);
    expect(coverage.covered / (2 * Math.PI * 0.04)).toBeCloseTo(1, 2);
  });

  test('a share of a square takes the circles that its area needs', async () => {
    const { solution } = await place(SQUARE, { radii: [0.25], share: 0.78 }, 0.3);
    expect(solution.circles).toHaveLength(4);
  });

  test('circles cover their diameters of a road, beside an existing one', async () => {
    const existing = [{ center: [31.3, 0], radius: 7.1 }];
    const { coverage } = await place(ROAD, { radii: [9.7], circles: 4, existing }, 0.5);
    expect(coverage.covered).toBeCloseTo(14.2 + 4 * 19.4, 1);
    expect(coverage.bound).toBeLessThan(1.05 * coverage.covered);
  });

  test('of plans that cover all, the cheaper is taken', async () => {
    const { solution, coverage } = await place(ROAD, { radii: [13], circles: 9 }, 0.3);
    expect([solution.circles.length, coverage.share]).toEqual([4, expect.closeTo(1, 9)]);
  });

  test('the curve of an area never falls, and keeps below its bounds', async () => {
    const { curve } = await runPlan({ ...request(SQUARE, { radii: [0.24], circles: 6 }), curve: true });
    const covered = curve.points.map((point) => point.covered / (Math.PI * 0.24 ** 2));
    expect(covered.slice(0, 4)).toEqual([1, 2, 3, 4].map((count) => expect.closeTo(count, 4)));
    expect(covered).toEqual(covered.toSorted((a, b) => a - b));
    expect(curve.points.slice(0, 5).every((point) => point.covered <= point.bound && point.bound < 1)).toBe(true);
  });
});
