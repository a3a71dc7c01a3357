import type { Point } from '../../../../geometry/shape.js';
import type { Steps } from '../../../engine/engine.js';
import { between, pick, type Random } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import { type Frame, pointAlong, volumeOf } from './frame.js';
import type { Wish } from './lattice.js';

/**
 * A product of stretched lattices that fits a box, whose faces are its mirrors. An axis that is alone in its group is cut
 * into equal cells. Axes that share a group carry a body-centered lattice, with `steps` gaps between its layers.
 */
export interface BoxPattern {
  groups: number[][];
  steps: number[];
  count: number;
  /** Its exact covering radius. */
  radius: number;
}

const KEPT = 24;
const DRAWS_PER_TURN = 50;

/** The best patterns that turn up, best first. Each draw stretches all axes but one, and fits that one to the wish. */
export function* bestPatterns(
  frame: Frame,
  wish: Wish,
  draws: number,
  random: Random,
  tilings = false,
): Steps<BoxPattern[]> {
  const { sides } = frame;
  const rank = (a: BoxPattern, b: BoxPattern): number =>
    'radius' in wish ? a.count - b.count || a.radius - b.radius : a.radius - b.radius || a.count - b.count;
  const cell = 'radius' in wish ? (2 * wish.radius) / Math.sqrt(sides.length) : cellFor(frame, wish.count);
  const best = tilings ? evenTiling(sides, cell, wish) : [];
  for (let draw = 0; draw < draws; draw++) {
    const parent = draw > draws / 4 && random() < 0.7 ? pick(best, random) : undefined;
    const groups = parent && random() < 0.8 ? parent.groups : randomGroups(sides.length, tilings, random);
    const spread = between(0, 0.8, random) ** 2;
    const steps = sides.map((side, axis) => {
      const fineness = groups.some((group) => group.length > 1 && group.includes(axis)) ? 1.3 : 1;
      const fresh = ((fineness * side) / cell) * Math.exp(between(-spread, spread, random)) + between(-1, 1, random);
      const isKept = parent?.groups === groups;
      return Math.max(1, Math.round(isKept ? parent.steps[axis] + between(-1.7, 1.7, random) * random() : fresh));
    });
    const pattern = fitted(sides, groups, steps, Math.floor(random() * sides.length), wish);
    const isNew = ({ count, radius }: BoxPattern): boolean =>
      count !== pattern!.count || Math.abs(radius / pattern!.radius - 1) > 1e-12;
    if (pattern && best.every(isNew)) {
      best.push(pattern);
      best.sort(rank).splice(KEPT);
    }
    if (draw % DRAWS_PER_TURN === 0) yield workOf('item', DRAWS_PER_TURN * 2 ** sides.length);
  }
  return best;
}

export function pointsOf({ axes, low, sides }: Frame, { groups, steps }: BoxPattern): Point[] {
  let points = [low];
  const spread = (from: Point[], axis: number, first: number, stride: number): Point[] =>
    from.flatMap((point) =>
      Array.from({ length: Math.floor((steps[axis] - first) / stride) + 1 }, (_, index) =>
        point.with(axis, low[axis] + ((first + index * stride) * sides[axis]) / steps[axis]),
      ),
    );
  for (const group of groups) {
    if (group.length === 1) points = spread(points, group[0], 0.5, 1);
    else {
      const { firsts } = cosetsOf(group, steps);
      const coset = (other: number): Point[] =>
        group.reduce((from, axis, index) => spread(from, axis, firsts[index] ^ other, 2), points);
      points = [...coset(0), ...coset(1)];
    }
  }
  return points.map((point) => pointAlong(axes, point));
}

/** Cubes, and then each axis fitted in turn. In many dimensions, draws seldom get every axis right at once. */
function evenTiling(sides: number[], cell: number, wish: Wish): BoxPattern[] {
  const groups = sides.map((_, axis) => [axis]);
  let steps = sides.map((side) => Math.max(1, ('radius' in wish ? Math.ceil : Math.floor)(side / cell)));
  let pattern: BoxPattern | null = null;
  for (const axis of sides.keys()) {
    pattern = fitted(sides, groups, [...steps], axis, wish) ?? pattern;
    steps = pattern?.steps ?? steps;
  }
  return pattern ? [pattern] : [];
}

