import type { Fact } from '../../core/claims/schema.js';
import { Budget, insist } from '../../core/fault.js';
import type { Box, Problem } from '../../core/problem.js';
import { cornersOf, halvesOf, regionOf } from '../../core/region.js';
import { checkInequality } from './inequality.js';
import type { SolidClaimOf } from './schema.js';

/** Along each axis, so many points at such a distance. */
export type Lattice = { ticks: number[]; steps: number[] };

/** Null unless the domain is a box along the axes. */
export function sidesOf({ domain: { shape } }: Problem): number[] | null {
  const { box, contains } = regionOf(shape);
  const isBox = shape.type === 'polytope' && cornersOf(box).every(contains);
  return isBox ? box.low.map((low, axis) => box.high[axis] - low) : null;
}

export function checkLattice(problem: Problem, claim: SolidClaimOf<'lattice'>): Fact {
  const { ticks } = claim;
  const sides = sidesOf(problem);
  insist(sides !== null, 'The claim holds for a box only.');
  const steps = sides.map((side, axis) => (ticks[axis] > 1 ? side / (ticks[axis] - 1) : 0));
  const total = ticks.reduce((product, count) => product * count, problem.parameters.k);
  insist(total <= Number.MAX_SAFE_INTEGER, 'The lattice has too many points.');
  // Equal axes may change places, so their offsets are taken in rising order.
  const twins = ticks.map((count, axis) =>
    ticks.findLastIndex((other, before) => before < axis && other === count && steps[before] === steps[axis]),
  );
  const budget = new Budget(100 * claim.capacities.length);
  return checkInequality(problem, claim, total, (reach, capacity) => {
    function keeps(cell: Box): boolean {
      // A cell that only touches the offsets in order leaves those to its neighbours.
      if (twins.some((twin, axis) => twin >= 0 && steps[axis] > 0 && cell.low[twin] >= cell.high[axis])) return true;
      budget.spend(100 + 4 * ticks.length * capacity);
      if (latticeLoad({ ticks, steps }, cell, reach * reach, capacity) <= capacity) return true;
      const widths = cell.low.map((low, axis) => cell.high[axis] - low);
      const widest = Math.max(...widths);
      return widest > 1e-7 * reach && halvesOf(cell, widths.indexOf(widest)).every(keeps);
    }
    return capacity >= total || keeps({ low: steps.map(() => 0), high: steps.map((step) => step / 2) });
  });
}

/**
 * At least the points within a squared distance of a center, or else a number above `most`. Along each axis, the center
 * is off its nearest tick by an offset in the cell, and the other ticks lie on alternate sides at best.
 */
export function latticeLoad(lattice: Lattice, offsets: Box, squared: number, most: number, axis = 0): number {
  const { ticks, steps } = lattice;
  if (axis === ticks.length) return 1;
  let held = 0;
  for (let tick = 0; tick < ticks[axis] && held <= most; tick++) {
    const apart = Math.ceil(tick / 2) * steps[axis] + (tick % 2 === 0 ? offsets.low[axis] : -offsets.high[axis]);
    if (apart * apart > squared) break;
    held += latticeLoad(lattice, offsets, squared - apart * apart, most - held, axis + 1);
  }
  return held;
}
