import { distance, type Place } from '../loads/metric.js';
import { Sieve } from '../loads/sieve.js';
import type { Patch, Stand } from './patch.js';
import { type Ball, smallestBall } from './smallest-ball.js';

export interface Query {
  /** Centers must lie in this ball, and outside each of `rivals`. */
  around: Ball | null;
  rivals: Ball[];
  /** A center's score is its load less `rate` times its site's price, which may be `mostPrice` at most. */
  rate: number;
  mostPrice: number;
  /** Only greater scores are of interest. */
  above: number;
  /** Patches are not searched if their radius is less than `finest`, or they could add only this share to the record. */
  finest: number;
  slack: number;
  /** In patches of a smaller radius the smallest ball about the doubtful points is tried, which finds exact fits. */
  snapRadius: number;
  /** Rims or edges that run together have no end of doubtful patches, so only so many are split. */
  mostSplits: number;
}

export interface Heavy {
  stand: Stand;
  score: number;
}

const MOST_SNAPPED = 8;
/** What making a patch takes, in the sieve's operations. */
const PATCH_OPERATIONS = 120;

/** Finds the allowed center that lies in the greatest weight of balls, by branch and bound on patches. */
export class Heaviest {
  /** Its first list holds the balls. */
  readonly sieve = new Sieve();
  /** No center that the last search passed over scores more. */
  ceiling = 0;
  private operations = 0;
  private query!: Query;
  private record = 0;
  private splits = 0;
  private best: Stand | null = null;
  /** The list of the search's first patch, and what all its centers hold. */
  private start = { from: 0, to: 0, held: 0 };

  /** Searches a patch with a list of the sieve, given that all its centers also hold `held`. */
  find(patch: Patch, query: Query, from = 0, to = this.sieve.length, held = 0): Heavy | null {
    this.query = query;
    this.record = this.ceiling = query.above;
    this.best = null;
    this.splits = 0;
    this.start = { from, to, held };
    this.approach(patch);
    this.ceiling = Math.max(this.ceiling, this.record);
    return this.best && { stand: this.best, score: this.record };
  }

  /** The multiplications since the last call. */
  takeOperations(): number {
    const operations = this.operations + 2 * this.sieve.takeOperations();
    this.operations = 0;
    return operations;
  }

  /** Sifting gains nothing until patches are as small as the ball that is searched. */
  private approach(patch: Patch): void {
    const { around } = this.query;
    this.operations += 10;
    if (this.isClosed(patch)) return;
    if (around && patch.radius > 2 * around.radius) {
      for (const part of patch.parts()) this.approach(part);
      return;
    }
    const { sieve } = this;
    const { from, to, held } = this.start;
    const end = sieve.sift(from, to, patch, patch.radius);
    this.search(patch, to, end, end, held + sieve.whole, sieve.partial, sieve.atMiddle);
  }

  /** The patch's list runs from `from` to `to`, and the sieve's stack is free from `top`. */
  private search(
    patch: Patch,
    from: number,
    to: number,
    top: number,
    held: number,
    partial: number,
    atMiddle: number,
  ): void {
    const { query, sieve } = this;
    const base = held - query.rate * patch.leastPrice;
    if (base + atMiddle > this.record * (1 + 1e-12)) this.consider(patch.stand(), held + atMiddle);
    let bound = base + partial;
    if (this.isPromising(bound) && patch.radius < query.snapRadius) bound -= this.snap(patch, from, to, top);
    if (
      !this.isPromising(bound) ||
      (patch.radius < query.finest && query.rate === 0) ||
      this.splits++ > query.mostSplits
    ) {
      if (bound > this.ceiling) this.ceiling = bound;
      return;
    }
    const parts = patch.parts();
    this.operations += 2 * PATCH_OPERATIONS;
    const first = parts.length > 0 && !this.isClosed(parts[0]) ? parts[0] : null;
    const second = parts.length > 1 && !this.isClosed(parts[1]) ? parts[1] : null;
    const firstEnd = first ? sieve.sift(from, to, first, first.radius, 0, top) : top;
    const { whole: whole1, partial: partial1, atMiddle: atMiddle1 } = sieve;
    const end = second ? sieve.sift(from, to, second, second.radius, 0, firstEnd) : firstEnd;
    const { whole: whole2, partial: partial2, atMiddle: atMiddle2 } = sieve;
    const inOrder = 2 * whole1 + partial1 + atMiddle1 >= 2 * whole2 + partial2 + atMiddle2;
    if (first && inOrder) this.search(first, top, firstEnd, end, held + whole1, partial1, atMiddle1);
    if (second) this.search(second, firstEnd, end, end, held + whole2, partial2, atMiddle2);
    if (first && !inOrder) this.search(first, top, firstEnd, end, held + whole1, partial1, atMiddle1);
  }

  private isPromising(bound: number): boolean {
    return bound > this.record * (1 + this.query.slack + 1e-12);
  }

  /** Tries for all the doubtful balls at once. Returns a weight that every center of the patch must go without. */
  private snap(patch: Patch, from: number, to: number, top: number): number {
    const { sieve, start } = this;
    const balls = sieve.list(from, to, MOST_SNAPPED);
    if (!balls?.length) return 0;
    this.operations += 200 * balls.length;
    const ball = smallestBall(balls);
    if (balls.every(({ reach }) => ball.radius > reach * (1 + 1e-10)))
      return Math.min(...balls.map(({ weight }) => weight));
    // An exact fit may lie on the patch's edge, where some of the balls that pin it hold all of the patch.
    const pins = sieve.list(top, sieve.sift(start.from, start.to, patch, 2 * patch.radius, 0, top), 2 * MOST_SNAPPED);
    const stand = pins && pins.length > 1 ? patch.standNear(smallestBall(pins)) : patch.standNear(ball);
    if (stand && distance(stand, patch) < this.query.snapRadius * 30) {
      sieve.sift(start.from, start.to, stand, 0, 0, top);
      this.consider(stand, start.held + sieve.whole);
    }
    return 0;
  }

  private consider(stand: Stand | null, load: number): void {
    if (!stand || this.misses(stand, 0, stand.price)) return;
    const score = load - this.query.rate * stand.price;
    if (score <= this.record * (1 + 1e-12)) return;
    this.record = score;
    this.best = stand;
  }

  private isClosed(patch: Patch): boolean {
    return this.misses(patch, patch.radius, patch.leastPrice);
  }

  private misses(place: Place, radius: number, price: number): boolean {
    const { around, rivals, mostPrice } = this.query;
    if (price > mostPrice || (around && distance(place, around) - radius > around.radius)) return true;
    for (const rival of rivals) if (distance(place, rival) + radius < rival.radius) return true;
    return false;
  }
}
