import { describe, expect, it, vi } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import { cellsEngine } from '../../../../src/solver/engines/cells/engine.js';
import { solveRequest } from '../../../../src/solver/solve.js';
import { verifyResult } from '../../../../src/verifier/verify-result.js';
import { boxRing, points } from '../../../support/outlines.js';
import { runEngine } from '../../../support/run-engine.js';
import { QUARTER_POINTS, UNIT_SQUARE } from '../../../support/verify-circles.js';

// Threads that never get going, as on a machine under a heavy load.
vi.mock('../../../../src/solver/search/search-threads.js', () => ({
  SearchThreads: class {
    stop!: () => void;
    ended = new Promise<void>((resolve) => (this.stop = resolve));
  },
}));

describe.each([
  ['a disc', { disc: { radius: 1 } }, { radii: [0.5, 0.4], k: 2 }],
  [
    'an L with a zone',
    { polygon: points('0 0, 2 0, 2 1, 1 1, 1 2, 0 2') },
    { radii: [0.6], zones: [{ point: [1, 1], k: 2 }] },
  ],
  ['the far north', { polygon: boxRing(10, 70, 11, 71), coordinates: 'LON_LAT' }, { radii: [30_000] }],
  ['a ball', { ball: { radius: 1 } }, { radii: [0.7] }],
  ['a tetrahedron', { polytope: points('0 0 0, 1 0 0, 0 1 0, 0 0 1') }, { radii: [0.4] }],
  ['sites', UNIT_SQUARE, { radii: [0.4], sites: QUARTER_POINTS.map((center) => ({ center })) }],
])('%s', (_, domain, parameters) => {
  it.each([{}, { counts: parameters.radii.map(() => 20) }])('is covered, given %j', async (question) => {
    const result = await runEngine(cellsEngine, { domain, parameters, ...question });
    expect(result.solution?.covers).toBe('DOMAIN');
    expect(verifyResult(result).accepted).toBe(true);
  });
});

it('gives a run its answer when no thread has started by the limit', async () => {
  const request = readRequest({ domain: UNIT_SQUARE, parameters: { radii: [0.8] }, options: { timeLimit: 0.01 } });
  const { result, trail } = await solveRequest(request);
  expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { counts: [1] } });
  expect(trail).toHaveLength(1);
});
