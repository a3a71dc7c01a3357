import type { GridModel } from '../../../../problem/input.js';

/**
 * Which program of a grid is meant: one of the paper's four models, the relaxation that bounds the continuous problem,
 * or that relaxation at the costs of r + α, which gives the paper's PN.
 */
export type Purpose = GridModel | 'BOUND' | 'PAPER_BOUND';

/** Radii shrink by α, so that a covering of the nodes covers the domain. */
export function coversDomain(purpose: Purpose): boolean {
  return purpose === 'P2' || purpose === 'P4';
}

/** The paper's W1: at most one center on a node. */
export function isBinary(purpose: Purpose): boolean {
  return purpose === 'P2' || purpose === 'P3';
}

/** Radii grow by α, so that every covering of the domain becomes a solution once its centers move to the grid. */
export function isRelaxation(purpose: Purpose): boolean {
  return purpose === 'BOUND' || purpose === 'PAPER_BOUND';
}
