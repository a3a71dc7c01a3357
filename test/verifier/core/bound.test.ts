import { expect, it } from 'vitest';
import { fractionalCost } from '../../../src/problem/cuts.js';
import { OpenMixes } from '../../../src/verifier/core/bound.js';
import { problemOf, UNIT_SQUARE } from '../../support/claims.js';

it.each([1, 1e-300, 1e300])('gives an inequality the same bound when it is scaled by %d', (scale) => {
  const kinds = [
    { radius: 0.5, price: 1e15 },
    { radius: 0.4, price: 1e14 },
  ];
  const problem = problemOf(UNIT_SQUARE, { kinds });
  const cut = { capacities: [scale, scale], demand: 3 * scale };
  expect(fractionalCost(problem, cut) / 3e14).toBeCloseTo(1, 12);
  const open = new OpenMixes(problem, [cut]);
  expect(() => open.checkCost(3e14)).not.toThrow();
  expect(() => open.checkCost(3.01e14)).toThrow('does not prove');
});
