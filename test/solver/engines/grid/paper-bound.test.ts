import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isPaperBoundValid } from '../../../../src/solver/engines/grid/paper-bound.js';

it("accepts the paper's own example, and any mix with no large circle", () => {
  expect(isPaperBoundValid([0.55, 0.25], 0.01, 1)).toBe(true);
  expect(isPaperBoundValid([0.55, 0.25], 0.2, 0)).toBe(true);
});

it('refuses exactly where a trade is cheaper at the true radii and no cheaper at the grown ones', () => {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  fc.assert(
    fc.property(whole(31, 60), whole(10, 30), whole(1, 5), whole(0, 4), (large, small, alpha, count) => {
      const trades = Array.from({ length: count * 200 }, (_, i) => [1 + Math.floor(i / 200), 1 + (i % 200)]);
      const fails = trades.some(
        ([p, q]) => q * small ** 2 < p * large ** 2 && p * (large + alpha) ** 2 <= q * (small + alpha) ** 2,
      );
      expect(isPaperBoundValid([large / 100, small / 100], alpha / 100, count)).toBe(!fails);
    }),
    { seed: 1, numRuns: 500 },
  );
});
