import type { Point } from '../../../geometry/shape.js';
import { distance, type Place } from '../loads/metric.js';
import { BALL, BallTree } from '../stands/ball-tree.js';

/** What is to be covered, as weighted balls. A circle holds a row if it holds all of its ball. */
export class Rows {
  readonly balls: Float64Array;
  readonly weights: Float64Array;
  /** The new circles that each needs, at least 1. */
  readonly needs: Int32Array;
  readonly tree: BallTree;
  readonly count: number;
  readonly total: number;
  readonly deepest: number;
  /** The weight that the existing circles cover already. */
  readonly settled: number;
  /** A point of the domain in each. */
  readonly pointOf: (row: number) => Point;

  /** `spacing` is how far the rows may be from what they stand for: no finer placing of circles tells. */
  constructor(
    list: RowList,
    readonly spacing: number,
    pointOf?: (row: number) => Point,
  ) {
    const { points } = list;
    this.balls = Float64Array.from(list.balls);
    this.weights = Float64Array.from(list.weights);
    this.needs = Int32Array.from(list.needs);
    this.tree = new BallTree(this.balls, list.rests.length > 0 ? list.rests : undefined);
    this.count = this.weights.length;
    this.total = this.weights.reduce((sum, weight) => sum + weight, 0);
    this.deepest = this.needs.reduce((most, need) => Math.max(most, need), 1);
    this.settled = list.settled;
    this.pointOf = pointOf ?? ((row) => points[row]);
  }

  ballOf(row: number): Place & { radius: number } {
    const { balls } = this;
    const at = BALL * row;
    return { x: balls[at], y: balls[at + 1], z: balls[at + 2], rest: this.tree.rests?.[row], radius: balls[at + 3] };
  }

  /** The rows of one need in each cluster as one: a ball that holds theirs if `surely`, else their center of weight. */
  merged(radius: number, surely: boolean): Rows {
    const { balls, weights, needs } = this;
    const { rests } = this.tree;
    const list = new RowList();
    const leaders: number[] = [];
    list.settled = this.settled;
    for (const { items } of this.tree.clusters(radius)) {
      for (const need of this.deepest === 1 ? [1] : new Set(items.map((row) => needs[row]))) {
        const members = this.deepest === 1 ? items : items.filter((row) => needs[row] === need);
        let [x, y, z, weight, inset] = [0, 0, 0, 0, 0];
        const first = BALL * members[0];
        for (const row of members) {
          x += weights[row] * (balls[BALL * row] - balls[first]);
          y += weights[row] * (balls[BALL * row + 1] - balls[first + 1]);
          z += weights[row] * (balls[BALL * row + 2] - balls[first + 2]);
          weight += weights[row];
        }
        [x, y, z] = [x, y, z].map((sum, axis) => balls[first + axis] + (weight > 0 ? sum / weight : 0));
        const rest = rests?.[members[0]].map((own, axis) =>
          members.reduce((sum, row) => sum + (weights[row] / weight || 0) * (rests[row][axis] - own), own),
        );
        for (const row of surely ? members : [])
          inset = Math.max(inset, distance(this.ballOf(row), { x, y, z, rest }) + balls[BALL * row + 3]);
        list.add({ x, y, z, rest }, inset, weight, need);
        leaders.push(members[0]);
      }
    }
    return new Rows(list, surely ? this.spacing : radius, (row) => this.pointOf(leaders[row]));
  }
}

export class RowList {
  readonly balls: number[] = [];
  readonly rests: number[][] = [];
  readonly weights: number[] = [];
  readonly needs: number[] = [];
  readonly points: Point[] = [];
  settled = 0;

  /** Returns whether it became a row. */
  add({ x, y, z, rest }: Place, radius: number, weight: number, need: number, point?: Point): boolean {
    if (need <= 0) {
      this.settled += weight;
      return false;
    }
    this.balls.push(x, y, z, radius);
    if (rest) this.rests.push(rest);
    this.weights.push(weight);
    this.needs.push(need);
    if (point) this.points.push(point);
    return true;
  }
}
