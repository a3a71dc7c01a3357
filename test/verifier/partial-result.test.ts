import { beforeAll, describe, expect, it } from 'vitest';
import { solve, verify, writeSvg } from '../../src/index.js';

// Three clusters of weight 9, 5 and 2, and an existing circle on the last.
const domain = { pointsText: 'name,x,y,weight\nA,0,0,4\nB,1,0,5\nC,10,0,2\nD,11,0,3\nE,20,0,2' };
const parameters = { kinds: [{ radius: 1, price: 10 }], existing: [{ center: [20, 0], radius: 1 }] };
const ask = (more, rest = {}, controls = {}) =>
  solve({ domain, parameters: { ...parameters, ...more }, ...rest }, { workLimit: 1 }, controls);
const results = {};

beforeAll(async () => {
  results.most = await ask({ circles: 1 });
  results.share = await ask({ share: 0.6 });
  results.curve = await ask({ circles: 3 }, { curve: true });
});

describe('a result about a part', () => {
  it('has the most coverage, proved', () => {
    expect(results.most).toMatchObject({
      outcome: 'OPTIMAL',
      solution: { covers: 'PART', cost: 10 },
      bound: null,
      coverage: { covered: 11, share: 11 / 16, bound: 11, evidence: 'CERTIFICATE', added: 9 },
    });
    expect(writeSvg(results.most)).toContain('covers 68.75% of the weight');
  });

  it('has the least cost of a share', () => {
    expect(results.share).toMatchObject({ outcome: 'OPTIMAL', bound: { cost: 10 }, coverage: { covered: 11 } });
  });

  it('has a curve, which spends nothing once all is covered', () => {
    const figures = results.curve.curve.points.map(({ circles, cost, covered, bound }) => [
      circles,
      cost,
      covered,
      bound,
    ]);
    expect(figures).toEqual([
      [1, 10, 11, 11],
      [2, 20, 16, 16],
      [3, 20, 16, 16],
    ]);
  });

  it('says where circles are stacked', async () => {
    const result = await ask({ circles: 2, k: 2, sites: [{ center: [0, 0] }] });
    expect(result.coverage).toMatchObject({ covered: 9, stacked: 1 });
    expect(verify(result).accepted).toBe(true);
  });

  it('is resumed with its plan and its proof', async () => {
    const signal = AbortSignal.abort();
    expect((await ask({ circles: 1 }, {}, { from: results.most, signal })).coverage).toEqual(results.most.coverage);
  });

  it.each([{}, { share: 0.9 }])('says how much is within reach where %j is not', async (asked) => {
    const result = await ask({ kinds: [{ radius: 1, limit: 1 }], ...asked });
    expect(result).toMatchObject({
      outcome: 'INFEASIBLE',
      message: expect.stringMatching(/68.75% of the weight .* --circles 1/),
    });
    expect(verify(result).accepted).toBe(true);
  });

  it.each([
    ['most', (result) => (result.coverage.covered += 1e-9)],
    ['most', (result) => (result.coverage.share = 0.7)],
    ['most', (result) => (result.coverage.added = 11)],
    ['most', (result) => (result.coverage.stacked = 1)],
    ['most', (result) => (result.coverage.bound = 10)],
    ['most', (result) => (result.coverage.bound = 12)],
    ['most', (result) => (result.coverage.certificate.claims = [])],
    ['most', (result) => (result.coverage.evidence = 'UNCHECKED')],
    ['most', (result) => (result.solution.covers = 'DOMAIN')],
    ['most', (result) => (result.solution.uncovered = 0)],
    ['most', (result) => (result.solution.cost = 5)],
    ['most', (result) => result.solution.circles.push({ center: [10, 0], radius: 1 })],
    ['most', (result) => (result.parameters.circles = 2)],
    ['most', (result) => delete result.parameters.circles],
    ['most', (result) => (result.bound = results.share.bound)],
    ['share', (result) => (result.parameters.share = 0.7)],
    ['share', (result) => (result.parameters.share = 0.1)],
    ['share', (result) => (result.bound.certificate.claims = [])],
    ['share', (result) => (result.coverage.bound = 11)],
    ['share', (result) => (result.infeasibility = { evidence: 'SOLVER' })],
    ['curve', (result) => result.curve.points.pop()],
    ['curve', (result) => (result.curve.points[0].covered = 12)],
    ['curve', (result) => (result.curve.points[0].cost = 1)],
    ['curve', (result) => (result.curve.points[0].certificate.claims = [])],
    ['curve', (result) => (result.curve.points[0] = { ...result.curve.points[1], circles: 1 })],
  ])('is accepted as it is (%s), and not after %s', (name, tamper) => {
    const result = JSON.parse(JSON.stringify(results[name]));
    expect(verify(result)).toMatchObject({ accepted: true, unchecked: [] });
    tamper(result);
    expect(verify(result).accepted).toBe(false);
  });
});
