import { halfSpacesOf, type HalfSpace } from '../../geometry/half-spaces.js';
import { nearestInHull } from '../../geometry/nearest-in-hull.js';
import type { Polytope } from '../../geometry/shape.js';
import { geometryOf } from '../../geometry/shapes/geometry-of.js';
import { along, dot, minus, norm, unit } from '../../geometry/vector.js';
import type { Box, Point, Shape } from '../core/problem.js';
import type { Body } from '../solid/covering.js';
import { DRIFT, type Piece } from '../solid/piece.js';

const MOST_MIRRORINGS = 200;

/** What the guide knows of a body's surface, in the body's coordinates. */
export class Outline {
  /** The faces to cut along. Where very many meet in each corner, a few planes that touch the body serve better. */
  readonly walls: HalfSpace[];
  /** A cut takes off what lies this far beyond it. */
  readonly tolerance: number;
  /** Those that its box does not have. */
  private readonly faces: HalfSpace[];
  private readonly hulls: Point[][];

  constructor(
    readonly body: Body,
    shapes: Shape[],
    private readonly recount: (point: Point) => void,
  ) {
    const polytopes = shapes.filter((shape) => shape.type === 'polytope') as Polytope[];
    const isSlanted = polytopes.map((shape) => !geometryOf(shape).isBox());
    this.hulls = body.hulls.filter((_, i) => isSlanted[i]);
    this.faces = polytopes.flatMap((shape, i) =>
      (isSlanted[i] ? halfSpacesOf(shape) : []).map(({ normal }, face) => ({
        normal,
        offset: dot(normal, body.hulls[i][shape.faces[face][0]]),
      })),
    );
    const { length } = body.sides;
    this.walls = length > 3 && this.faces.length > 4 * length ? [] : this.faces;
    this.tolerance = 1.5 * DRIFT * norm(body.sides);
  }

  /** How far a point is outside the rim. */
  beyondRim(point: Point): number {
    const { rim } = this.body;
    return rim ? norm(minus(point, rim.at)) - rim.radius : -Infinity;
  }

  /** A direction in which the point lies clearly beyond a polytope. */
  wayOut(point: Point): Point | undefined {
    const { normal, height } = this.worstFace(point);
    if (height <= this.tolerance) return undefined;
    return (this.walls.length === 0 && height > 1e6 * this.tolerance && this.wayFromHull(point)) || normal;
  }

  /** From the nearest point of a polytope. Off a sharp corner a point can be far from it, and yet near every face. */
  wayFromHull(point: Point): Point | undefined {
    const ways = this.hulls.map((hull) => minus(point, nearestInHull(hull, point)));
    return ways.sort((a, b) => norm(b) - norm(a)).find((way) => norm(way) > this.tolerance);
  }

  /** Has the core count the balls at the body's point next to this one. */
  probe(given: Point): void {
    const { origin, sides, rim } = this.body;
    const clamp = (point: Point): Point => point.map((value, axis) => Math.min(sides[axis], Math.max(0, value)));
    let point = given;
    for (const hull of this.hulls) if (this.worstFace(point).height > 0) point = nearestInHull(hull, point);
    // Where the surfaces of two solids meet, a point is mirrored in one after the other until it is in both.
    for (let round = 0; round < MOST_MIRRORINGS; round++) {
      point = clamp(point);
      const [{ normal, height }, beyond] = [this.worstFace(point), this.beyondRim(point)];
      if (Math.max(height, beyond) <= this.tolerance / 64) return this.recount(along(origin, point, 1));
      point = along(point, height > beyond ? normal! : unit(minus(point, rim!.at)), -1.9 * Math.max(height, beyond));
    }
  }

  private worstFace(point: Point): { normal?: Point; height: number } {
    let worst: { normal?: Point; height: number } = { height: 0 };
    for (const { normal, offset } of this.faces)
      if (dot(normal, point) - offset > worst.height) worst = { normal, height: dot(normal, point) - offset };
    return worst;
  }
}

export function verticesOf(piece: Piece): Point[] {
  return Array.from({ length: piece.count }, (_, vertex) => piece.vertex(vertex));
}

/** The box about a piece that is not empty, and the mean of its vertices. */
export function extentOf({ at, count, dimension, sides }: Piece): Box & { middle: Point } {
  const [low, high, middle] = [Infinity, -Infinity, 0].map((start) => sides.map(() => start));
  for (let vertex = 0; vertex < count; vertex++) {
    for (let axis = 0; axis < dimension; axis++) {
      const value = at[vertex * (dimension + 1) + axis];
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
      middle[axis] += value / count;
    }
  }
  return { low, high, middle };
}
