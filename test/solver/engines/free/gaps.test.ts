import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gapsOf, usefulnessOf } from '../../../../src/solver/engines/free/gaps.js';
import { objectiveOf, SQUARE, strewn } from './fixtures.js';

it.each([false, true])(
  "a circle's usefulness is the deficit that it leaves behind (round coordinates: %s)",
  (round) => {
    const property = fc.property(strewn(round), ({ domain, parameters, kinds, centers }) => {
      const objective = objectiveOf(domain, parameters, kinds);
      const value = objective.valueAt(centers);
      usefulnessOf(objective, centers).forEach((usefulness, circle) => {
        expect(usefulness).toBeCloseTo(objective.valueAt(centers.with(2 * circle, 9)) - value, 9);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  },
);

it('finds gaps at the four corners that a circle misses, and none once it covers', () => {
  const gapsAt = (radius) => gapsOf(objectiveOf(SQUARE, { radii: [radius] }, [0]), Float64Array.of(0, 0));
  const corners = gapsAt(0.68).map(({ x, y }) => [x, y].map((value) => value.toFixed(1)).join());
  expect(new Set(corners)).toEqual(new Set(['0.5,0.5', '-0.5,0.5', '0.5,-0.5', '-0.5,-0.5']));
  expect(gapsAt(0.72)).toEqual([]);
});

it('counts a point that needs more circles as a gap', () => {
  const objective = objectiveOf(SQUARE, { radii: [0.8], zones: [{ point: [1, 1], k: 2 }] }, [0]);
  expect(gapsOf(objective, Float64Array.of(0, 0))).toMatchObject([{ x: 0.5, y: 0.5 }]);
});
