import { expect, test } from 'vitest';
import { joinTrails } from '../../../src/web/plots/cost-history.js';

const runOf = (id, seconds, steps, covers = 'DOMAIN') => ({
  id,
  seconds,
  solution: { covers },
  trail: steps.map(([seconds, solutionCost, boundCost]) => ({ seconds, solutionCost, boundCost })),
});

test('trails join end to end, and the curves only ever close in', () => {
  const first = runOf('first', 10, [
    [1, null, 1],
    [2, 9, 1],
    [4, 8, 2],
  ]);
  const fresh = runOf('fresh', 5, [
    [1, 20, 1],
    [3, 20, 3],
  ]);
  const ofNodes = runOf('of nodes', 2, [[1, 0.5, 4]], 'NODES');
  const { moments, seconds } = joinTrails([
    { run: first, improved: 'SOLUTION', cost: 8 },
    { run: first, improved: 'BOUND', cost: 2 },
    { run: null, improved: 'SOLUTION', cost: 6 },
    { run: fresh, improved: 'BOUND', cost: 3 },
    { run: ofNodes, improved: 'BOUND', cost: 4 },
  ]);
  expect(seconds).toBe(17);
  expect(moments.map(Object.values)).toEqual([
    [1, null, 1],
    [2, 9, 1],
    [4, 8, 2],
    [10, 6, 2],
    [13, 6, 3],
    [16, 6, 4],
  ]);
});
