import type { Fork, Weighing } from '../../../problem/certificate.js';

/** The nodes of a tree, as a claim lists them. */
export class NodeList {
  readonly nodes: (Weighing | Fork)[] = [];
  /** How many numbers they hold. */
  size = 0;
  private readonly last: Float64Array;

  constructor(
    rows: number,
    private readonly kinds: number,
  ) {
    this.last = new Float64Array(rows);
  }

  fork(fork: Fork): void {
    this.nodes.push(fork);
    this.size += 4;
  }

  weigh(multipliers: Float64Array, slots: number[], sidePrices: ArrayLike<number>, narrows = false): void {
    const [steps, values]: number[][] = [[], []];
    for (let row = 0, before = 0; row < Math.min(multipliers.length, this.last.length); row++) {
      if (multipliers[row] === this.last[row]) continue;
      steps.push(row - before);
      values.push((this.last[(before = row)] = multipliers[row]));
    }
    const prices = new Array<number>(2 + this.kinds).fill(0);
    slots.forEach((slot, side) => (prices[slot] = sidePrices[side]));
    this.nodes.push({ steps, values, prices, ...(narrows && { narrows }) });
    this.size += 2 * steps.length + 10;
  }
}

/** Rounds to a multiple of a power of ten, so that it is written short. A multiplier at its ceiling stays there. */
export function rounded(value: number, decimals: number, ceiling: number): number {
  if (value >= ceiling) return ceiling;
  const power = 10 ** Math.abs(decimals);
  return Math.min(decimals >= 0 ? Math.round(value * power) / power : Math.round(value / power) * power, ceiling);
}
