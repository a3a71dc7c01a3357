import type { Polytope, SolidShape } from '../../geometry/shape.js';
import type { Region } from './scene.js';

/** The plane on which coordinate `axis` (0, 1 or 2) equals `at`. */
export interface Slice {
  axis: number;
  at: number;
}

/** The two axes that a slice shows, as right and up. */
export function acrossAxes(axis: number): number[] {
  return [0, 1, 2].filter((other) => other !== axis);
}

export function sectionOf(shape: SolidShape, slice: Slice): Region {
  if (shape.type === 'ball') {
    return { disc: { x: 0, y: 0, radius: Math.sqrt(Math.max(0, shape.radius ** 2 - slice.at ** 2)) } };
  }
  const points = edgeCrossings(shape, slice);
  if (points.length < 3) return { rings: [] };
  // The section is convex, so its points are in order when sorted by angle about their mean.
  const [meanX, meanY] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const angleOf = ([x, y]: number[]): number => Math.atan2(y - meanY, x - meanX);
  return { rings: [Float64Array.from(points.sort((a, b) => angleOf(a) - angleOf(b)).flat())] };
}

function edgeCrossings({ vertices, faces }: Polytope, { axis, at }: Slice): number[][] {
  const across = acrossAxes(axis);
  const crossings: number[][] = [];
  for (const face of faces) {
    face.forEach((index, corner) => {
      const from = vertices[index];
      const to = vertices[face[(corner + 1) % face.length]];
      // Each edge occurs in both directions: take the rising one.
      if (from[axis] >= to[axis] || at < from[axis] || at > to[axis]) return;
      const share = (at - from[axis]) / (to[axis] - from[axis]);
      crossings.push(across.map((other) => from[other] + share * (to[other] - from[other])));
    });
  }
  return crossings;
}
