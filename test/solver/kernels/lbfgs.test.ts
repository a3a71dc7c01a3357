import { expect, it } from 'vitest';
import { Minimizer } from '../../../src/solver/kernels/lbfgs.js';

const RULES = { longestMove: 0.5, target: 0, iterations: 500, stall: 0, rival: Infinity };

/** Rosenbrock's valley, raised by a floor. Its minimum is at (1, 1). */
const valley = (floor) => ({
  calls: 0,
  evaluate([x, y], gradient) {
    this.calls++;
    gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
    return floor + 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  },
});

it('follows a curved valley to its minimum', () => {
  const point = Float64Array.of(-1.2, 1);
  expect(new Minimizer(2).minimize(valley(0), point, RULES)).toBeLessThan(1e-20);
  expect([...point].map((value) => value.toFixed(8))).toEqual(['1.00000000', '1.00000000']);
});

it('gives up early on a rival that it cannot beat', () => {
  const [patient, hopeless] = [valley(100), valley(100)];
  new Minimizer(2).minimize(patient, Float64Array.of(-1.2, 1), RULES);
  new Minimizer(2).minimize(hopeless, Float64Array.of(-1.2, 1), { ...RULES, rival: 1 });
  expect(hopeless.calls).toBeLessThan(patient.calls / 2);
});
