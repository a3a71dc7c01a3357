import { expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { solve, verify } from '../../src/index.js';
import { verifyClaim } from '../../src/verifier/index.js';
import { verifyAnswer } from '../../src/verifier/verify-plan.js';
import { diceOf } from '../support/random-problem.js';

// Figures near the ends of what doubles hold, and plans that cover next to nothing.

const square = { rectangle: { width: 1, height: 1 } };
const row = (...weights) => ({
  points: weights.map((weight, i) => ({ position: [10 * i, 0], weight })),
  coordinates: 'PLANAR',
});
const at = (...xs) => xs.map((x) => ({ center: [x, 0] }));
const verdictOn = (domain, parameters, claim) => verifyClaim(readProblem({ domain, parameters }).problem, claim);
const certified = (bound, claims) => ({ bound, evidence: 'CERTIFICATE', certificate: { version: 1, claims } });

it('is not misled by capacities that overflow', () => {
  const kinds = [
    { radius: 3, price: 10 },
    { radius: 2, price: 2 },
    { radius: 1, price: 0, limit: 1 },
  ];
  const proves = (bound, capacities) =>
    verdictOn(row(5, 5), { kinds, circles: 1, budget: 1 }, { type: 'loads', bound, shares: [1, 1], capacities })
      .accepted;
  expect(proves(5, [1e200, 1e199, 5])).toBe(true);
  expect(proves(4, [1e200, 1e199, 5])).toBe(false);
  expect(proves(0, [Number.MAX_VALUE, 1e308, 5])).toBe(false);
});

it('is not misled by weights that underflow', () => {
  const claim = { type: 'loads', bound: 5e-324, shares: [0.5, 0.5], capacities: [0] };
  expect(verdictOn(row(5e-324, 5e-324), { radii: [1], circles: 2 }, claim).accepted).toBe(false);
});

it('lets no heavy point out of reach hide a false figure', () => {
  const problem = {
    domain: row(1, 9, ...Array(6).fill(1e15)),
    parameters: { radii: [1], circles: 1, sites: at(0, 10) },
  };
  const holds = (coverage, figures = {}) => {
    const solution = { covers: 'PART', circles: [{ center: [0, 0], radius: 1 }], ...figures };
    return verify({ format: 1, ...problem, solution, coverage }).accepted;
  };
  const claim = {
    type: 'choices',
    bound: 9,
    replaced: [],
    nodes: [{ steps: [0, 1], values: [1, 9], prices: [9, 0, 0] }],
  };
  expect(holds({ covered: 1, added: 1, ...certified(9, [claim]) }, { covered: 1, uncovered: 6e15 + 9 })).toBe(true);
  for (const coverage of [{ covered: 2 }, { share: 1e-15 }, { added: 2 }, certified(8, [claim])])
    expect(holds(coverage)).toBe(false);
  for (const figures of [{ covered: 2 }, { added: 2 }, { uncovered: 6e15 + 8 }]) expect(holds({}, figures)).toBe(false);
});

it.each([
  ['no point', row(0.5, 0.25), { radii: [1], sites: at(5) }, 'OPTIMAL'],
  ['no area', square, { radii: [1], sites: at(5) }, 'OPTIMAL'],
  ['a speck', square, { radii: [1e-5] }, 'FEASIBLE'],
])('accepts its own result where a circle reaches %s', async (_, domain, parameters, outcome) => {
  const result = await solve({ domain, parameters: { ...parameters, circles: 1 } }, { workLimit: 0.05, threads: 1 });
  expect(result.outcome).toBe(outcome);
  expect(verify(result)).toMatchObject({ accepted: true, unchecked: [] });
  expect(verify({ ...result, relativeGap: result.relativeGap + 1e-5 }).accepted).toBe(false);
});

it('measures the same area in any order of the circles', () => {
  const { problem } = readProblem({ domain: square, parameters: { radii: [0.2, 0.1], circles: 400 } });
  const { random } = diceOf(1);
  const circles = Array.from({ length: 400 }, (_, i) => ({
    center: [0.7 * random(), random()],
    radius: i % 2 ? 0.2 : 0.1,
  }));
  const [forth, back] = [circles, circles.toReversed()].map((list) => verifyAnswer(problem, list).solution.covered);
  expect(forth).toBeGreaterThan(0.7);
  expect(back).toBe(forth);
});

it('refuses a short claim that asks for millions of pieces', () => {
  const claim = { type: 'loads', bound: 0.5, step: 1 / 2000, shares: [], capacities: [0] };
  for (const domain of [
    square,
    {
      lines: [
        [
          [0, 0],
          [2000, 0],
        ],
      ],
      coordinates: 'PLANAR',
    },
  ])
    expect(verdictOn(domain, { radii: [0.1], circles: 2 }, claim).code).toBe('UNDECIDED');
});

it('refuses a certificate of over 50,000 claims', () => {
  const holds = (count) => {
    const coverage = certified(1, Array(count).fill({ type: 'sizes', bound: 1 }));
    return verify({ format: 1, domain: square, parameters: { radii: [0.1], circles: 2 }, coverage }).accepted;
  };
  expect([2, 50_001].map(holds)).toEqual([true, false]);
});

const road = {
  lines: [
    [
      [0, 0],
      [1, 0],
    ],
  ],
  coordinates: 'PLANAR',
};

it.each([
  ['points', row(3, 1), {}],
  ['points, with centers anywhere', row(0.3, 0.1), { centers: 'ANYWHERE' }],
  ['a line, on sites', road, { sites: at(0, 1) }],
  ['an area, on sites', square, { sites: at(0, 1) }],
])('adds no circle where the existing ones exceed the share of %s', async (_, domain, more) => {
  const parameters = { radii: [0.5], existing: [{ center: [0, 0], radius: 0.8 }], share: 0.25, ...more };
  const result = await solve({ domain, parameters }, { workLimit: 0.05, threads: 1 });
  expect(result).toMatchObject({ outcome: 'OPTIMAL', solution: { circles: [], cost: 0 }, coverage: { added: 0 } });
  expect(verify(result)).toMatchObject({ accepted: true, unchecked: [] });
});