/** The side of cubes of which about this many fill the box. An axis shorter than that counts as one cube. */
function cellFor(frame: Frame, count: number): number {
  let cell = (volumeOf(frame) / count) ** (1 / frame.sides.length);
  while (frame.sides.reduce((cubes, side) => cubes * Math.max(1, side / cell), 1) > 1.01 * count) cell *= 1.05;
  return cell;
}

function randomGroups(dimension: number, tilings: boolean, random: Random): number[][] {
  const [alone, groupCount] = [pick([0, 0, 0.3, 0.6, 1], random), pick([1, 1, 2, 3], random)];
  const groups: number[][] = Array.from({ length: groupCount }, () => []);
  for (let axis = 0; axis < dimension; axis++) {
    if (tilings || random() < alone) groups.push([axis]);
    else groups[Math.floor(random() * groupCount)].push(axis);
  }
  return groups.filter((group) => group.length > 0);
}

/** With the steps along one axis that just meet the wish; null if none do. */
function fitted(sides: number[], groups: number[][], steps: number[], axis: number, wish: Wish): BoxPattern | null {
  const isFine = (count: number): boolean => {
    steps[axis] = count;
    return 'radius' in wish ? radiusOf(sides, groups, steps) <= wish.radius : countOf(groups, steps) > wish.count;
  };
  let [coarse, fine] = [0, 4 * steps[axis] + 4];
  if (!isFine(fine) && 'radius' in wish) return null;
  while (fine - coarse > 1) {
    const middle = Math.floor((coarse + fine) / 2);
    if (isFine(middle)) fine = middle;
    else coarse = middle;
  }
  steps[axis] = 'radius' in wish ? fine : coarse;
  return steps[axis] > 0
    ? { groups, steps, count: countOf(groups, steps), radius: radiusOf(sides, groups, steps) }
    : null;
}

function countOf(groups: number[][], steps: number[]): number {
  return groups.reduce((all, group) => all * (group.length === 1 ? steps[group[0]] : cosetsOf(group, steps).count), 1);
}

/** Along each axis the two cosets take the layers by turns. The smaller so far takes the first, which keeps the sum low. */
function cosetsOf(group: number[], steps: number[]): { firsts: number[]; count: number } {
  const sizes = [1, 1];
  const firsts = group.map((axis) => {
    const first = sizes[0] <= sizes[1] ? 0 : 1;
    sizes[first] *= Math.floor(steps[axis] / 2) + 1;
    sizes[1 - first] *= Math.ceil(steps[axis] / 2);
    return first;
  });
  return { firsts, count: sizes[0] + sizes[1] };
}

function radiusOf(sides: number[], groups: number[][], steps: number[]): number {
  let square = 0;
  for (const group of groups) {
    const squares = group.map((axis) => (sides[axis] / steps[axis]) ** 2);
    square += group.length === 1 ? squares[0] / 4 : centeredSquare(squares);
  }
  return Math.sqrt(square);
}

/**
 * The squared covering radius of a body-centered lattice, from the squares of its gaps. They span a box with a point at two
 * opposite corners, and the deepest hole is where the plane halfway between these crosses one of the box's edges.
 */
function centeredSquare(squares: number[]): number {
  const half = squares.reduce((sum, square) => sum + square) / 2;
  let most = 0;
  for (let corner = 0; corner < 1 << squares.length; corner++) {
    let reached = 0;
    for (let axis = 0; axis < squares.length; axis++) if (corner & (1 << axis)) reached += squares[axis];
    const left = half - reached;
    for (let axis = 0; axis < squares.length && left >= 0; axis++) {
      if (!(corner & (1 << axis)) && left <= squares[axis] * (1 + 1e-14))
        most = Math.max(most, reached + (left * left) / squares[axis]);
    }
  }
  return most;
}
