import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgeLocator } from '../../src/geometry/locate.js';
import { enclosedBy, intersect, unite } from '../../src/geometry/overlay.js';
import { edgesOf, pointsOf, reversed, ringOf, signedArea, turn } from '../../src/geometry/rings.js';
import { boxRing, points } from '../support/outlines.js';

const box = (...sides) => ringOf(boxRing(...sides));
const areaOf = (polygons) => polygons.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
const written = ({ polygons }) => polygons.map((part) => part.map(pointsOf));

// A coarse lattice makes edges touch, overlap and meet three at a point.
const corner = fc.tuple(fc.nat(6), fc.nat(6));
const triangle = fc
  .tuple(corner, corner, corner)
  .map(ringOf)
  .filter((ring) => signedArea(ring) !== 0)
  .map((ring) => [signedArea(ring) > 0 ? ring : reversed(ring)]);
const triangles = fc.array(triangle, { minLength: 1, maxLength: 6 });
// No line through two points of the lattice comes near one of these.
const PROBES = Array.from({ length: 144 }, (_, i) => [
  ((i % 12) + Math.PI / 7) / 2,
  (Math.floor(i / 12) + Math.E / 5) / 2,
]);
const inTriangle = ([[ax, ay, bx, by, cx, cy]], [x, y]) =>
  turn(ax, ay, bx, by, x, y) > 0 && turn(bx, by, cx, cy, x, y) > 0 && turn(cx, cy, ax, ay, x, y) > 0;
const probe = (polygons) => {
  const locate = edgeLocator(edgesOf(polygons.flat()));
  return PROBES.filter(([x, y]) => locate(x, y) === 'inside');
};

test('unions and intersections hold the points that their triangles say, and their areas add up', () => {
  fc.assert(
    fc.property(triangles, triangles, (left, right) => {
      const [a, b] = [unite(left).polygons, unite(right).polygons];
      const [either, both] = [unite([...a, ...b]).polygons, intersect(a, b).polygons];
      const inAny = (parts, point) => parts.some((part) => inTriangle(part, point));
      expect(probe(either)).toEqual(PROBES.filter((point) => inAny(left, point) || inAny(right, point)));
      expect(probe(both)).toEqual(PROBES.filter((point) => inAny(left, point) && inAny(right, point)));
      expect(areaOf(either) + areaOf(both)).toBeCloseTo(areaOf(a) + areaOf(b), 10);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a union does not depend on the order of its parts, and is its own canonical form', () => {
  fc.assert(
    fc.property(triangles, (parts) => {
      const union = unite(parts);
      expect(unite(parts.toReversed())).toEqual(union);
      expect(enclosedBy(union.polygons.flat())).toEqual(union);
    }),
    { seed: 2, numRuns: 400 },
  );
});

test('neighbours merge, and a ring of them leaves a hole with its island apart', () => {
  const parts = [box(0, 0, 5, 1), box(0, 4, 5, 5), box(0, 1, 1, 4), box(4, 1, 5, 4), box(2, 2, 3, 3)];
  expect(written(unite(parts.map((ring) => [ring])))).toEqual([
    [boxRing(0, 0, 5, 5), points('1 1, 1 4, 4 4, 4 1')],
    [boxRing(2, 2, 3, 3)],
  ]);
});

test('a ring that touches itself becomes a hole or two parts, as its inside demands', () => {
  expect(written(enclosedBy([ringOf(points('0 0, 2 0, 1 2, 3 2, 2 0, 4 0, 4 4, 0 4'))]))).toEqual([
    [boxRing(0, 0, 4, 4), points('1 2, 3 2, 2 0')],
  ]);
  expect(written(enclosedBy([ringOf(points('0 0, 1 0, 1 1, 2 1, 2 2, 1 2, 1 1, 0 1'))]))).toEqual([
    [boxRing(0, 0, 1, 1)],
    [boxRing(1, 1, 2, 2)],
  ]);
});

test.each([
  ['between vertices', '0 0, 2 2, 2 0, 0 2', [1, 1]],
  ['at a vertex', '0 0, 1 1, 3 3, 3 -1, 1 1, 0 2', [1, 1]],
  ['by going round twice', '0 0, 1 0, 0 1, 0 0, 1 0, 0 1', [0, 0]],
])('a ring that crosses itself %s encloses nothing definite', (_, ring, fault) => {
  expect(enclosedBy([ringOf(points(ring))])).toEqual({ fault });
});

test('shapes that only touch have no intersection', () => {
  expect(intersect([[box(0, 0, 1, 1)]], [[box(1, 0, 2, 1)]])).toEqual({ polygons: [] });
});
