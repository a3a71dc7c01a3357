import { expect, test } from 'vitest';
import { seededRandom } from '../../src/geometry/random.js';

const draw = (seed, count) => Array.from({ length: count }, seededRandom(seed));

test('a seed fixes the sequence, and neighbouring seeds share no number', () => {
  expect(draw(1, 100)).toEqual(draw(1, 100));
  expect(new Set([1, 2, -1, 1.5].flatMap((seed) => draw(seed, 100))).size).toBe(400);
});

test('the first numbers of successive seeds fill [0, 1) evenly', () => {
  const tenths = Array(10).fill(0);
  for (let seed = 0; seed < 10_000; seed++) tenths[Math.floor(10 * seededRandom(seed)())]++;
  expect(tenths).toHaveLength(10);
  for (const count of tenths) expect(Math.abs(count - 1000)).toBeLessThan(120);
});
