import { boxOf, magnitudeOf, widthOf } from '../../../../geometry/bounds.js';
import { halfSpacesOf } from '../../../../geometry/half-spaces.js';
import type { Point, Polytope, SolidShape } from '../../../../geometry/shape.js';
import { cross, dot, minus, norm, triangleNormal, unit } from '../../../../geometry/vector.js';
import type { Lattice } from './lattice.js';
import type { Vector } from './point-lines.js';

/**
 * The corners, and for each lattice point just outside, the nearest point of the solid. As the solid is convex, that
 * point is no farther than the lattice point from any other of the solid, so α holds up to a curved surface too.
 */
export function solidBoundaryNodes(shape: SolidShape, depth: (point: Vector) => number, lattice: Lattice): Vector[] {
  const box = boxOf(shape);
  const reach = lattice.alpha + lattice.snap;
  const low = box.low.map((value) => value - reach) as Vector;
  const high = box.high.map((value) => value + reach) as Vector;
  const outside = lattice.pointsWhere(low, high, depth, -reach, lattice.snap);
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

function ontoPolytope(shape: Polytope): (point: Point) => Point {
  const triangles = shape.faces.map((face) => triangleOf(face.map((index) => shape.vertices[index])));
  const rounding = 1e-12 * widthOf(boxOf(shape)) + 16 * Number.EPSILON * magnitudeOf(boxOf(shape));
  const isInSolid = (point: Point): boolean =>
    halfSpacesOf(shape).every(({ normal, offset }) => dot(normal, point) <= offset + rounding);
  return (point) => {
    if (isInSolid(point)) return point;
    let nearest = point;
    let least = Infinity;
    for (const { sides, normal } of triangles) {
      const height = dot(normal, minus(point, sides[0].start));
      if (!(height > 0 && height < least)) continue;
      const foot = point.map((value, axis) => value - height * normal[axis]);
      const inTriangle = sides.every(({ start, along }) => dot(normal, cross(along, minus(point, start))) >= 0);
      // Points on the solid's edges make slivers, whose sides say nothing of where a foot lies.
      const candidates = inTriangle && isInSolid(foot) ? [foot] : sides.map((side) => nearestOnSide(side, point));
      for (const candidate of candidates) {
        const distance = norm(minus(candidate, point));
        if (distance < least) [nearest, least] = [candidate, distance];
      }
    }
    return nearest;
  };
}

interface Side {
  start: Point;
  along: Point;
}

function triangleOf(corners: Point[]): { sides: Side[]; normal: Point } {
  return {
    sides: corners.map((start, index) => ({ start, along: minus(corners[(index + 1) % 3], start) })),
    normal: unit(triangleNormal(corners[0], corners[1], corners[2])),
  };
}

function nearestOnSide({ start, along }: Side, point: Point): Point {
  const share = Math.min(1, Math.max(0, dot(minus(point, start), along) / dot(along, along)));
  return start.map((value, axis) => value + share * along[axis]);
}
