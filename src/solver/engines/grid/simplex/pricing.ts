import type { SimplexState } from './simplex-state.js';

// A variable that leaves the basis is a row, which becomes tight, or the complement (~) of a basic column's position.
// One that enters is a column, or the complement of a tight row's position.

const LEAST_PIVOT = 1e-7;
const DUAL_TOLERANCE = 1e-9;

/** The variable that falls shortest for the length of its edge; null if none is short by more than `tolerance`. */
export function chooseLeaving(
  { surplus, weights, basis }: SimplexState,
  rowCount: number,
  tolerance: number,
): number | null {
  let leaving: number | null = null;
  let steepest = 0;
  for (let row = 0; row < rowCount; row++) {
    const value = surplus[row];
    if (value >= -tolerance || value * value <= steepest * weights[row]) continue;
    steepest = (value * value) / weights[row];
    leaving = row;
  }
  for (let position = 0; position < basis.size; position++) {
    const value = basis.values[position];
    if (value >= -tolerance || value * value <= steepest * basis.weights[position]) continue;
    steepest = (value * value) / basis.weights[position];
    leaving = ~position;
  }
  return leaving;
}

/**
 * Harris's ratio test: of the variables that nearly tie for the shortest dual step, the one with the largest pivot.
 *
 * @param byColumn How the leaving variable grows with each column, and `byRow` with each tight row's surplus.
 * @param direction 1 to raise the leaving variable, −1 to lower it.
 */
export function chooseEntering(
  { reducedCosts, basis }: SimplexState,
  byColumn: Float64Array,
  byRow: Float64Array,
  direction: number,
): number | null {
  const candidates: number[] = [];
  let limit = Number.MAX_VALUE / 1e12;
  for (let column = 0; column < reducedCosts.length; column++) {
    const entry = direction * byColumn[column];
    if (reducedCosts[column] > limit * entry || entry < LEAST_PIVOT) continue;
    limit = Math.min(limit, (Math.max(0, reducedCosts[column]) + DUAL_TOLERANCE) / entry);
    candidates.push(column);
  }
  for (let r = 0; r < basis.size; r++) {
    const entry = direction * byRow[r];
    if (basis.duals[r] > limit * entry || entry < LEAST_PIVOT) continue;
    limit = Math.min(limit, (Math.max(0, basis.duals[r]) + DUAL_TOLERANCE) / entry);
    candidates.push(~r);
  }
  let entering: number | null = null;
  let largest = 0;
  for (const candidate of candidates) {
    const entry = direction * (candidate < 0 ? byRow[~candidate] : byColumn[candidate]);
    const price = candidate < 0 ? basis.duals[~candidate] : reducedCosts[candidate];
    if (entry > largest && price <= limit * entry) [entering, largest] = [candidate, entry];
  }
  return entering;
}
