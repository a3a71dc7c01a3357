import { beforeAll, describe, expect, it } from 'vitest';
import { InputError, solve, verify } from '../../src/index.js';

const problem = { domain: { rectangle: { width: 1.22, height: 0.82 } }, parameters: { radii: [0.45, 0.3] } };
let optimal: string;
let open: string;
beforeAll(async () => {
  optimal = JSON.stringify(await solve(problem, { timeLimit: 3600 }));
});

function doctored(change: (result) => unknown, text = optimal) {
  const result = JSON.parse(text);
  change(result);
  return verify(result);
}

describe('a doctored result', () => {
  it.each([
    ['a circle less', 'UNCOVERED', (result) => result.solution.circles.pop()],
    [
      'a moved circle',
      'UNCOVERED',
      (result) => (result.solution.circles[0].center = result.solution.circles[1].center),
    ],
    ['a grown circle', 'CONSTRAINT', (result) => (result.solution.circles[0].radius = 0.31)],
    ['a higher k', 'UNCOVERED', (result) => (result.parameters.k = 2)],
    ['a wider domain', 'UNCOVERED', (result) => (result.domain.rectangle.width = 1.6)],
    ['other counts', 'WRONG_FIGURE', (result) => (result.solution.counts = [0, 5])],
    ['a lower density', 'WRONG_FIGURE', (result) => (result.solution.density -= 1e-6)],
    ['a lower cost', 'WRONG_FIGURE', (result) => (result.solution.cost -= 1e-6)],
    ['a price', 'WRONG_FIGURE', (result) => (result.solution.circles[2].price = 1)],
    ['another measure', 'WRONG_FIGURE', (result) => (result.measure = 1)],
    ['a gap', 'WRONG_FIGURE', (result) => (result.densityGap = 0.1)],
    ["another bound's density", 'WRONG_FIGURE', (result) => (result.bound.density = 1.5)],
    [
      'a bound above the covering',
      'WRONG_FIGURE',
      (result) => Object.assign(result.bound, { evidence: 'SOLVER', cost: 2, density: 2 / 1.0004 }),
    ],
    ['optimal with no bound', 'WRONG_FIGURE', (result) => (result.bound = null)],
    ['optimal on an unchecked bound', 'WRONG_FIGURE', (result) => (result.bound.evidence = 'UNCHECKED')],
    ['optimal on nodes alone', 'WRONG_FIGURE', (result) => (result.solution.covers = 'NODES')],
    [
      'infeasible with no proof',
      'WRONG_FIGURE',
      (result) => Object.assign(result, { outcome: 'INFEASIBLE', solution: null }),
    ],
    ['no certificate', 'INVALID_PROOF', (result) => (result.bound.certificate = null)],
    ['too few claims', 'INVALID_PROOF', (result) => (result.bound.certificate.claims.length = 1)],
    ['a false claim', 'INVALID_PROOF', (result) => result.bound.certificate.claims.push({ type: 'area', measure: 2 })],
  ])('is refused for %s', (_, code, change) => {
    expect(doctored(change)).toMatchObject({ accepted: false, code });
  });

  it('is refused for a false proof of infeasibility', () => {
    const verdict = doctored((result) => {
      const infeasibility = { point: null, evidence: 'CERTIFICATE', certificate: result.bound.certificate };
      Object.assign(result, {
        outcome: 'INFEASIBLE',
        solution: null,
        bound: null,
        densityGap: null,
        relativeGap: null,
        infeasibility,
      });
    });
    expect(verdict).toMatchObject({ code: 'INVALID_PROOF', message: expect.stringContaining('no covering exists') });
  });

  it("is refused for a grid step's false covering, or the inverse question's false scale", async () => {
    const grid = JSON.stringify(await solve(problem, { steps: [0.1, 0.05], goal: 'COVERING', timeLimit: 3600 }));
    expect(doctored(() => {}, grid)).toMatchObject({ accepted: true, unchecked: [expect.stringContaining('grid')] });
    expect(doctored((result) => result.grid.steps[0].covering.circles.splice(1), grid)).toMatchObject({
      code: 'UNCOVERED',
    });
    const inverse = JSON.stringify(await solve({ ...problem, counts: [1, 2] }, { workLimit: 0.2 }));
    expect(doctored(() => {}, inverse).accepted).toBe(true);
    expect(doctored((result) => (result.inverse.scale *= 0.99), inverse)).toMatchObject({ code: 'WRONG_FIGURE' });
    expect(doctored((result) => (result.inverse.counts = [1, 1]), inverse)).toMatchObject({ code: 'WRONG_FIGURE' });
  });
});

describe('a result with a gap', () => {
  it.each([
    ['a refuted mix', (mixes) => mixes.unshift([1])],
    ['a mix that is no cheaper', (mixes) => mixes.push([1000])],
    ['a mix left out', (mixes) => mixes.pop()],
    ['a mix twice', (mixes) => mixes.push(mixes.at(-1))],
    ['the dearest first', (mixes) => mixes.reverse()],
  ])('is refused for %s in openMixes', async (_, change) => {
    open ??= JSON.stringify(await solve({ ...problem, parameters: { radii: [0.05] } }, { workLimit: 0.2 }));
    expect(doctored(() => {}, open).accepted).toBe(true);
    expect(doctored((result) => change(result.openMixes), open)).toMatchObject({
      code: 'WRONG_FIGURE',
      message: expect.stringContaining('openMixes'),
    });
  });
});

it.each(['P3', 'P5'])('recounts the nodes of a %s covering', async (model) => {
  const text = JSON.stringify(await solve(problem, { model, step: 0.1, goal: 'COVERING', timeLimit: 3600 }));
  expect(doctored(() => {}, text).checked[0]).toMatch(/cover the \d+ nodes/);
  const stack = ({ circles }) => circles.forEach((circle) => (circle.center = circles[0].center));
  expect(doctored((result) => stack(result.solution), text)).toMatchObject({ code: 'UNCOVERED' });
  expect(doctored((result) => stack(result.grid.steps[0].covering), text)).toMatchObject({ code: 'UNCOVERED' });
  expect(() => doctored((result) => (result.options.step = 1e-9), text)).toThrow('no grid');
});

describe('a true result', () => {
  const noGap = { densityGap: null, relativeGap: null };

  it('may have a covering alone or a bound alone', () => {
    expect(doctored((result) => Object.assign(result, noGap, { outcome: 'FEASIBLE', bound: null })).accepted).toBe(
      true,
    );
    expect(doctored((result) => Object.assign(result, noGap, { outcome: 'UNKNOWN', solution: null })).accepted).toBe(
      true,
    );
  });

  it('says when its bound has no certificate', () => {
    expect(doctored(() => {})).toMatchObject({ accepted: true, unchecked: [] });
    const verdict = doctored((result) => Object.assign(result.bound, { evidence: 'SOLVER', certificate: null }));
    expect(verdict).toMatchObject({ accepted: true, unchecked: [expect.stringContaining('no certificate')] });
  });
});

it('names what is no result at all', () => {
  for (const value of [null, [], 'text', {}]) expect(() => verify(value)).toThrow(InputError);
  expect(() => doctored((result) => (result.format = 2))).toThrow('later kcover');
  expect(() => doctored((result) => (result.solution.circles[1].center = null))).toThrow('solution.circles.1.center');
});
