import type { Columns, Goal } from './program.js';

/** Σ use · x ≤ capacity. `slot` is 0 for the count, 1 for the budget, and 2 + kind for a limit. */
export interface Side {
  slot: number;
  uses: Float64Array;
  capacity: number;
}

/** The rows of the relaxation that are not points. */
export function sidesOf({ costs, kinds, limits }: Columns, { circles, budget }: Goal): Side[] {
  const uses = (slot: number): Float64Array =>
    slot === 1 ? costs : costs.map((_, column) => (slot === 0 || kinds[column] === slot - 2 ? 1 : 0));
  return [circles, budget, ...limits].flatMap((capacity, slot) =>
    capacity < Infinity ? { slot, uses: uses(slot), capacity } : [],
  );
}

/**
 * The prices of the sides that make the least bound of these loads, one side at a time from those given, and that
 * bound. A side's best price is the gain per use of the column with which it runs out.
 */
export function priceSides(sides: Side[], loads: Float64Array, copies: ArrayLike<number>, prices: number[]): number {
  const gains = loads.slice();
  const charge = ({ uses }: Side, price: number): void => uses.forEach((use, column) => (gains[column] -= price * use));
  sides.forEach((side, index) => charge(side, prices[index]));
  sides.forEach((side, index) => {
    charge(side, -prices[index]);
    const useful = [...gains.keys()].filter((column) => gains[column] > 0 && side.uses[column] > 0);
    const rates = gains.map((gain, column) => gain / side.uses[column]);
    let left = side.capacity;
    const last = useful
      .sort((a, b) => rates[b] - rates[a])
      .find((column) => (left -= side.uses[column] * copies[column]) < 0);
    charge(side, (prices[index] = last === undefined ? 0 : rates[last]));
  });
  const paid = sides.reduce((sum, { capacity }, index) => sum + prices[index] * capacity, 0);
  return gains.reduce((sum, gain, column) => (gain > 0 ? sum + gain * copies[column] : sum), paid);
}
