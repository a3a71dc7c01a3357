import { type HalfSpace, halfSpacesOf } from '../half-spaces.js';
import { memoize } from '../memoize.js';
import { boxOfCoordinates, ringOf } from '../rings.js';
import type { Box, Point, Polytope, Ring } from '../shape.js';
import { cross, dot, minus, norm, triangleNormal, unit } from '../vector.js';
import type { SolidGeometry } from './geometry.js';

export class PolytopeGeometry implements SolidGeometry {
  readonly dimension = 3;

  constructor(private readonly shape: Polytope) {}

  box(): Box {
    return boxOfCoordinates(this.shape.vertices, this.dimension);
  }

  measure(): number {
    const { vertices, faces } = this.shape;
    const cones = faces.map(([a, b, c]) =>
      dot(triangleNormal(vertices[a], vertices[b], vertices[c]), minus(vertices[a], vertices[0])),
    );
    return cones.reduce((sum, cone) => sum + cone, 0) / 6;
  }

  isConvex(): boolean {
    return true;
  }

  corners(): Point[] {
    return this.shape.vertices;
  }

  reach(): number {
    return Math.max(...this.shape.vertices.map(norm));
  }

  contains(point: Point): boolean {
    return this.depth(point) >= 0;
  }

  depth(point: Point): number {
    return this.halfSpaces().reduce(
      (least, { normal, offset }) => Math.min(least, offset - dot(normal, point)),
      Infinity,
    );
  }

  nearestPoint(point: Point): Point {
    return projectionOnto(this.shape)(point);
  }

  halfSpaces(): HalfSpace[] {
    return halfSpacesOf(this.shape);
  }

  section(axis: number, at: number): Ring[] {
    const { vertices, faces } = this.shape;
    const points = faces.flatMap((face) =>
      face.flatMap((index, corner) => {
        const [from, to] = [vertices[index], vertices[face[(corner + 1) % face.length]]];
        // Each edge occurs in both directions: take the rising one.
        if (from[axis] >= to[axis] || at < from[axis] || at > to[axis]) return [];
        const share = (at - from[axis]) / (to[axis] - from[axis]);
        return [from.map((value, other) => value + share * (to[other] - value)).toSpliced(axis, 1)];
      }),
    );
    if (points.length < 3) return [];
    // The section is convex, so its points are in order when sorted by angle about their mean.
    const [meanX, meanY] = [0, 1].map((other) => points.reduce((sum, point) => sum + point[other], 0) / points.length);
    const angleOf = ([x, y]: Point): number => Math.atan2(y - meanY, x - meanX);
    return [ringOf(points.sort((a, b) => angleOf(a) - angleOf(b)))];
  }
}

const projectionOnto = memoize((shape: Polytope): ((point: Point) => Point) => {
  const { low, high } = boxOfCoordinates(shape.vertices, 3);
  const width = Math.max(...minus(high, low));
  const magnitude = Math.max(...[...low, ...high].map(Math.abs));
  const triangles = shape.faces.map((face) => triangleOf(face.map((index) => shape.vertices[index])));
  const rounding = 1e-12 * width + 16 * Number.EPSILON * magnitude;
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
});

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
