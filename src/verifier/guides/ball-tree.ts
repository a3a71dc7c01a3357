import type { Point } from '../core/problem.js';
import type { Ball } from '../solid/covering.js';

type Node = { low: Point; high: Point; from: number; to: number; halves: Node[] };

const LEAF = 12;

export function squaredDistance(a: Point, b: Point): number {
  let total = 0;
  for (let axis = 0; axis < a.length; axis++) total += (a[axis] - b[axis]) ** 2;
  return total;
}

/** How far a value lies outside a range. */
export function gap(low: number, value: number, high: number): number {
  return value < low ? low - value : value > high ? value - high : 0;
}

/** Finds the indices of the balls that come within a distance of a point, in any dimension. */
export function ballTree(balls: Ball[]): (point: Point, within: number) => number[] {
  const order = balls.map((_, index) => index);

  function nodeOf(from: number, to: number): Node {
    const { at: first } = balls[order[from]];
    const [low, high, means] = [first.slice(), first.slice(), first.map(() => 0)];
    for (let i = from; i < to; i++) {
      const { at, radius } = balls[order[i]];
      for (let axis = 0; axis < at.length; axis++) {
        low[axis] = Math.min(low[axis], at[axis] - radius);
        high[axis] = Math.max(high[axis], at[axis] + radius);
        means[axis] += at[axis] / (to - from);
      }
    }
    if (to - from <= LEAF) return { low, high, from, to, halves: [] };
    const sides = high.map((value, axis) => value - low[axis]);
    const axis = sides.indexOf(Math.max(...sides));
    let middle = from;
    for (let i = from; i < to; i++) {
      const ball = order[i];
      if (balls[ball].at[axis] >= means[axis]) continue;
      order[i] = order[middle];
      order[middle++] = ball;
    }
    if (Math.min(middle - from, to - middle) < (to - from) / 16) middle = (from + to) >> 1;
    return { low, high, from, to, halves: [nodeOf(from, middle), nodeOf(middle, to)] };
  }

  const roots = balls.length > 0 ? [nodeOf(0, balls.length)] : [];
  return (point, within) => {
    const found: number[] = [];
    for (let stack = [...roots], node; (node = stack.pop());) {
      let away = 0;
      for (let axis = 0; axis < point.length; axis++) away += gap(node.low[axis], point[axis], node.high[axis]) ** 2;
      if (away > within * within) continue;
      if (node.halves.length > 0) stack.push(node.halves[0], node.halves[1]);
      else {
        for (let i = node.from; i < node.to; i++) {
          const { at, radius } = balls[order[i]];
          if (squaredDistance(at, point) <= (radius + within) ** 2) found.push(order[i]);
        }
      }
    }
    return found;
  };
}
