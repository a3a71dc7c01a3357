import { expect, it } from 'vitest';
import { readRequest } from '../../../../src/formats/read-problem.js';
import type { DomainInput, OptionsInput } from '../../../../src/problem/input.js';
import { checkGridRequest } from '../../../../src/solver/engines/grid/check-request.js';
import { refusal } from '../../../support/refusal.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const check = (options: OptionsInput, radii = [0.55, 0.2], domain: DomainInput = SQUARE) =>
  checkGridRequest(readRequest({ domain, parameters: { radii }, options }));
const adviceIn = (message: string) => Number(/Use a step of (\S+) or/.exec(message)![1]);

it('refuses a step too coarse for the radius, and names one that passes', () => {
  const { field, message } = refusal(() => check({ step: 0.15 }));
  expect(field).toEqual(['options', 'step']);
  expect(adviceIn(message)).toBe(0.14);
  expect(() => check({ step: 0.14 })).not.toThrow();
  expect(refusal(() => check({ steps: [0.15, 0.1] })).field).toEqual(['options', 'steps']);
});

it('lets a coarse step through where no radius has to shrink', () => {
  expect(() => check({ step: 0.5, model: 'P5' })).not.toThrow();
  expect(() => check({ step: 0.5, goal: 'BOUND' })).not.toThrow();
});

it.each([1e-4, 1e-25])('refuses the step %d for its nodes, and names one that passes', (step) => {
  const { code, message } = refusal(() => check({ step }));
  expect(code).toBe('LIMIT_EXCEEDED');
  expect(adviceIn(message)).toBe(0.0011);
  expect(() => check({ step: 0.0011 })).not.toThrow();
});

it('counts variables as well as nodes', () => {
  expect(refusal(() => check({ step: 0.0011 }, [0.2, 0.3, 0.4, 0.5, 0.6, 0.7])).code).toBe('LIMIT_EXCEEDED');
});

it('refuses radii for which no grid is fine enough, but only under GRID', () => {
  expect(refusal(() => check({ method: 'GRID' }, [0.0012])).message).toMatch(/step of 0.0011 .* use the method AUTO/);
  expect(() => check({ method: 'AUTO' }, [0.0012])).not.toThrow();
});

it('refuses the oblique grid in 3D', () => {
  expect(refusal(() => check({ grid: 'OBLIQUE' }, [0.5], { ball: { radius: 1 } })).field).toEqual(['options', 'grid']);
});
