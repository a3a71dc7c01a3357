import fc from 'fast-check';
import { expect, it } from 'vitest';
import { valuesIn } from '../../src/problem/range.js';

it('gives the decimals that people would type, with the end where a step lands on it', () => {
  expect(valuesIn({ from: 0.1, to: 0.3, step: 0.1 }, 9, [])).toEqual([0.1, 0.2, 0.3]);
  expect(valuesIn({ from: 2, to: 4 }, 3, [])).toEqual([2, 3, 4]);
  const whole = (min: number, max: number) => fc.integer({ min, max });
  const parts = [whole(0, 1e9), whole(1, 999), whole(0, 30), whole(0, 998), whole(-12, 3)] as const;
  const holds = fc.property(...parts, (first, step, steps, beyond, exponent) => {
    const typed = (digits: number) => Number(`${digits}e${exponent}`);
    const range = { from: typed(first), to: typed(first + steps * step + (beyond % step)), step: typed(step) };
    expect(valuesIn(range, 31, [])).toEqual(Array.from({ length: steps + 1 }, (_, i) => typed(first + i * step)));
  });
  fc.assert(holds, { seed: 1, numRuns: 1000 });
});

it.each([
  [{ from: 0.1, to: 0.3 }, /needs a step/],
  [{ from: 3, to: 1 }, /smaller end first/],
  [{ from: 1, to: 3, step: 0 }, /step above 0/],
  [{ from: 0, to: 1, step: 1e-300 }, /at most 5000 runs/],
])('refuses %o', (range, message) => expect(() => valuesIn(range, 5000, ['k'])).toThrow(message));
