import type { Point, Shape, SolidShape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { along, dot, minus, norm } from '../../../geometry/vector.js';

/** The vertices of a shape; of very many, an even choice. */
export function cornersOf(shape: Shape, most: number): Point[] {
  const vertices = geometryOf(shape).corners();
  const stride = Math.ceil(vertices.length / most);
  return vertices.filter((_, index) => index % stride === 0);
}

/** Cuts the edges between these corners into an even number of `parts`, or fewer to keep to about `most` points. */
export function edgePoints(
  shape: SolidShape,
  corners: Point[],
  { most, parts }: { most: number; parts: number },
): Point[] {
  const solid = geometryOf(shape);
  const near = 1e-9 * norm(minus(solid.box().high, solid.box().low));
  const touched = corners.map(
    (corner) => new Set(solid.halfSpaces().filter(({ normal, offset }) => dot(normal, corner) >= offset - near)),
  );
  // Two corners are taken for an edge if they share as many faces as an edge lies on.
  function isEdge(first: number, second: number): boolean {
    let shared = 0;
    for (const face of touched[first]) shared += Number(touched[second].has(face));
    return shared >= solid.dimension - 1;
  }
  const edges = corners.flatMap((from, first) =>
    corners.filter((_, second) => second < first && isEdge(first, second)).map((to) => [from, to]),
  );
  const cuts = Math.min(parts, 2 * Math.ceil(Math.floor(most / edges.length) / 2));
  return edges.flatMap(([from, to]) =>
    Array.from({ length: cuts - 1 }, (_, cut) => along(from, minus(to, from), (cut + 1) / cuts)),
  );
}
