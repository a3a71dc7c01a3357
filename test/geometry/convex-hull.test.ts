import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convexHull } from '../../src/geometry/convex-hull.js';
import { halfSpacesOf } from '../../src/geometry/half-spaces.js';
import { spaceOf } from '../../src/geometry/space.js';
import { dot } from '../../src/geometry/vector.js';
import { points } from '../support/outlines.js';

test('of a 3 × 3 × 3 lattice only the eight corners remain, in six planes', () => {
  const hull = convexHull([0, 1, 2].flatMap((x) => [0, 1, 2].flatMap((y) => [0, 1, 2].map((z) => [x, y, z]))));
  expect(hull.vertices).toHaveLength(8);
  expect(halfSpacesOf(hull)).toHaveLength(6);
  expect(spaceOf('solid').measure(hull)).toBe(8);
});

test.each(['0 0 0, 1 0 1, 0 1 1, 1 1 2', '0 0 0, 1 1 1, 2 2 2, 3 3 3', '1 1 1, 1 1 1, 1 1 1, 1 1 1'])(
  'the points %s have no hull',
  (text) => expect(convexHull(points(text))).toBe('flat'),
);

test('a hull is a closed surface with every point behind every face, whatever their order', () => {
  const cloud = fc.array(fc.tuple(fc.nat(4), fc.nat(4), fc.nat(4)), { minLength: 6, maxLength: 30 });
  fc.assert(
    fc.property(cloud, (given) => {
      const hull = convexHull(given);
      fc.pre(hull !== 'flat');
      const edges = hull.faces.flat().length / 2;
      expect(hull.vertices.length - edges + hull.faces.length).toBe(2);
      const heights = halfSpacesOf(hull).flatMap(({ normal, offset }) => given.map((at) => dot(normal, at) - offset));
      expect(Math.max(...heights)).toBeLessThan(1e-14);
      expect(convexHull(given.toReversed())).toEqual(hull);
      expect(convexHull(hull.vertices)).toEqual(hull);
    }),
    { seed: 3, numRuns: 200 },
  );
});
