import type { Piece } from '../../kernels/deficit/deficit.js';
import { type Discs, indexDiscs } from '../../kernels/deficit/neighbours.js';
import type { Objective } from '../../kernels/deficit/objective.js';
import { shortageAt } from '../../kernels/deficit/penalties.js';

/** A place at the edge of ground that is covered too few times. */
export interface Gap {
  x: number;
  y: number;
  /** The length of the arc or stretch of boundary whose middle it is. Wide gaps have long ones. */
  size: number;
}

/** Several places around each gap; none where the circles cover. */
export function gapsOf(objective: Objective, centers: Float64Array): Gap[] {
  const gaps = objective
    .pieces(centers)
    .flat()
    .map(({ x, y, length }) => ({ x, y, size: length }));
  for (const point of objective.scene.points) {
    if (shortageAt(objective.discs, objective.count, point) > 0) gaps.push({ ...point, size: objective.unit });
  }
  return gaps;
}

/** Per movable circle, the deficit that taking it away would add. A point that needs it counts as a tenth of it. */
export function usefulnessOf(objective: Objective, centers: Float64Array): Float64Array {
  const { discs, movable, count, scene } = objective;
  const usefulness = new Float64Array(movable);
  if (movable === 0) return usefulness;
  const piecesByArea = objective.pieces(centers, 1);
  const index = indexDiscs(discs, movable);
  const holders = (x: number, y: number): number[] => index.search(x, y, x, y);
  // Green's theorem again, on the part of each circle that is covered at most k times.
  piecesByArea.forEach((pieces, area) => {
    const { k } = scene.areas[area];
    for (const piece of pieces) {
      const isArc = piece.circle >= 0;
      if (isArc && piece.depth < k) {
        if (piece.circle < movable) usefulness[piece.circle] += piece.integral;
        continue;
      }
      for (const circle of holders(piece.x, piece.y)) {
        if (holdsPiece(discs, circle, piece)) usefulness[circle] += isArc ? -piece.integral : piece.integral;
      }
    }
  });
  for (const point of objective.scene.points) {
    if (shortageAt(discs, count, { ...point, k: point.k + 1 }) === 0) continue;
    for (const circle of holders(point.x, point.y)) {
      if (holdsPoint(discs, circle, point.x, point.y)) usefulness[circle] += 0.1 * Math.PI * discs.radii[circle] ** 2;
    }
  }
  return usefulness;
}

function holdsPiece(discs: Discs, circle: number, piece: Piece): boolean {
  const { xs, ys, radii } = discs;
  const owner = piece.circle;
  const coincides =
    owner >= 0 && xs[circle] === xs[owner] && ys[circle] === ys[owner] && radii[circle] === radii[owner];
  return coincides ? circle < owner : holdsPoint(discs, circle, piece.x, piece.y);
}

function holdsPoint({ xs, ys, radii }: Discs, circle: number, x: number, y: number): boolean {
  return (xs[circle] - x) ** 2 + (ys[circle] - y) ** 2 < radii[circle] ** 2;
}
