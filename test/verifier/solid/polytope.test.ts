import { expect, it, vi } from 'vitest';
import { convexHull } from '../../../src/geometry/convex-hull.js';
import { seededRandom } from '../../../src/geometry/random.js';
import { geometryOf } from '../../../src/geometry/shapes/geometry-of.js';
import { dot, minus } from '../../../src/geometry/vector.js';
import { polytopeOf } from '../../../src/verifier/solid/polytope.js';
import { cross, product } from '../../support/solids.js';

const sheared = (d) => product(d, [0, 1]).map((point) => point.with(0, point[0] + 3 * point[d - 1]));
const CELL_24 = [...cross(4), ...product(4, [-0.5, 0.5])];

it.each([
  ['a sheared 6-cube', sheared(6), 12, 1],
  ['the cross-polytope of 8 dimensions', cross(8), 256, 256 / 40320],
  ['the 24-cell', CELL_24, 24, 2],
  ['a prism over it', CELL_24.flatMap((point) => [0, 3].map((x) => [...point, x])), 26, 6],
  ['the lattice points of a 4-cube', product(4, [0, 1, 2]), 8, 16],
])('%s has its faces and volume, and is refused with a face missing', (_, points, faces, volume) => {
  const hull = convexHull(points);
  expect(hull.faces).toHaveLength(faces);
  expect(geometryOf(hull).measure() / volume).toBeCloseTo(1, 12);
  expect(polytopeOf(hull).measure() / volume).toBeCloseTo(1, 12);
  for (const kept of [hull.faces.slice(1), hull.faces.slice(1, -1), hull.faces.with(0, hull.faces[1])])
    expect(() => polytopeOf({ ...hull, faces: kept })).toThrow('canonical');
});

it('is refused with faces that close up only because each is listed twice', () => {
  const hull = convexHull(cross(3));
  const apart = hull.faces.find((face) => face.every((vertex) => !hull.faces[0].includes(vertex)));
  expect(() => polytopeOf({ ...hull, faces: [hull.faces[0], hull.faces[0], apart, apart] })).toThrow('canonical');
});

it('does not understate how far a point lies beyond the sharp edge of a sliver', () => {
  const base = [
    [0, 0, 0],
    [1, 0, -1],
    [0, 1, -1],
  ];
  const { signedDistance } = polytopeOf(convexHull([...base, [0.25, 0.25, 2 ** -34 - 0.5]]));
  for (let i = 1; i < 200; i++) {
    const [x, beyond] = [i / 256, 2 ** -(18 + (i % 12))];
    expect(signedDistance([x, -beyond, beyond - x])).toBeGreaterThan(beyond);
  }
});

it('contains its boundary exactly', () => {
  const { contains } = polytopeOf(convexHull(cross(5)));
  expect(contains([0.5, 0.25, -0.125, 0.125, 0])).toBe(true);
  expect(contains([0.5, 0.25, -0.125, 0.125, 1e-300])).toBe(false);
});

it('agrees with the geometry on random hulls, whose nearest points have the hull behind them', () => {
  const random = seededRandom(3);
  for (let round = 0; round < 24; round++) {
    const d = 3 + (round % 4);
    const draw = () => Array.from({ length: d }, () => (round % 3 ? random() : Math.floor(3 * random()) / 3));
    const points = Array.from({ length: d + 8 }, draw);
    const hull = convexHull(points);
    const [solid, checked] = [geometryOf(hull), polytopeOf(hull)];
    expect(points.every(checked.contains)).toBe(true);
    expect(checked.measure() / solid.measure()).toBeCloseTo(1, 11);
    for (const point of Array.from({ length: 20 }, () => draw().map((x) => 2 * x - 0.5))) {
      const nearest = solid.nearestPoint(point);
      expect(checked.signedDistance(nearest)).toBeLessThan(1e-12);
      expect(Math.max(...points.map((at) => dot(minus(at, nearest), minus(point, nearest))))).toBeLessThan(1e-12);
    }
  }
});

it('is not answered for by a core that was not handed this part', async () => {
  vi.resetModules();
  const { regionOf } = await import('../../../src/verifier/core/region.js');
  expect(() => regionOf(convexHull(cross(3)))).toThrow('not given the part that checks solids');
});
