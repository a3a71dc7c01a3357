import { expect, test } from 'vitest';
import { readProblem } from '../../../src/formats/read-problem.js';
import { buildResult } from '../../../src/problem/build-result.js';
import { solutionOf } from '../../../src/problem/solution.js';
import { mixCellsOf } from '../../../src/web/proof/mix-cells.js';

function cellsOf(radii, counts, claims, solverBound = null) {
  const { problem } = readProblem({ domain: { rectangle: { width: 1, height: 1 } }, parameters: { radii } });
  const circles = counts.flatMap((count, kind) => Array(count).fill({ center: [0.5, 0.5], radius: radii[kind] }));
  const result = buildResult({
    problem,
    options: {},
    state: { solution: solutionOf(problem, circles), claims, solverBound },
  });
  const cells = mixCellsOf(problem, result);
  const having = (status) => cells.filter((cell) => cell.status === status).map((cell) => cell.counts.join('/'));
  return { cells, having, result };
}

const AREA = { type: 'area', measure: 1 };

test('the open cells are the result’s open mixes, and a refuted mix above the bound shows as refuted', () => {
  const refutation = { type: 'mix', counts: [0, 5], origin: [0, 0], symmetries: [], points: [], nodes: [] };
  const { having, result } = cellsOf([0.5, 0.3], [0, 6], [AREA, refutation]);
  expect(having('best')).toEqual(['0/6']);
  expect(having('open').sort()).toEqual(result.openMixes.map((mix) => mix.join('/')).sort());
  expect(having('refuted')).toEqual(['0/0', '0/1', '0/2', '0/3', '0/4', '0/5', '1/0']);
});

test('a solver’s bound refutes what costs less', () => {
  expect(cellsOf([0.3], [7], [], 6 * Math.PI * 0.09).having('open')).toEqual(['6']);
});

test('there is no map of three radii, or of thousands of mixes', () => {
  expect(cellsOf([0.5, 0.4, 0.3], [1, 1, 1], [AREA]).cells).toBeNull();
  expect(cellsOf([0.02, 0.01], [1000, 0], [AREA]).cells).toBeNull();
});
