import { memoize } from '../../../../geometry/memoize.js';
import type { PointLines, Vector } from '../../../../problem/grid/point-lines.js';
import type { GridProgram } from './grid-program.js';

/** A mirroring or a turn that takes a program to itself, as the image of each node and of each place. */
export interface Symmetry {
  nodes: Int32Array;
  places: Int32Array;
}

const AXIS_ORDERS = [
  [0, 1, 2],
  [1, 0, 2],
  [0, 2, 1],
  [2, 1, 0],
  [1, 2, 0],
  [2, 0, 1],
];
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
  for (const move of boxMoves(grid.body.low, grid.body.high, grid.frame.dimension).slice(1)) {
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

function boxMoves(low: Vector, high: Vector, dimension: number): ((point: Vector) => Vector)[] {
  const middle = low.map((value, axis) => (value + high[axis]) / 2);
  return AXIS_ORDERS.slice(0, dimension === 2 ? 2 : 6).flatMap((order) =>
    Array.from({ length: 2 ** dimension }, (_, mirrored) => (point: Vector) => {
      const coordinate = (axis: number): number =>
        middle[axis] + ((mirrored >> axis) & 1 ? -1 : 1) * (point[order[axis]] - middle[order[axis]]);
      return [coordinate(0), coordinate(1), coordinate(2)];
    }),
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
