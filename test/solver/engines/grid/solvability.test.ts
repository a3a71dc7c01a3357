import { describe, expect, it } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import type { DomainInput, OptionsInput, ParametersInput } from '../../../../src/problem/input.js';
import { solvability } from '../../../../src/solver/engines/grid/solvability.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const TRIANGLE = { triangle: { side: 1 } };
const ask = (domain: DomainInput, parameters: ParametersInput, options: OptionsInput) =>
  solvability(readRequest({ domain, parameters, options }));

describe.each([
  [
    'square',
    SQUARE,
    'RECTANGULAR',
    [
      [3, 1],
      [4, Math.SQRT2],
      [6, 2],
      [9, 2 * Math.SQRT2],
      [11, 3],
    ],
  ],
  [
    'triangle',
    TRIANGLE,
    'OBLIQUE',
    [
      [3, 1],
      [4, Math.sqrt(3)],
      [6, 2],
      [8, Math.sqrt(7)],
      [10, 3],
    ],
  ],
] as const)("the %s's table", (_, domain, grid, rows) => {
  it.each(rows)('is exact for k = %i', (k, steps) => {
    const options = { model: 'P3', grid, step: 0.1 } as const;
    const radius = 0.1 * steps;
    expect(ask(domain, { radii: [radius], k }, options)).toMatchObject({
      conditionOne: true,
      solvable: true,
      tableStep: expect.closeTo(0.1, 9),
    });
    expect(ask(domain, { radii: [radius * 0.999], k }, options)).toMatchObject({
      conditionOne: false,
      solvable: false,
      point: [0, 0],
    });
  });
});

it("shows the paper's entry for the triangle's k ≤ 8 to be too large", () => {
  const radius = (0.1 * 3 * Math.sqrt(3)) / 2;
  expect(ask(TRIANGLE, { radii: [radius], k: 8 }, { model: 'P3', grid: 'OBLIQUE', step: 0.1 }).solvable).toBe(false);
});

it('allows for α in P2, and for large circles where the small ones fall short', () => {
  const answer = ask(SQUARE, { radii: [0.55, 0.2], k: 6 }, { model: 'P2', step: 0.1 });
  expect(answer).toMatchObject({ nodes: 121, conditionOne: false, solvable: true, safeStep: 1 / 14 });
  expect(answer.tableStep).toBeCloseTo(0.2 / (2 + Math.SQRT1_2));
});

it.each([
  { disc: { radius: 1 } },
  {
    polygon: [
      [0, 0],
      [2, 0.1],
      [2, 0.3],
    ],
  },
  { ball: { radius: 0.5 } },
])('finds a step that works on %j', (domain) => {
  const parameters = { radii: [0.3], k: 13 };
  const { safeStep, tableStep, solvable } = ask(domain, parameters, { model: 'P2' });
  expect([tableStep, solvable]).toEqual([null, null]);
  expect(ask(domain, parameters, { model: 'P2', step: safeStep! }).conditionOne).toBe(true);
  expect(ask(domain, parameters, { model: 'P2', step: 1.5 * safeStep! }).conditionOne).toBe(false);
});

it('promises nothing under a separation, or where sites are out of reach', () => {
  expect(ask(SQUARE, { radii: [0.3], separation: 0.9 }, { step: 0.1 })).toMatchObject({
    solvable: null,
    safeStep: null,
  });
  expect(ask(SQUARE, { radii: [0.3], sites: [{ center: [0, 0] }] }, { step: 0.1 })).toMatchObject({
    solvable: false,
    safeStep: null,
  });
});
