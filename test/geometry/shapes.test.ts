import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { signedArea } from '../../src/geometry/rings.js';
import { ballMeasure } from '../../src/geometry/shapes/ball.js';
import { geometryOf } from '../../src/geometry/shapes/geometry-of.js';
import { spaceOf } from '../../src/geometry/space.js';
import { boxRing, points } from '../support/outlines.js';

const SOLIDS = [
  { ball: { radius: 2 } },
  { box: { width: 1, height: 2, depth: 3 } },
  { polytope: points('0 0 0, 2 0 0, 0 2 0, 0 0 2') },
];
const FLATS = [
  { disc: { radius: 2 } },
  { triangle: { side: 2 } },
  { polygons: [[boxRing(0, 0, 3, 3), boxRing(1, 1, 2, 2)]] },
];

describe.each([...FLATS, ...SOLIDS])('%j', (input) => {
  const { domain } = readDomain(input);
  const geometry = geometryOf(domain.shape);
  const { distance, dimension } = spaceOf(domain.space);
  const coordinate = fc.integer({ min: -3000, max: 4000 }).map((value) => value / 1000 + 1e-4);
  const point = fc.array(coordinate, { minLength: dimension, maxLength: dimension });

  it('gives answers that agree with one another', () => {
    const { low, high } = geometry.box();
    const property = fc.property(point, point, (from, other) => {
      const [nearest, member] = [from, other].map((place) => geometry.nearestPoint(place));
      expect(geometry.contains(from)).toBe(geometry.depth(from) >= 0);
      expect(geometry.depth(nearest)).toBeCloseTo(Math.max(0, geometry.depth(from)), 9);
      expect(distance(from, nearest)).toBeLessThanOrEqual(distance(from, member) + 1e-9);
      expect(-geometry.depth(from)).toBeLessThanOrEqual(distance(from, nearest) + 1e-9);
      expect(Math.hypot(...member)).toBeLessThanOrEqual(geometry.reach() + 1e-9);
      expect(member.every((value, axis) => value > low[axis] - 1e-9 && value < high[axis] + 1e-9)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

it.each(SOLIDS)('the sections of %j add up to its volume', (input) => {
  const solid = geometryOf(readDomain(input).domain.shape);
  for (const axis of [0, 1, 2]) {
    const sections = Array.from({ length: 600 }, (_, layer) =>
      solid.section([0, 1, 2].toSpliced(axis, 1), [0, 0, 0].with(axis, (layer + 0.5) / 100 - 3)),
    );
    const areas = sections.flatMap((cut) => (Array.isArray(cut) ? cut.map(signedArea) : Math.PI * cut.radius ** 2));
    expect(areas.reduce((sum, area) => sum + area / 100, 0)).toBeCloseTo(solid.measure(), 3);
  }
});

it('measures balls of more dimensions', () => {
  expect(ballMeasure(4, 2)).toBeCloseTo(8 * Math.PI ** 2, 10);
  expect(ballMeasure(7, 1)).toBeCloseTo((16 * Math.PI ** 3) / 105, 10);
});
