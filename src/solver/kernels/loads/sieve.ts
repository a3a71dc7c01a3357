import type { Place } from './metric.js';

/** x, y, z, reach and weight. Past three dimensions, the other coordinates follow. */
const STRIDE = 5;

export interface WeightedBall extends Place {
  reach: number;
  weight: number;
}

/**
 * Sorts weighted balls by whether they hold all of a cell, a part, or none. Those that hold a part are kept on a stack
 * of lists, each cell's list after its parent's, so that a search gets cheaper as it descends.
 */
export class Sieve {
  /** The end of the first list, which starts at 0. */
  length = 0;
  /** Of the last `sift`: the weights of the balls that hold all of the cell, a part, and a part with its middle. */
  whole = 0;
  partial = 0;
  atMiddle = 0;
  /** The balls tested so far. */
  tests = 0;
  private stack: Float64Array;
  private stride: number;

  constructor(balls: WeightedBall[] = []) {
    this.stride = STRIDE + (balls[0]?.rest?.length ?? 0);
    this.stack = new Float64Array(4 * this.stride * (balls.length + 1));
    for (const { x, y, z, reach, weight, rest } of balls) this.add(x, y, z, reach, weight, rest);
  }

  /** Adds a ball to the first list. */
  add(x: number, y: number, z: number, reach: number, weight: number, rest?: number[]): void {
    if (rest) this.stride = STRIDE + rest.length;
    if (this.length + this.stride > this.stack.length) this.grow();
    const { stack, length } = this;
    stack[length] = x;
    stack[length + 1] = y;
    stack[length + 2] = z;
    stack[length + 3] = reach;
    stack[length + 4] = weight;
    if (rest) for (let axis = 0; axis < rest.length; axis++) stack[length + STRIDE + axis] = rest[axis];
    this.length += this.stride;
  }

  /** The first list as it is stored: for each ball x, y, z, reach, weight and the other coordinates. */
  firstList(): Float64Array {
    return this.stack.subarray(0, this.length);
  }

  /** The balls of a list; null if it has more than `most`. */
  list(from: number, to: number, most: number): WeightedBall[] | null {
    if (to - from > this.stride * most) return null;
    const { stack } = this;
    const balls: WeightedBall[] = [];
    for (let at = from; at < to; at += this.stride)
      balls.push({ x: stack[at], y: stack[at + 1], z: stack[at + 2], reach: stack[at + 3], weight: stack[at + 4] });
    return balls;
  }

  /**
   * Writes the cell's list from `start` on, given its parent's from `from` to `to`, and returns where it ends.
   * A ball that enters the cell by less than `graze` counts as missing it.
   */
  sift(from: number, to: number, { x, y, z, rest }: Place, radius: number, graze = 0, start = to): number {
    if (start + to - from > this.stack.length) this.grow();
    const { stack, stride } = this;
    const touching = Math.max(radius - graze, 0);
    let end = start;
    let whole = 0;
    let partial = 0;
    let atMiddle = 0;
    // No branches: the processor could not predict them.
    for (let at = from; at < to; at += stride) {
      const ballX = (stack[end] = stack[at]);
      const ballY = (stack[end + 1] = stack[at + 1]);
      const ballZ = (stack[end + 2] = stack[at + 2]);
      const reach = (stack[end + 3] = stack[at + 3]);
      const weight = (stack[end + 4] = stack[at + 4]);
      let squared = (ballX - x) ** 2 + (ballY - y) ** 2 + (ballZ - z) ** 2;
      for (let slot = STRIDE; slot < stride; slot++)
        squared += ((stack[end + slot] = stack[at + slot]) - rest![slot - STRIDE]) ** 2;
      const beyond = Math.sqrt(squared) - reach;
      const holdsWhole = +(beyond <= -radius);
      const holdsPart = +(beyond <= touching) - holdsWhole;
      whole += holdsWhole * weight;
      partial += holdsPart * weight;
      atMiddle += (+(beyond <= 0) - holdsWhole) * weight;
      end += stride * holdsPart;
    }
    this.whole = whole;
    this.partial = partial;
    this.atMiddle = atMiddle;
    this.tests += 6 + (to - from) / STRIDE;
    return end;
  }

  /** The multiplications since the last call. */
  takeOperations(): number {
    const operations = 4 * this.tests;
    this.tests = 0;
    return operations;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.stack.length);
    larger.set(this.stack);
    this.stack = larger;
  }
}
