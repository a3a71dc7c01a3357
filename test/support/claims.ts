import { readProblem } from '../../src/formats/read-problem.js';
import type { DomainInput, ParametersInput } from '../../src/problem/input.js';

export const UNIT_SQUARE = { rectangle: { width: 1, height: 1 } };

export function problemOf(domain: DomainInput, parameters: ParametersInput) {
  return readProblem({ domain, parameters }).problem;
}

export function rectangleRing(left: number, bottom: number, right: number, top: number) {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** A mix claim with no tree, for code that takes claims as checked. */
export function refuted(counts: number[]) {
  return { type: 'mix' as const, counts, origin: [0, 0], symmetries: [], points: [], nodes: [] };
}

/** A weights claim with no points, likewise. */
export function cut(capacities: number[], demand: number) {
  return { type: 'weights' as const, points: [], weights: [], capacities, demand };
}
