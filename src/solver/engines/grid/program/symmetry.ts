import { memoize } from '../../../../geometry/memoize.js';
import type { PointLines, Vector } from '../../../../problem/grid/point-lines.js';
import type { GridProgram } from './grid-program.js';

/** A mirroring or a turn that takes a program to itself, as the image of each node and of each place. */
export interface Symmetry {
  nodes: Int32Array;
  places: Int32Array;
}

/** All 48 of a cube are always tried. Past three dimensions, only as many as have this many images of nodes. */
const MOST_IMAGES = 400_000;
/** A tenth of the allowance that a relaxation's radii have for the error in a node's position. */
const MATCH_PER_SNAP = 0.1;

/**
 * The symmetries of the domain's box that keep every node, demand, place and cost. They form a group, and the identity
 * comes first.
 */
export const symmetriesOf = memoize((program: GridProgram): Symmetry[] => {
  const { nodes, places, demand, costs, grid } = program;
  const match = MATCH_PER_SNAP * grid.lattice.snap;
  const symmetries = [{ nodes: identity(nodes.count), places: identity(places.count) }];
  // Sites may coincide, and then have no single image.
  if (!grid.frame.uniform || grid.problem.parameters.sites) return symmetries;
  const most = grid.frame.dimension > 3 ? Math.max(1, Math.min(384, MOST_IMAGES / nodes.count)) : 48;
  for (const move of boxMoves(grid.body.low, grid.body.high, grid.frame.dimension, most).slice(1)) {
    const nodeImages = imagesOf(nodes, move, match, demand);
    const placeImages = nodeImages && (places === nodes ? nodeImages : imagesOf(places, move, match, costs));
    if (nodeImages && placeImages) symmetries.push({ nodes: nodeImages, places: placeImages });
  }
  return symmetries;
});

export function imageOfColumn({ places }: Symmetry, column: number): number {
  const place = column % places.length;
  return column - place + places[place];
}

function identity(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

/** A group of at most `most`: all mirrorings of the first few axes, with all orders of the first few of those. */
function boxMoves(low: Vector, high: Vector, dimension: number, most: number): ((point: Vector) => Vector)[] {
  const middle = low.map((value, axis) => (value + high[axis]) / 2);
  const mirrors = 2 ** Math.min(dimension, Math.floor(Math.log2(most)));
  let orders = [low.map((_, axis) => axis)];
  for (let last = 1; 2 ** last < mirrors && orders.length * (last + 1) * mirrors <= most; last++) {
    const swapped = (other: number): number[][] =>
      orders.map((order) => order.with(last, order[other]).with(other, last));
    orders = orders.concat(...Array.from({ length: last }, (_, other) => swapped(other)));
  }
  return orders.flatMap((order) =>
    Array.from(
      { length: mirrors },
      (_, mirrored) => (point: Vector) =>
        order.map((from, axis) => middle[axis] + ((mirrored >> axis) & 1 ? -1 : 1) * (point[from] - middle[from])),
    ),
  );
}

function imagesOf(
  points: PointLines,
  move: (point: Vector) => Vector,
  match: number,
  labels: ArrayLike<number>,
): Int32Array | null {
  const images = new Int32Array(points.count);
  for (let index = 0; index < points.count; index++) {
    images[index] = points.nearest(move(points.at(index)), match);
    if (images[index] < 0 || labels[images[index]] !== labels[index]) return null;
  }
  return images;
}
