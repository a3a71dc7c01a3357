import { TOLERANCE } from '../../../../problem/problem.js';
import { distance, type Place } from '../../../kernels/loads/metric.js';
import { workOf } from '../../../kernels/work.js';
import { climb } from '../../../kernels/stands/climb.js';
import { BALL } from '../../../kernels/stands/ball-tree.js';
import type { Rows } from '../../../kernels/rows/rows.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { Heaviest, type Heavy, type Query } from '../../../kernels/stands/heaviest.js';
import type { Ball } from '../../../kernels/stands/smallest-ball.js';

export interface Placed extends Choice {
  cost: number;
  held: Int32Array;
}

/** In radii: the finest patches, and those in which exact fits are tried. */
const FINEST = 1e-5;
const SNAP = 4e-3;
export const MOST_SPLITS = 5000;
const SPLITS_AFTER_CLIMB = 300;
/** With more rows than this in play, a search looks no finer than this share of its own width. */
const CROWD = 300;
const CROWD_FINEST = 1 / 24;

/** Circles on rows, with what they cover, and what one more or one fewer would change. */
export class Plan {
  readonly circles: Placed[] = [];
  readonly counts: number[];
  /** The rows that lack a circle. */
  readonly wanting: number[];
  /** Per row, its need less its circles. */
  readonly lacks: Int32Array;
  /** What gains and losses count. */
  weights: Float64Array;
  /** A circle that leaves a row short of its need, which was n, gains this many nths of its weight, and at most all. */
  credit = 0;
  covered: number;
  cost = 0;
  private readonly slots: Int32Array;
  private readonly heaviest = new Heaviest();
  private journal: { placed: Placed; added: boolean }[] | null = null;
  private operations = 0;

  constructor(
    readonly setting: Setting,
    readonly rows: Rows,
  ) {
    this.counts = setting.kinds.map(() => 0);
    this.lacks = rows.needs.slice();
    this.slots = rows.needs.map((_, row) => row);
    this.wanting = Array.from(this.slots);
    this.weights = rows.weights;
    this.covered = rows.settled;
  }

  /** Finds its rows, without adding it. */
  prepare(choice: Choice): Placed {
    const { tree } = this.rows;
    const held = tree.found.slice(0, tree.near(choice.stand, this.setting.reaches[choice.kind]));
    this.operations += 300;
    return { kind: choice.kind, stand: choice.stand, cost: this.setting.costOf(choice), held };
  }

  add(placed: Placed): Placed {
    const { lacks, wanting, slots } = this;
    const { held } = placed;
    for (let index = 0; index < held.length; index++) {
      const row = held[index];
      if (--lacks[row] !== 0) continue;
      this.covered += this.rows.weights[row];
      const last = wanting.pop()!;
      if (last !== row) wanting[(slots[last] = slots[row])] = last;
    }
    this.circles.push(placed);
    this.count(placed, 1);
    return placed;
  }

  remove(placed: Placed): void {
    const { lacks, wanting, slots, circles } = this;
    const { held } = placed;
    for (let index = 0; index < held.length; index++) {
      const row = held[index];
      if (++lacks[row] !== 1) continue;
      this.covered -= this.rows.weights[row];
      slots[row] = wanting.push(row) - 1;
    }
    circles[circles.lastIndexOf(placed)] = circles.at(-1)!;
    circles.pop();
    this.count(placed, -1);
  }

  reset(choices: Choice[]): void {
    this.journal = null;
    while (this.circles.length > 0) this.remove(this.circles.at(-1)!);
    [this.covered, this.cost] = [this.rows.settled, 0];
    for (const choice of choices) this.add(this.prepare(choice));
  }

  /** Starts a change that `undo` can take back. */
  mark(): void {
    this.journal = [];
  }

  undo(): void {
    const journal = this.journal!;
    this.journal = null;
    for (const { placed, added } of journal.reverse()) {
      if (added) this.remove(placed);
      else this.add(placed);
    }
  }

  /** What a circle that is not in the plan would gain. */
  gainOf({ held }: Pick<Placed, 'held'>): number {
    return this.worthOf(held, held.length, 0);
  }

  lossOf({ held }: Placed): number {
    return this.worthOf(held, held.length, 1);
  }

