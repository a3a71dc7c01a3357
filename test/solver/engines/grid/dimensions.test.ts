import { expect, it } from 'vitest';
import { readProblem, readRequest } from '../../../../src/formats/read-problem.js';
import { seededRandom } from '../../../../src/geometry/random.js';
import { geometryOf } from '../../../../src/geometry/shapes/geometry-of.js';
import { buildGrid } from '../../../../src/problem/grid/grid.js';
import { indicesOf } from '../../../../src/problem/grid/spans.js';
import { cellsEngine } from '../../../../src/solver/engines/cells/engine.js';
import { checkGridRequest } from '../../../../src/solver/engines/grid/check-request.js';
import { gridEngine } from '../../../../src/solver/engines/grid/engine.js';
import { estimateNodes } from '../../../../src/solver/engines/grid/steps.js';
import { sitesEngine } from '../../../../src/solver/engines/sites/engine.js';
import { distance } from '../../../support/covering-radius.js';
import { refusal } from '../../../support/refusal.js';
import { runEngine } from '../../../support/run-engine.js';
import { ball, cross, cube, product, simplex } from '../../../support/solids.js';

const untilCovered = { onFinding: ({ type }) => type === 'covering' };

it.each([
  ['4-ball', ball(4), 0.37],
  ['6-ball', ball(6), 0.8],
  ['5-simplex', { polytope: simplex(5) }, 0.45],
  ['8-cube', cube(8), 0.55],
])('no point of the %s is over α from a node, and balls find their nodes', (_, domain, step) => {
  const { problem } = readProblem({ domain, parameters: { radii: [1] } });
  const { nodes, lattice } = buildGrid(problem, 'RECTANGULAR', step);
  const [solid, random, all] = [geometryOf(problem.domain.shape), seededRandom(1), nodes.all()];
  expect(nodes.count).toBeLessThan(1.1 * estimateNodes(problem, 'RECTANGULAR', step));
  for (let round = 0; round < 30; round++) {
    const point = solid.nearestPoint(all[0].map(() => 2.4 * random() - 1.2));
    const near = [...all.keys()].filter((node) => distance(all[node], point) <= lattice.alpha);
    expect(near).not.toEqual([]);
    expect([...indicesOf(nodes.within(point, lattice.alpha))]).toEqual(near);
  }
});

it('covers the 4-cube, and bounds it below the sixteen balls that do', async () => {
  const solve = (radius, goal) =>
    runEngine(
      gridEngine,
      { domain: cube(4), parameters: { radii: [radius] }, options: { method: 'GRID', step: 0.25, goal, workLimit: 2 } },
      { onFinding: ({ type, solution }) => type === 'solverBound' || solution?.circles.length <= 16 },
    );
  expect((await solve(0.7501, 'COVERING')).solution.counts[0]).toBeLessThanOrEqual(16);
  const balls = (await solve(0.5, 'BOUND')).bound.cost / ((Math.PI ** 2 / 2) * 0.5 ** 4);
  expect(balls).toBeGreaterThan(3.9);
  expect(balls).toBeLessThan(16.001);
});

it.each([4, 6, 8])('names a step that fits in %i dimensions', (d) => {
  const check = (options) =>
    checkGridRequest(
      readRequest({ domain: cube(d), parameters: { radii: [0.3] }, options: { method: 'GRID', ...options } }),
    );
  const [, step] = /step of ([\d.]+) or more/.exec(refusal(() => check({ step: 0.001 })).message);
  expect(() => check({ step: Number(step), goal: 'BOUND' })).not.toThrow();
});

it.each([
  ['the grid in five dimensions', gridEngine, ball(5), { radii: [1.5] }, { method: 'GRID', step: 0.5 }],
  [
    'the grid about a forbidden ball',
    gridEngine,
    ball(3),
    { radii: [1], forbidden: [{ ball: { radius: 0.5 } }] },
    { method: 'GRID', step: 0.25 },
  ],
  ['cells in eight', cellsEngine, { polytope: simplex(8) }, { radii: [1.3] }, {}],
  [
    'sites in five',
    sitesEngine,
    { polytope: cross(5) },
    { radii: [0.9], sites: product(5, [-0.3, 0, 0.3]).map((center) => ({ center })) },
    {},
  ],
])('%s finds a covering', async (_, engine, domain, parameters, options) => {
  const input = { domain, parameters, options: { ...options, goal: 'COVERING', workLimit: 3 } };
  expect((await runEngine(engine, input, untilCovered)).solution.covers).toBe('DOMAIN');
});
