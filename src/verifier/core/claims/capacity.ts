import { Fault, placeText, type Budget } from '../fault.js';
import type { Box, Point } from '../problem.js';
import { ORIGIN, squared, type Place } from '../space.js';
import type { Metric } from '../metric.js';

/** That no circle with its center in `box` holds more than `capacity`, bonuses included. */
export interface Loading {
  metric: Metric;
  places: Place[];
  weights: number[];
  /** Boxes that add `bonus`, which may be negative, to the load of every center in them. */
  bonuses: (Box & { bonus: number })[];
  radius: number;
  capacity: number;
  box: Box;
  /** False only if no center can lie in the cell. The cell is reused after the call. */
  mayLieIn(cell: Box): boolean;
}

export function checkCapacity(loading: Loading, budget: Budget, origin: Point = ORIGIN): void {
  const center = findOverload(loading, budget)?.map((value, axis) => value + origin[axis]);
  if (!center) return;
  const message = `A circle of radius ${loading.radius} at ${placeText(center)} holds more weight than the claim allows.`;
  throw new Fault('INVALID_PROOF', message, center);
}

/**
 * Halves the box until each cell is shown to keep the capacity: a circle centered in a cell holds no point that is
 * farther from the cell's middle than the reach plus the cell's radius. Returns the low corner of a cell, as small as
 * rounding allows, where that fails; null if there is none.
 */
export function findOverload(loading: Loading, budget: Budget): Point | null {
  const { metric, places, weights, bonuses, capacity } = loading;
  const reach = metric.reach(loading.radius);
  const cell = { low: [...loading.box.low], high: [...loading.box.high] };
  let depth = 0;
  // The points that some centers of a cell reach and others do not; each cell's list follows its parent's.
  const doubtful = places.map((_, index) => index);

  function keepsInParts(axis: number, cut: number, from: number, to: number, held: number, next: number): boolean {
    depth++;
    for (const side of [cell.high, cell.low]) {
      const whole = side[axis];
      side[axis] = cut;
      if (!keeps(from, to, held, next)) return false;
      side[axis] = whole;
    }
    depth--;
    return true;
  }

  /** `held` counts for every center of the cell: the points settled so far, and the bonuses before `next`. */
  function keeps(from: number, to: number, held: number, next: number): boolean {
    const { x, y, z, rest, radius, widest } = metric.enclose(cell);
    budget.spend((rest ? 200 + 3 * (to - from) : 8) + to - from + bonuses.length - next);
    const outer = (reach + radius) ** 2;
    const inner = radius < reach ? (reach - radius) ** 2 : -1;
    let [end, possible, atMiddle] = [to, 0, 0];
    for (let slot = from; slot < to; slot++) {
      const index = doubtful[slot];
      let square = (places[index].x - x) ** 2 + (places[index].y - y) ** 2 + (places[index].z - z) ** 2;
      if (rest) square += squared(rest, places[index].rest!);
      if (square <= inner) held += weights[index];
      else if (!(square > outer) && !(rest && metric.gap(cell, places[index]) > reach)) {
        doubtful[end++] = index;
        possible += weights[index];
        if (square <= reach * reach) atMiddle += weights[index];
      }
    }
    for (; next < bonuses.length; next++) {
      const { low, high, bonus } = bonuses[next];
      if (liesApart(cell, bonuses[next])) continue;
      for (let axis = 0; axis < low.length; axis++) {
        if (low[axis] > cell.low[axis]) return keepsInParts(axis, low[axis], to, end, held, next);
        if (high[axis] < cell.high[axis]) return keepsInParts(axis, high[axis], to, end, held, next);
      }
      held += bonus;
    }
    if (held + possible <= capacity) return true;
    const smallest = radius <= 4 * metric.rounding;
    // Asking where centers may lie is slow, so it waits until the load alone is unlikely to settle the cell.
    if (smallest || rest || held + atMiddle > capacity || (radius < reach / 200 && depth % 6 === 0)) {
      budget.spend(400);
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
