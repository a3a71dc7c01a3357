import type { Point, Polytope, SolidShape } from '../../../geometry/shape.js';
import { cross, dot, minus, norm, triangleNormal, unit } from '../../../geometry/vector.js';
import type { Body } from './body.js';
import type { Lattice } from './lattice.js';
import type { Vector } from './point-lines.js';

/**
 * The corners, and for each lattice point just outside, the nearest point of the solid. As the solid is convex, that
 * point is no farther than the lattice point from any other of the solid, so α holds up to a curved surface too.
 */
export function solidBoundaryNodes(shape: SolidShape, body: Body, lattice: Lattice): Vector[] {
  const reach = lattice.alpha + lattice.snap;
  const low = body.low.map((value) => value - reach) as Vector;
  const high = body.high.map((value) => value + reach) as Vector;
  const outside = lattice.pointsWhere(low, high, body.depth, -reach, lattice.snap);
  const project = projectionOnto(shape);
  const nodes = outside.flatMap((point) => {
    const nearest = project(point);
    return norm(minus(nearest, point)) <= reach ? [nearest] : [];
  });
  return [...(shape.type === 'ball' ? [] : shape.vertices), ...nodes] as Vector[];
}

/** Takes a point to the nearest point of the solid. */
export function projectionOnto(shape: SolidShape): (point: Point) => Point {
  return shape.type === 'ball' ? ontoBall(shape.radius) : ontoPolytope(shape);
}

function ontoBall(radius: number): (point: Point) => Point {
  return (point) => (norm(point) <= radius ? point : unit(point).map((value) => value * radius));
}

function ontoPolytope({ vertices, faces }: Polytope): (point: Point) => Point {
  const triangles = faces.map((face) => {
    const corners = face.map((index) => vertices[index]);
    return { corners, normal: unit(triangleNormal(corners[0], corners[1], corners[2])) };
  });
  return (point) => {
    let nearest = point;
    let least = Infinity;
    for (const { corners, normal } of triangles) {
      const height = dot(normal, minus(point, corners[0]));
      if (height <= 0 || height >= least) continue;
      for (const candidate of nearestCandidates(corners, normal, height, point)) {
        const distance = norm(minus(candidate, point));
        if (distance < least) [nearest, least] = [candidate, distance];
      }
    }
    return nearest;
  };
}

/** The foot of the perpendicular if it is in the triangle, or else the nearest point of each side. */
function nearestCandidates(corners: Point[], normal: Point, height: number, point: Point): Point[] {
  const sides = corners.map((start, index) => ({ start, along: minus(corners[(index + 1) % 3], start) }));
  if (sides.every(({ start, along }) => dot(normal, cross(along, minus(point, start))) >= 0)) {
    return [point.map((value, axis) => value - height * normal[axis])];
  }
  return sides.map(({ start, along }) => {
    const share = Math.min(1, Math.max(0, dot(minus(point, start), along) / dot(along, along)));
    return start.map((value, axis) => value + share * along[axis]);
  });
}
