import { expect, it } from 'vitest';
import { seededRandom } from '../../../src/geometry/random.js';
import { spaceOf } from '../../../src/geometry/space.js';
import { cellTestOf } from '../../../src/solver/kernels/loads/cell-test.js';
import { regionOf } from '../../../src/verifier/core/region.js';
import { problemOf, rectangleRing } from '../../support/claims.js';
import '../../../src/verifier/verdict.js';

const notched = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [0.5, 0],
  [0, 1],
  [-1, 0.5],
];
const domains = {
  'a concave polygon with a hole': { polygons: [[notched, rectangleRing(-0.5, -0.5, 0, 0)]] },
  'a disc': { disc: { radius: 1 } },
  'a ball': { ball: { radius: 1 } },
  'a polytope': {
    polytope: [
      [-1, -1, -1],
      [1, -1, -1],
      [0, 1, -1],
      [0, 0, 1],
    ],
  },
};

it.each(Object.entries(domains))("agrees with the solvers' geometry on %s, on round coordinates too", (_, input) => {
  const { shape, space } = problemOf(input, { radii: [1] }).domain;
  const region = regionOf(shape);
  const random = seededRandom(1);
  const sides = new Set();
  for (let trial = 0; trial < 2000; trial++) {
    const low = region.box.low.map(() => Math.round(20 * random() - 10) / 8);
    const cell = { low, high: low.map((value) => value + Math.ceil(2 * random()) / 8) };
    // The solvers round the normals of a polytope, so they may differ on its very boundary.
    const share = () => (shape.type === 'polytope' ? random() : Math.round(2 * random()) / 2);
    const point = low.map((value, axis) => value + share() * (cell.high[axis] - value));
    const inside = spaceOf(space).contains(shape, point);
    expect(region.contains(point)).toBe(inside);
    expect(region.sideOf(cell)).not.toBe(inside ? 'outside' : 'inside');
    expect(cellTestOf(shape).sideOf(cell)).toBe(region.sideOf(cell));
    sides.add(region.sideOf(cell));
  }
  expect(sides.size).toBe(3);
});
