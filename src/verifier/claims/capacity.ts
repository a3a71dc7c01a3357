import type { Box, Point } from '../../geometry/shape.js';
import type { Budget } from './fault.js';
import { newEnclosure, type Metric, type Place } from './metric.js';

/** A box that adds `bonus`, which may be negative, to the load of every center in it. */
export interface Bonus extends Box {
  bonus: number;
}

/** That no circle with its center in `box` holds more than `capacity`, bonuses included. */
export interface Loading {
  metric: Metric;
  places: Place[];
  weights: number[];
  bonuses: Bonus[];
  reach: number;
  capacity: number;
  box: Box;
  /** False only if no center can lie in the cell. The cell is reused after the call. */
  mayLieIn(cell: Box): boolean;
}

const WORK_PER_CELL = 8;
const WORK_PER_CENTER_TEST = 400;

/**
 * Halves the box until each cell is shown to keep the capacity: a circle centered in a cell holds no point that is
 * farther from the cell's middle than the reach plus the cell's radius. Returns the low corner of a cell, as small as
 * rounding allows, where that fails; null if there is none.
 */
export function findOverload(loading: Loading, budget: Budget): Point | null {
  const { metric, places, weights, bonuses, reach, capacity } = loading;
  const cell = { low: [...loading.box.low], high: [...loading.box.high] };
  const around = newEnclosure();
  let depth = 0;
  // The points that some centers of a cell reach and others do not; each cell's list follows its parent's.
  const doubtful = places.map((_, index) => index);

  function keepsInParts(axis: number, cut: number, from: number, to: number, held: number, next: number): boolean {
    const low = cell.low[axis];
    const high = cell.high[axis];
    depth++;
    cell.high[axis] = cut;
    if (!keeps(from, to, held, next)) return false;
    cell.high[axis] = high;
    cell.low[axis] = cut;
    if (!keeps(from, to, held, next)) return false;
    cell.low[axis] = low;
    depth--;
    return true;
  }

  /** `held` counts for every center of the cell: the points settled so far, and the bonuses before `next`. */
  function keeps(from: number, to: number, held: number, next: number): boolean {
    budget.spend(WORK_PER_CELL + to - from + bonuses.length - next);
    metric.enclose(cell, around);
    const { x, y, z, radius, widest } = around;
    const outer = (reach + radius) ** 2;
    const inner = radius < reach ? (reach - radius) ** 2 : -1;
    let end = to;
    let possible = 0;
    let atMiddle = 0;
    for (let slot = from; slot < to; slot++) {
      const index = doubtful[slot];
      const place = places[index];
      const squared = (place.x - x) ** 2 + (place.y - y) ** 2 + (place.z - z) ** 2;
      if (squared > outer) continue;
      if (squared <= inner) {
        held += weights[index];
        continue;
      }
      doubtful[end++] = index;
      possible += weights[index];
      if (squared <= reach * reach) atMiddle += weights[index];
    }
    for (; next < bonuses.length; next++) {
      if (liesApart(cell, bonuses[next])) continue;
      const side = sideThrough(cell, bonuses[next]);
      if (side) return keepsInParts(side.axis, side.at, to, end, held, next);
      held += bonuses[next].bonus;
    }
    if (held + possible <= capacity) return true;
    const smallest = radius <= 4 * metric.rounding;
    // Asking where centers may lie is slow, so it waits until the load alone is unlikely to settle the cell.
    if (smallest || held + atMiddle > capacity || (radius < reach / 200 && depth % 6 === 0)) {
      budget.spend(WORK_PER_CENTER_TEST);
      if (!loading.mayLieIn(cell)) return true;
    }
    return !smallest && keepsInParts(widest, (cell.low[widest] + cell.high[widest]) / 2, to, end, held, next);
  }

  return keeps(0, places.length, 0, 0) ? null : cell.low;
}

/** Whether the interiors of two boxes do not meet. */
export function liesApart(cell: Box, box: Box): boolean {
  return cell.low.some((low, axis) => low >= box.high[axis] || cell.high[axis] <= box.low[axis]);
}

function sideThrough(cell: Box, box: Box): { axis: number; at: number } | null {
  for (let axis = 0; axis < cell.low.length; axis++) {
    if (box.low[axis] > cell.low[axis]) return { axis, at: box.low[axis] };
    if (box.high[axis] < cell.high[axis]) return { axis, at: box.high[axis] };
  }
  return null;
}
