import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/geometry/random.js';
import { distance, kthDistance } from '../support/covering-radius.js';
import { verifyEqual } from '../support/verify-circles.js';

const metres = (a: number[], b: number[]) => geodesic.Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0]).s12!;
const lonLatBox = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const onGlobe = (...rings: number[][][]) => ({
  polygons: rings.map((ring) => [ring]),
  coordinates: 'LON_LAT' as const,
});

/**
 * Raises the radius to each refusal's point until the verifier accepts. Every refusal must be true, and at the end
 * climbing from random points of the domain must find none that is farther.
 */
function expectSoundAndSharp({ domain, centers, k, metric, pullIn, randomPoint, size }, random: () => number) {
  let low = kthDistance(randomPoint(), centers, k, metric);
  let high = Infinity;
  while (high > low * (1 + 1e-6)) {
    const radius = Number((high === Infinity ? 1.5 * low : (low + high) / 2).toPrecision(12));
    const verdict = verifyEqual(domain, centers, radius, { k, centers: 'ANYWHERE' });
    if (verdict.accepted) high = radius;
    else {
      expect(verdict.code).toBe('UNCOVERED');
      expect(distance(pullIn(verdict.point), verdict.point!)).toBeLessThan(1e-9);
      low = kthDistance(verdict.point!, centers, k, metric);
      expect(low).toBeGreaterThan(radius);
    }
  }
  expect(low).toBeLessThanOrEqual(high * (1 + 1e-9));
  for (let start = 0; start < 6; start++) {
    let point = randomPoint();
    let farthest = 0;
    for (let step = size; step > 1e-6 * size; step *= 0.9) {
      const next = pullIn(point.map((value) => value + step * (random() - 0.5)));
      const reached = kthDistance(next, centers, k, metric);
      if (reached > farthest) [point, farthest] = [next, reached];
    }
    expect(farthest).toBeLessThanOrEqual(high * (1 + 1e-9));
  }
}

describe('on the globe', () => {
  it('measures along geodesics', () => {
    const reach = metres([10, 60], [0, 55]);
    const domain = onGlobe(lonLatBox(0, 55, 20, 65));
    expect(verifyEqual(domain, [[10, 60]], reach * (1 + 1e-8)).accepted).toBe(true);
    expect(verifyEqual(domain, [[10, 60]], reach * (1 - 1e-8))).toMatchObject({ code: 'UNCOVERED' });
  });

  it('reaches across the antimeridian, from either of its names', () => {
    const domain = onGlobe(lonLatBox(179, -17, 180, -16), lonLatBox(-180, -17, -179.5, -16));
    const reach = metres([180, -16.5], [179, -16]);
    for (const longitude of [180, -180]) {
      expect(verifyEqual(domain, [[longitude, -16.5]], reach + 0.01).accepted).toBe(true);
      expect(verifyEqual(domain, [[longitude, -16.5]], reach - 0.01)).toMatchObject({ point: [179, -16] });
    }
  });

  it('is sound and sharp from a field to a continent, at any latitude', () => {
    const property = fc.property(
      fc.nat(),
      fc.constantFrom(0.01, 1, 20),
      fc.constantFrom(-70, -5, 45, 69),
      fc.integer({ min: 1, max: 3 }),
      (seed, size, south, k) => {
        const random = seededRandom(seed);
        const corner = [30, south];
        const randomPoint = () => corner.map((from) => from + size * random());
        const pullIn = (point) =>
          point.map((value, axis) => Math.min(corner[axis] + size, Math.max(corner[axis], value)));
        const domain = onGlobe(lonLatBox(30, south, 30 + size, south + size));
        const centers = Array.from({ length: 4 + 2 * k }, randomPoint);
        expectSoundAndSharp({ domain, centers, k, metric: metres, pullIn, randomPoint, size }, random);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 25 });
  });
});

describe('in space', () => {
  const cube = { box: { width: 1, height: 1, depth: 1 } };
  const eighths = [0.25, 0.75].flatMap((x) => [0.25, 0.75].flatMap((y) => [0.25, 0.75].map((z) => [x, y, z])));

  it.each([
    ['eight balls on the cube', cube, eighths, Math.sqrt(3) / 4],
    ['the ball itself', { ball: { radius: 2 } }, [[0, 0, 0]], 2],
    [
      'one on a tetrahedron',
      {
        polytope: [
          [1, 1, 1],
          [1, -1, -1],
          [-1, 1, -1],
          [-1, -1, 1],
        ],
      },
      [[0, 0, 0]],
      Math.sqrt(3),
    ],
  ])('settles %s', (_, domain, centers, radius) => {
    expect(verifyEqual(domain, centers, radius).accepted).toBe(true);
    expect(verifyEqual(domain, centers, radius * (1 - 1e-8))).toMatchObject({ code: 'UNCOVERED' });
    expect(verifyEqual(domain, centers, radius, { k: 2 })).toMatchObject({ code: 'UNCOVERED' });
  });

  it('is sound and sharp on a ball and an octahedron', () => {
    const octahedron = [0, 1, 2].flatMap((axis) => [-1, 1].map((end) => [0, 0, 0].with(axis, end)));
    const solids = fc.constantFrom(
      { domain: { ball: { radius: 1 } }, length: (point) => Math.hypot(...point) },
      { domain: { polytope: octahedron }, length: (point) => point.reduce((sum, value) => sum + Math.abs(value), 0) },
    );
    const property = fc.property(fc.nat(), solids, fc.integer({ min: 1, max: 2 }), (seed, { domain, length }, k) => {
      const random = seededRandom(seed);
      const pullIn = (point) => point.map((value) => value / Math.max(1, length(point)));
      const randomPoint = () => pullIn([0, 0, 0].map(() => 2 * random() - 1));
      const centers = Array.from({ length: 8 * k }, randomPoint);
      expectSoundAndSharp({ domain, centers, k, metric: distance, pullIn, randomPoint, size: 2 }, random);
    });
    fc.assert(property, { seed: 4, numRuns: 12 });
  });
});
