import { describe, expect, it } from 'vitest';
import { ContradictionError } from '../../../src/problem/build-result.js';
import { WAITING, type EngineContext } from '../../../src/solver/engine/engine.js';
import { runEngine } from '../../support/run-engine.js';
import { QUARTER_POINTS, UNIT_SQUARE } from '../../support/verify-circles.js';

const request = { domain: UNIT_SQUARE, parameters: { radii: [0.36] }, options: { workLimit: 0.1 } };
const four = QUARTER_POINTS.map((center) => ({ center, radius: 0.36 }));
const COST = Math.PI * 0.36 ** 2;

describe('what an engine offers', () => {
  it('is dropped unless the verifier accepts it', async () => {
    const result = await runEngine(function* careless(context: EngineContext) {
      expect(context.offerCovering(four.slice(1))).toMatchObject({ code: 'UNCOVERED' });
      expect(context.offerClaim({ type: 'area', measure: 1.5 })).toMatchObject({ code: 'INVALID_PROOF' });
      yield 1;
    }, request);
    expect(result).toMatchObject({ outcome: 'UNKNOWN', solution: null, bound: null, message: expect.any(String) });
  });

  it('replaces a covering only with a cheaper one', async () => {
    const result = await runEngine(function* wavering(context: EngineContext) {
      for (const circles of [[...four, ...four], four, [...four, four[0]]])
        yield Number(context.offerCovering(circles).accepted);
    }, request);
    expect(result).toMatchObject({ outcome: 'FEASIBLE', solution: { counts: [4] }, densityGap: null });
  });

  it('gives a covering of nodes no gap', async () => {
    const result = await runEngine(function* nodes(context: EngineContext) {
      context.offerNodeCovering(four.slice(0, 1), [[0, 0]]);
      context.offerSolverBound(3 * COST);
      yield 1;
    }, request);
    expect(result).toMatchObject({ outcome: 'UNKNOWN', solution: { covers: 'NODES' }, relativeGap: null });
  });

  it('fails loudly when a bound lies above a covering', async () => {
    const run = runEngine(function* wrong(context: EngineContext) {
      context.offerCovering(four);
      context.offerSolverBound(5 * COST);
      yield 1;
    }, request);
    await expect(run).rejects.toThrow(ContradictionError);
  });
});

describe('turns', () => {
  it('end when the gap closes, and engines get to clean up', async () => {
    let cleaned = false;
    const result = await runEngine(
      function* endless(context: EngineContext) {
        try {
          context.offerCovering(four);
          context.offerSolverBound(4 * COST);
          for (;;) yield 0;
        } finally {
          cleaned = true;
        }
      },
      { ...request, options: { workLimit: 1000 } },
    );
    expect(result).toMatchObject({
      outcome: 'OPTIMAL',
      densityGap: 0,
      bound: { evidence: 'SOLVER', certificate: null },
    });
    expect(cleaned).toBe(true);
  });

  it('share the work evenly, and end at the limit even if all engines wait', async () => {
    const done = [0, 0];
    const worker = (index: number, stride: number) =>
      function* working() {
        for (; ; done[index] += stride) yield stride;
      };
    function* waiting() {
      for (;;) yield WAITING;
    }
    await runEngine([worker(0, 1), worker(1, 5), waiting], request);
    for (const work of done) expect(Math.abs(work - 50)).toBeLessThanOrEqual(6);
    expect((await runEngine(waiting, request)).outcome).toBe('UNKNOWN');
  });
});
