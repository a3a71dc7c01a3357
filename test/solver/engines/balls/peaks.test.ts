import { expect, it } from 'vitest';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { Peaks } from '../../../../src/solver/engines/balls/diagram/peaks.js';
import { Starts } from '../../../../src/solver/engines/balls/hopping/starts.js';
import { bestPatterns, pointsOf } from '../../../../src/solver/engines/balls/lattices/box-patterns.js';
import { frameOf } from '../../../../src/solver/engines/balls/lattices/frame.js';
import { ThinnestLattice } from '../../../../src/solver/engines/balls/lattices/thinnest-lattice.js';
import { layoutOf, sceneOf } from '../../../../src/solver/engines/balls/scene.js';
import { verifyDepth } from '../../../../src/verifier/verify-covering.js';
import { ball, box, finish, OCTAHEDRON } from './fixtures.js';

function setUp(domain, k = 1) {
  const { problem } = readProblem({ domain, parameters: { radii: [1], k } });
  const scene = sceneOf(problem, null);
  const peaks = new Peaks(scene.dimension);
  const needOf = (points) => {
    const kinds = points.map(() => 0);
    expect(finish(peaks.draw(scene, layoutOf(kinds, points), 1))).toBe(true);
    return peaks.need;
  };
  const covers = (points, radius) => {
    const centers = points.map((point) => point.map((value, axis) => value + scene.origin[axis]));
    return verifyDepth(
      problem,
      centers.map((center) => ({ center, radius })),
    ).accepted;
  };
  return { scene, frame: frameOf(scene.domain), needOf, covers, random: seededRandom(1) };
}

it.each([
  ['a box', box(2, 1, 1), 1],
  ['a box three times', box(2, 1, 1), 3],
  ['an octahedron twice', OCTAHEDRON, 2],
  ['a ball', ball(3), 1],
  ['a ball twice', ball(3), 2],
  ['a 4-ball', ball(4), 1],
  ['a 5-box', box(1, 1, 2, 1, 1), 1],
])('finds the radius from which the verifier accepts random centers for %s', (_, domain, k) => {
  const { scene, frame, needOf, covers, random } = setUp(domain, k);
  for (const count of [3, 4, 7, 12, 25]) {
    const points = new Starts(scene, frame, random).strewn(count, 0, false);
    const need = needOf(points);
    expect([covers(points, need * (1 - 1e-6)), covers(points, need * (1 + 1e-6))]).toEqual([false, true]);
  }
});

it.each([
  [box(3, 2, 1), 60],
  [box(1, 2, 1, 1), 40],
])('states the exact count and radius of the patterns for %j, whose cells tie everywhere', (domain, count) => {
  const { frame, needOf, random } = setUp(domain);
  const patterns = finish(bestPatterns(frame, { count }, 200, random));
  expect(patterns.length).toBeGreaterThan(10);
  for (const pattern of patterns) {
    const points = pointsOf(frame, pattern);
    expect(points.length).toBe(pattern.count);
    expect(pattern.count).toBeLessThanOrEqual(count);
    expect(needOf(points)).toBeCloseTo(pattern.radius, 9);
  }
});

it.each([
  ['a ball', ball(3)],
  ['an octahedron', OCTAHEDRON],
  ['a 4-ball', ball(4)],
])('cuts the thinnest lattice to a count that covers %s', (_, domain) => {
  const { scene, frame, needOf, random } = setUp(domain);
  for (let pose = 0; pose < 4; pose++) {
    const lattice = new ThinnestLattice(scene, frame, random).fit({ count: 150 });
    expect(lattice.count).toBeLessThanOrEqual(150);
    expect(needOf(lattice.points())).toBeCloseTo(lattice.radius, 8);
  }
});
