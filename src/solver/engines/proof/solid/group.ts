import type { Point } from '../../../../geometry/shape.js';

/** The most steps toward one smallest ball, and the share of its squared radius at which they end. */
const MOST_STEPS = 60;
const PRECISION = 1e-4;

/** The points that one ball must hold, as indices into a pool that may grow. */
export class Group {
  /** The groups with one point more. */
  readonly larger = new Map<number, Group>();
  /** The pool's points that may still join, and for each the share of the group's freedom that would be left. */
  readonly joiners: number[] = [];
  readonly freedoms: number[] = [];
  /** How many of the pool's points have been tried. */
  tried = 0;

  /** `center` is the members' mean under `shares`, and that of their smallest ball, whose squared radius is `spread`. */
  constructor(
    readonly members: number[],
    readonly shares: number[],
    readonly center: Point,
    readonly spread: number,
  ) {}
}

/**
 * Finds smallest balls from below: under any shares, the variance of some points is at most the squared radius of a
 * ball that holds them. Each step moves a share from the member nearest their mean to the farthest.
 */
export class Spreads {
  /** Of the last `with`, the new point's last. */
  shares = new Float64Array(0);
  operations = 0;
  private members: number[] = [];
  private start: number[] = [];
  private startPulls = new Float64Array(0);
  private pulls = new Float64Array(0);
  private squares = new Float64Array(0);

  constructor(private readonly pool: Point[]) {}

  load({ members, shares }: Group): void {
    const size = members.length + 1;
    [this.members, this.start] = [members, shares];
    if (this.shares.length < size) {
      [this.shares, this.pulls, this.startPulls] = [0, 1, 2].map(() => new Float64Array(2 * size));
      this.squares = new Float64Array(4 * size * size);
    }
    for (let row = 0; row < size - 1; row++) {
      let pull = 0;
      for (let column = 0; column < size - 1; column++) {
        this.squares[row * size + column] = squaredDistance(this.pool[members[row]], this.pool[members[column]]);
        pull += shares[column] * this.squares[row * size + column];
      }
      this.startPulls[row] = pull;
    }
    this.operations += 10 * size * size;
  }

  /** About the squared radius of the smallest ball about the loaded group and a point, or else a value above `enough`. */
  with(point: number, enough: number, mostSteps = MOST_STEPS): number {
    const { members, start, shares, pulls, squares, pool } = this;
    const last = members.length;
    const size = last + 1;
    // A member's pull is its mean squared distance to the others: the variance, plus its squared distance to the mean.
    let [spread, pull] = [0, 0];
    for (let row = 0; row < last; row++) {
      const square = squaredDistance(pool[members[row]], pool[point]);
      squares[row * size + last] = squares[last * size + row] = square;
      shares[row] = start[row];
      pulls[row] = this.startPulls[row];
      pull += start[row] * square;
      spread += (start[row] * pulls[row]) / 2;
    }
    [shares[last], pulls[last], squares[last * size + last]] = [last === 0 ? 1 : 0, pull, 0];
    let step = 0;
    for (; step < mostSteps && spread <= enough; step++) {
      let far = last;
      for (let row = 0; row < last; row++) if (pulls[row] > pulls[far]) far = row;
      if (pulls[far] - 2 * spread <= PRECISION * spread) break;
      let near = far;
      let gain = 0;
      let moved = 0;
      for (let row = 0; row < size; row++) {
        const lead = pulls[far] - pulls[row];
        if (shares[row] === 0 || lead <= 0) continue;
        const amount = Math.min(shares[row], lead / (2 * squares[far * size + row]));
        const rise = amount * (lead - amount * squares[far * size + row]);
        if (rise <= gain) continue;
        near = row;
        gain = rise;
        moved = amount;
      }
      shares[far] += moved;
      shares[near] -= moved;
      spread += gain;
      for (let row = 0; row < size; row++)
        pulls[row] += moved * (squares[far * size + row] - squares[near * size + row]);
    }
    this.operations += size * (10 + 8 * step) + 10;
    return spread;
  }
}

export function squaredDistance(a: Point, b: Point): number {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += (a[axis] - b[axis]) ** 2;
  return sum;
}