  /** What a circle at a place would gain, allowed there or not. */
  gainAt(place: Place, reach: number): number {
    const { tree } = this.rows;
    return this.worthOf(tree.found, tree.near(place, reach), 0);
  }

  /** The allowed center in a ball at which one more circle of a kind gains most. */
  bestIn(around: Ball, kind: number, wishes: Partial<Query> = {}): Heavy | null {
    const { setting, rows, lacks, weights, heaviest, credit } = this;
    const { tree, balls } = rows;
    const reach = setting.reaches[kind];
    const near = tree.near(around, reach + around.radius);
    let inPlay = 0;
    heaviest.sieve.length = 0;
    for (let index = 0; index < near; index++) {
      const row = tree.found[index];
      const lack = lacks[row];
      if (lack <= 0 || (lack > 1 && credit === 0)) continue;
      const at = BALL * row;
      const weight = lack === 1 ? weights[row] : weights[row] * Math.min(1, credit / lack);
      if (balls[at + 3] > reach) continue;
      heaviest.sieve.add(balls[at], balls[at + 1], balls[at + 2], reach - balls[at + 3], weight, tree.rests?.[row]);
      inPlay++;
    }
    this.operations += 200 + 2 * near + 4 * inPlay;
    if (inPlay === 0) return null;
    const finest = Math.max(FINEST * reach, rows.spacing / 3, inPlay > CROWD ? CROWD_FINEST * around.radius : 0);
    const query: Query = {
      around,
      rivals: this.rivalsOf(around, kind),
      rate: 0,
      mostPrice: Infinity,
      above: 0,
      finest: setting.problem.parameters.sites && inPlay <= CROWD ? 0 : Math.min(finest, around.radius / 4),
      slack: 0,
      mostSplits: MOST_SPLITS,
      snapRadius: setting.onGlobe || setting.dimension > 3 || setting.problem.parameters.sites ? 0 : SNAP * reach,
      ...wishes,
    };
    if (setting.isClimbed) {
      const { best, operations } = climb(setting, heaviest.sieve.firstList(), around, query.rivals);
      this.operations += operations;
      if (best) return best.score > query.above * (1 + 1e-12) ? best : null;
      query.mostSplits = SPLITS_AFTER_CLIMB;
    }
    return heaviest.find(setting.grounds[kind]!, query);
  }

  /** The balls about other centers that separations close to a kind, as far as they meet a ball. */
  rivalsOf(around: Ball, kind: number): Ball[] {
    const least = this.setting.problem.parameters.separation?.[kind];
    if (!least) return [];
    return this.circlesNear(around, around.radius + Math.max(...least)).flatMap(
      ({ kind: other, stand: { x, y, z, rest } }) =>
        least[other] > 0 ? { x, y, z, rest, radius: least[other] * (1 - TOLERANCE / 2) } : [],
    );
  }

  /** The circles whose centers are within a distance, nearest first. */
  circlesNear(place: Place, within: number): Placed[] {
    this.operations += 100 + 4 * this.circles.length;
    const near: Placed[] = [];
    for (const placed of this.circles) if (distance(placed.stand, place) <= within) near.push(placed);
    return near.sort((a, b) => distance(a.stand, place) - distance(b.stand, place));
  }

  /** The work since the last call. */
  takeWork(): number {
    const { tree } = this.rows;
    const operations = this.operations + 3 * tree.tests + this.heaviest.takeOperations();
    this.operations = tree.tests = 0;
    return workOf('multiplication', operations);
  }

  private worthOf(rows: Int32Array, count: number, extraLack: number): number {
    const { lacks, weights, credit } = this;
    let worth = 0;
    for (let index = 0; index < count; index++) {
      const lack = lacks[rows[index]] + extraLack;
      if (lack === 1) worth += weights[rows[index]];
      else if (lack > 1) worth += weights[rows[index]] * Math.min(1, credit / lack);
    }
    this.operations += 10 + 2 * count;
    return worth;
  }

  private count(placed: Placed, change: number): void {
    this.counts[placed.kind] += change;
    this.cost = this.circles.length > 0 ? this.cost + change * placed.cost : 0;
    this.operations += 40 + 3 * placed.held.length + this.circles.length / 2;
    this.journal?.push({ placed, added: change > 0 });
  }
}
