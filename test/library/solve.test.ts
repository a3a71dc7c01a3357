import { describe, expect, it } from 'vitest';
import * as kcover from '../../src/index.js';
import { QUARTER_POINTS, UNIT_SQUARE } from '../support/verify-circles.js';

const { solve, verify, InputError } = kcover;
const paper = { domain: { rectangle: { width: 1.22, height: 0.82 } }, parameters: { radii: [0.45, 0.3] } };
const hard = { domain: { disc: { radius: 1 } }, parameters: { radii: [0.31, 0.23], k: 2 } };

describe('solve', () => {
  it('stops when the gap closes, with a result that verifies after a trip through JSON', async () => {
    const seen: kcover.Result[] = [];
    const result = await solve(paper, { timeLimit: 3600 }, { onProgress: ({ result }) => seen.push(result) });
    expect(result).toMatchObject({
      outcome: 'OPTIMAL',
      solution: { counts: [0, 6] },
      bound: { evidence: 'CERTIFICATE' },
      warnings: [],
    });
    expect(seen.length).toBeGreaterThan(1);
    for (const each of [...seen, result]) expect(verify(JSON.parse(JSON.stringify(each))).accepted).toBe(true);
  });

  it('gives the same answer for the same seed and work limit, on any number of threads', async () => {
    const answer = async (options) => ({ ...(await solve(hard, { workLimit: 0.6, ...options })), options: null });
    const first = await answer({ seed: 7, threads: 1 });
    expect(first).toMatchObject({ outcome: 'FEASIBLE', warnings: [] });
    expect(first.openMixes).not.toHaveLength(0);
    expect(await answer({ seed: 7, threads: 2 })).toEqual(first);
  });

  it('keeps its best covering when it is stopped', async () => {
    const stopper = new AbortController();
    const onProgress = ({ result }) => result.solution && stopper.abort();
    const result = await solve(hard, { timeLimit: 3600 }, { signal: stopper.signal, onProgress });
    expect(result.outcome).toBe('FEASIBLE');
    expect(verify(result).accepted).toBe(true);
  });

  it('goes on with the inverse question from its result, and keeps both ends of its interval', async () => {
    const asked = { domain: hard.domain, parameters: { radii: [1, 1.7] }, counts: [7, 2] };
    const from = await solve(asked, { workLimit: 1, threads: 1 });
    const resumed = await solve(asked, { workLimit: 0.001, threads: 1, seed: 2 }, { from });
    expect(resumed.inverse).toMatchObject({ radii: [1.7, 1], counts: [2, 7] });
    expect(resumed.inverse.scale).toBeLessThanOrEqual(from.inverse.scale * (1 + 1e-11));
    expect(resumed.inverse.lowerScale).toBeGreaterThanOrEqual(from.inverse.lowerScale);
    expect(verify(resumed).accepted).toBe(true);
    const more = await solve({ ...asked, counts: [9, 2] }, { workLimit: 0.001, threads: 1 }, { from });
    expect(verify(more).accepted).toBe(true);
    await expect(solve({ ...asked, counts: undefined }, {}, { from })).rejects.toThrow('other parameters');
  });

  it('goes on from an earlier result, but only a true one of the same problem', async () => {
    const from = await solve(paper, { timeLimit: 3600 });
    const resumed = await solve(paper, {}, { from, signal: AbortSignal.abort() });
    expect(resumed).toMatchObject({ outcome: 'OPTIMAL', solution: from.solution });
    expect(resumed.inherited).toBeUndefined();
    const ofGrid = { ...from, options: { method: 'GRID' } };
    expect((await solve(paper, {}, { from: ofGrid })).inherited).toMatchObject({
      solutionScore: from.solution.cost,
      boundScore: expect.closeTo(from.bound.cost, 9),
    });
    expect((await solve(paper, { fresh: true }, { from, signal: AbortSignal.abort() })).solution).toBeNull();
    await expect(solve(hard, {}, { from })).rejects.toThrow('another domain');
    const doctored = { ...from, solution: { ...from.solution, circles: from.solution.circles.slice(1) } };
    await expect(solve(paper, {}, { from: doctored })).rejects.toThrow('does not pass the verifier');
  });

  it('rejects bad input with the field', async () => {
    const error = await solve({ ...paper, parameters: { radii: [0.3], k: 1.5 } }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.userErrors).toMatchObject([{ field: ['parameters', 'k'] }]);
  });
});

describe('the rest of the library', () => {
  it('exports these names and no others', () => {
    expect(Object.keys(kcover).sort()).toEqual([
      'InputError',
      'checkCircles',
      'readCircles',
      'readDomain',
      'readFiles',
      'readPoints',
      'readSites',
      'solvability',
      'solve',
      'verify',
      'writeCsv',
      'writeGeoJson',
      'writeGeoPackage',
      'writeHtml',
      'writeKml',
      'writeModel',
      'writeSvg',
    ]);
  });

  it('reads files from bytes, and judges the circles in them', () => {
    const { domain, measure } = kcover.readDomain(Buffer.from('\ufeffx;y\r\n0;0\r\n1;0\r\n1;1\r\n0;1\r\n', 'utf16le'));
    expect(measure).toBe(1);
    const { circles } = kcover.readCircles(
      `x,y,radius\n${QUARTER_POINTS.map((point) => `${point},0.36`).join('\n')}`,
      domain,
    );
    expect(kcover.checkCircles({ domain, circles })).toMatchObject({ accepted: true, share: 1, violation: null });
    expect(kcover.checkCircles({ domain, circles, parameters: { k: 2 } }).share).toBeLessThan(0.5);
    const apart = kcover.checkCircles({ domain, circles, parameters: { radii: [0.36], separation: 0.6 } });
    expect(apart).toMatchObject({
      accepted: false,
      share: 1,
      violation: { message: expect.stringContaining('apart') },
    });
    expect(kcover.readSites('x,y,name\n0,1,Mast', domain).sites).toEqual([{ center: [0, 1], name: 'Mast' }]);
  });

  it("answers for the paper's grid before any solve", () => {
    const problem = { domain: UNIT_SQUARE, parameters: { radii: [0.5], k: 3 } };
    expect(kcover.solvability(problem, { model: 'P3', step: 0.5 }).conditionOne).toBe(true);
    expect(kcover.writeModel(problem, { step: 0.25, format: 'mps' })).toMatch(/^ROWS$/m);
  });
});

it('has a covering and a bound beside existing circles, however little work it is given', async () => {
  const parameters = { radii: [0.1], existing: [{ center: [0, 0], radius: 0.5 }] };
  const { solution, bound } = await solve(
    { domain: { rectangle: { width: 1, height: 1 } }, parameters },
    { workLimit: 0.001, timeLimit: 600 },
  );
  expect(solution.density).toBeLessThan(1.5);
  expect(bound.density).toBeGreaterThan(0.79);
});
