import fc from 'fast-check';
import { expect, it } from 'vitest';
import { seededRandom } from '../../../../../src/geometry/random.js';
import { Basin } from '../../../../../src/solver/engines/free/hopping/moves.js';
import {
  costOf,
  dominates,
  exchangedMix,
  filledMix,
  randomMix,
  totalOf,
} from '../../../../../src/solver/kernels/mixes.js';
import { refit } from '../../../../../src/solver/engines/free/mixes/refit.js';
import { kindsOf } from '../../../../../src/solver/kernels/layout.js';
import { objectiveOf, strewn } from '../fixtures.js';

const kind = fc.record({ cost: fc.integer({ min: 0, max: 20 }), limit: fc.integer({ min: 0, max: 12 }) });

it('proposes only mixes that the mixBudget allows, and fills them until no circle fits', () => {
  const property = fc.property(
    fc.array(kind, { minLength: 1, maxLength: 8 }),
    fc.nat(200),
    fc.nat(),
    (kinds, budget, seed) => {
      const random = seededRandom(seed);
      const mixBudget = {
        costs: kinds.map(({ cost }) => cost),
        limits: kinds.map(({ limit }) => limit),
        budget,
        mostCircles: 25,
      };
      const allows = (mix) =>
        costOf(mix, mixBudget.costs) <= budget &&
        totalOf(mix) <= 25 &&
        mix.every((count, i) => count >= 0 && count <= mixBudget.limits[i]);
      for (const mix of [randomMix(mixBudget, random), exchangedMix(mixBudget.limits, mixBudget, random)]) {
        const filled = filledMix(mix, mixBudget, random);
        expect([allows(mix), allows(filled), dominates(filled, mix)]).toEqual([true, true, true]);
        expect(filled.some((count, i) => allows(filled.with(i, count + 1)))).toBe(false);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('lets large circles stand in for small ones, never the reverse', () => {
  expect([dominates([4, 0], [3, 1]), dominates([3, 1], [4, 0]), dominates([1, 4], [0, 6])]).toEqual([
    true,
    false,
    false,
  ]);
});

it('refits any layout to any mix', () => {
  const property = fc.property(
    strewn(false),
    fc.nat(12),
    fc.nat(12),
    ({ domain, parameters, kinds, centers }, large, small) => {
      const basin = new Basin(objectiveOf(domain, parameters, kinds), centers, 0);
      const layout = refit(basin, [large, small], seededRandom(1));
      expect(layout.kinds).toEqual(kindsOf([large, small]));
      expect(layout.centers.filter(Number.isFinite)).toHaveLength(2 * (large + small));
    },
  );
  fc.assert(property, { seed: 2, numRuns: 50 });
});
