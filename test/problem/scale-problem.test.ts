import { expect, test } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { scaleProblem } from '../../src/problem/scale-problem.js';

const problemOf = (parameters) => readProblem({ domain: { disc: { radius: 1 } }, parameters }).problem;

test.each([
  (scale) => ({ radii: [scale, 2 * scale], separations: [{ radii: [scale, 2 * scale], distance: 0.1 }] }),
  (scale) => ({ kinds: [{ radius: scale, price: 3, limit: 4 }], existing: [{ center: [0, 0], radius: 0.5 }] }),
])('scaling problem %# gives what reading the scaled radii gives', (parametersAt) => {
  expect(scaleProblem(problemOf(parametersAt(1)), 1 / 3)).toEqual(problemOf(parametersAt(1 / 3)));
});
