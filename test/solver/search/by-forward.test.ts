import { expect, test } from 'vitest';
import { solve, verify } from '../../../src/index.js';

test('the inverse question for many circles does as well as a short forward search', async () => {
  const problem = { domain: { rectangle: { width: 1, height: 1 } }, parameters: { radii: [0.06], k: 2 } };
  const options = { goal: 'COVERING', timeLimit: 600 };
  const { solution } = await solve(problem, { ...options, workLimit: 0.2 });
  const inverse = await solve({ ...problem, counts: solution.counts }, { ...options, workLimit: 2 });
  expect(inverse.inverse.scale).toBeLessThanOrEqual(1);
  expect(verify(inverse).accepted).toBe(true);
});
