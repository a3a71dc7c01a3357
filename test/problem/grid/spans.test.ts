import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PointLines, type Vector } from '../../../src/problem/grid/point-lines.js';
import { holds, indicesOf, intersect, overlapOf, spansOf, subtract } from '../../../src/problem/grid/spans.js';

const sets = fc.uniqueArray(fc.nat(12), { minLength: 1, maxLength: 12 }).map((set) => set.toSorted((a, b) => a - b));

it('treats runs as the sets that they stand for', () => {
  fc.assert(
    fc.property(sets, sets, (a, b) => {
      const common = a.filter((index) => b.includes(index));
      expect([...indicesOf(intersect(spansOf(a), spansOf(b)))]).toEqual(common);
      expect([...indicesOf(subtract(spansOf(a), spansOf(b)))]).toEqual(a.filter((index) => !b.includes(index)));
      expect(a.filter((index) => holds(spansOf(b), index))).toEqual(common);
      expect(overlapOf(spansOf(a), spansOf(b))).toBe(
        common.length === a.length ? 'ALL' : common.length ? 'SOME' : 'NONE',
      );
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it('finds exactly the points in a closed ball, ties included', () => {
  const whole = fc.integer({ min: -4, max: 4 });
  const point = fc.tuple(whole, whole, whole);
  fc.assert(
    fc.property(
      fc.array(point, { maxLength: 60, size: 'max' }),
      point,
      fc.nat(6),
      fc.boolean(),
      (points, center, radius, flat) => {
        const place = ([x, y, z]: Vector): Vector => [x, y, flat ? 0 : z];
        const lines = new PointLines(points.map(place));
        const squared = (other: Vector) =>
          other.reduce((sum, value, axis) => sum + (value - place(center)[axis]) ** 2, 0);
        const inside = lines.all().flatMap((other, index) => (squared(other) <= radius ** 2 ? [index] : []));
        expect([...indicesOf(lines.within(place(center), radius))]).toEqual(inside);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
