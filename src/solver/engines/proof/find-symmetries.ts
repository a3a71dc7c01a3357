import type { Point, Shape } from '../../../geometry/shape.js';
import type { Symmetry } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import { mirrorPoint } from './symmetry.js';

const MOST_VERTICES = 200;
const MOST_SIGNS = 4;

/**
 * The mirrors and turns about the origin that keep a plain problem's domain. A wrong guess could weaken a proof, but
 * never falsify one: the checker counts only on what a point and all its images have in common.
 */
export function findSymmetries({ domain, parameters }: Problem, origin: Point): Symmetry[] {
  const { zones, existing, sites, forbidden } = parameters;
  if (domain.space === 'globe' || sites || zones.length + existing.length + forbidden.length > 0) return [];
  if (geometryOf(domain.shape).corners().length > MOST_VERTICES) return [];
  return signedOrders(
    origin.map((_, axis) => axis + 1),
    origin.length === 2,
  )
    .slice(1)
    .filter((symmetry) => keepsShape(symmetry, domain.shape as Shape, origin));
}

/** The identity comes first. In space only a few signs change: more images of every point would cost more than they save. */
function signedOrders(axes: number[], mayTurn: boolean): Symmetry[] {
  if (axes.length === 0) return [[]];
  return (mayTurn ? axes : axes.slice(0, 1)).flatMap((axis) =>
    signedOrders(
      axes.filter((other) => other !== axis),
      mayTurn,
    ).flatMap((rest) => (axis > MOST_SIGNS ? [axis] : [axis, -axis]).map((signed) => [signed, ...rest])),
  );
}

function keepsShape(symmetry: Symmetry, shape: Shape, origin: Point): boolean {
  const corners = geometryOf(shape).corners();
  const { low, high } = geometryOf(shape).box();
  const near = 1e-9 * (high[0] - low[0]);
  const vertices = corners.map((corner) => corner.map((value, axis) => value - origin[axis]));
  const images = vertices.map((vertex) => {
    const image = mirrorPoint(symmetry, vertex);
    return vertices.findIndex((other) => other.every((value, axis) => Math.abs(value - image[axis]) <= near));
  });
  if (images.includes(-1)) return false;
  if (shape.type !== 'polygons') return true;
  const edges = edgesOf(shape.polygons.flat().map((ring) => ring.length / 2));
  return edges.every(([from, to]) => edges.some((edge) => edge.includes(images[from]) && edge.includes(images[to])));
}

function edgesOf(ringSizes: number[]): number[][] {
  let end = 0;
  return ringSizes.flatMap((size) => {
    const first = end;
    end += size;
    return Array.from({ length: size }, (_, vertex) => [first + vertex, first + ((vertex + 1) % size)]);
  });
}
