import { expect, test } from 'vitest';
import { readProblem } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { Heaviest } from '../../../../src/solver/kernels/stands/heaviest.js';
import { Setting } from '../../../../src/solver/kernels/stands/setting.js';
import { smallestBall } from '../../../../src/solver/kernels/stands/smallest-ball.js';

const QUERY = {
  around: null,
  rivals: [],
  rate: 0,
  mostPrice: Infinity,
  above: 0,
  finest: 0,
  slack: 0,
  snapRadius: 0,
  mostSplits: Infinity,
};

test.each([1, 2, 3, 4])('finds the site of most load less price, outside a rival (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const points = Array.from({ length: 200 }, () => ({ position: [random(), random()], weight: random() }));
  const sites = Array.from({ length: 300 }, () => ({ center: [random(), random()], price: 5 * random() }));
  const { problem } = readProblem({
    domain: { points, coordinates: 'PLANAR' },
    parameters: { kinds: [{ radius: 0.2, price: 1 }], sites },
  });
  const heaviest = new Heaviest();
  for (const { position, weight } of points) heaviest.sieve.add(position[0], position[1], 0, 0.2, weight);
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const scores = sites
    .filter(({ center, price }) => price <= 4 && apart(center, [0.5, 0.5]) >= 0.3)
    .map(({ center, price }) =>
      points.reduce((sum, { position, weight }) => sum + +(apart(position, center) <= 0.2) * weight, -2 * price),
    );
  const rivals = [{ x: 0.5, y: 0.5, z: 0, radius: 0.3 }];
  const found = heaviest.find(new Setting(problem).grounds[0], { ...QUERY, rivals, rate: 2, mostPrice: 4 });
  expect(found.score).toBeCloseTo(Math.max(...scores), 9);
});

test('the smallest ball ignores places within it, and repeated ones', () => {
  const places = [
    [3, 4],
    [1, 1],
    [-5, 0],
    [3, 4],
    [3, -4],
    [0, 5],
  ].map(([x, y]) => ({ x, y, z: 2 }));
  expect(smallestBall(places)).toEqual({ x: expect.closeTo(0), y: expect.closeTo(0), z: 2, radius: expect.closeTo(5) });
});
