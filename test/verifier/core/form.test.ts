import { expect, it } from 'vitest';
import { checkDepth, reachOf } from '../../../src/verifier/core/covering/depth.js';
import { checkForm } from '../../../src/verifier/core/form.js';
import '../../../src/verifier/verdict.js';
import { problemOf, rectangleRing, UNIT_SQUARE } from '../../support/claims.js';
import { randomProblem } from '../../support/random-problem.js';

const frame = { polygons: [[rectangleRing(0, 0, 4, 4), rectangleRing(1, 1, 2, 2)]] };
const cube = { box: { width: 1, height: 1, depth: 1 } };

it.each([
  ['a wrong measure', frame, (problem) => (problem.domain.measure *= 1 + 1e-9), 'measure'],
  ['a ring that crosses another', frame, (problem) => (problem.domain.shape.polygons[0][1][0] = -1), 'rings cross'],
  [
    'a hole that runs the wrong way',
    frame,
    ({ domain }) => (domain.shape.polygons[0][1] = Float64Array.of(1, 1, 2, 1, 2, 2, 1, 2)),
    'nested',
  ],
  ['a polytope with a face missing', cube, (problem) => problem.domain.shape.faces.pop(), 'a shape'],
  ['a polytope with a dent', cube, (problem) => (problem.domain.shape.vertices[0] = [0.6, 0.6, 0.6]), 'a shape'],
  ['a shape of another space', cube, (problem) => (problem.domain.space = 'plane'), 'a shape'],
  ['radii out of order', frame, (problem) => problem.parameters.kinds.reverse(), 'order'],
  ['a cost that is not the area', frame, (problem) => (problem.parameters.kinds[0].cost /= 2), 'a cost'],
  ['a fractional k', frame, (problem) => (problem.parameters.k = 1.5), 'a k'],
  [
    'a one-sided separation',
    frame,
    (problem) =>
      (problem.parameters.separation = [
        [0, 1],
        [0, 0],
      ]),
    'separation',
  ],
])('refuses a problem with %s', (_, domain, change, words) => {
  const problem = structuredClone(problemOf(domain, { radii: [2, 1] }));
  change(problem);
  expect(() => checkForm(problem)).toThrow(words);
});

it.each([
  ['a hole that touches the middle of an edge', 'POLYGON((0 0, 6 0, 6 6, 0 6, 0 0), (0 3, 2 5, 4 3, 0 3))', 'PLANAR'],
  ['a corridor on the globe', 'POLYGON((8 50, 9 50.24, 8.5 50.12001, 8 50))', 'LON_LAT'],
])('takes %s', (_, text, coordinates) => {
  expect(() => checkForm(problemOf({ text, coordinates }, { radii: [1000] }))).not.toThrow();
});

it('takes whatever the readers give', () => {
  let read = 0;
  for (let seed = 0; seed < 200; seed++) {
    const { domain, parameters } = randomProblem(seed).problem;
    let problem;
    try {
      problem = problemOf(domain, parameters);
    } catch {
      continue;
    }
    checkForm(problem);
    read++;
  }
  expect(read).toBeGreaterThan(150);
});

it.each([
  ['gives up', () => null],
  ['cuts nowhere', () => ({ line: [NaN, 0, 0], mark: 0 })],
  ['cuts beside the piece', () => ({ line: [1, 0, 7], mark: 0 })],
  ['cuts along no line', () => ({ line: [0, 0, Infinity], mark: 0 })],
])('accepts no gap from a guide that %s', (_, flat) => {
  const circles = [reachOf({ center: [0.5, 0.5], radius: 0.7 })];
  const guides = () => ({ flat });
  expect(() => checkDepth(problemOf(UNIT_SQUARE, { radii: [0.7] }), circles, guides)).toThrow('could not be settled');
});
