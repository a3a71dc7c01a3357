import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/geometry/random.js';
import { solve, verify } from '../../../src/index.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const random = seededRandom(5);
const sites = Array.from({ length: 600 }, () => ({ center: [random(), random()] }));
const within = (workLimit) => ({ goal: 'COVERING', timeLimit: 600, workLimit });

describe.each([
  ['twice', { domain: SQUARE, parameters: { radii: [0.06], k: 2 } }, 0.2],
  ['on sites', { domain: SQUARE, parameters: { radii: [0.12], sites } }, 0.8],
  ['with two radii', { domain: SQUARE, parameters: { radii: [0.09, 0.03] } }, 0.5],
  ['in space', { domain: { ball: { radius: 1 } }, parameters: { radii: [0.25] } }, 0.6],
])('the inverse question for many circles %s', (_, problem, work) => {
  test('does as well as a forward search, and no worse than one that it is given', async () => {
    const from = await solve(problem, within(work));
    const asked = { ...problem, counts: from.solution.counts };
    const results = [await solve(asked, within(2)), await solve(asked, within(0.001), { from })];
    for (const result of results) {
      expect(result.inverse.scale).toBeLessThanOrEqual(1);
      expect(result.warnings).toEqual([]);
      expect(verify(result).accepted).toBe(true);
    }
  });
});

test('an earlier covering with too many circles is no answer', async () => {
  const problem = { domain: SQUARE, parameters: { radii: [0.36] } };
  const from = await solve(problem, within(0.2));
  const { inverse } = await solve({ ...problem, counts: [2] }, within(0.2), { from });
  expect(inverse.scale * 0.36).toBeCloseTo(Math.sqrt(5) / 4, 6);
});
