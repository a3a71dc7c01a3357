import { faceSigns } from '../convex-hull.js';
import { type HalfSpace, halfSpacesOf } from '../half-spaces.js';
import { memoize } from '../memoize.js';
import { nearestInHull } from '../nearest-in-hull.js';
import { polytopeVolume } from '../polytope-volume.js';
import { boxOfCoordinates, ringOf } from '../rings.js';
import type { Box, Point, Polytope, Ring } from '../shape.js';
import { along, dot, minus, norm } from '../vector.js';
import type { SolidGeometry } from './geometry.js';

const volumeOf = memoize(polytopeVolume);
const signsOf = memoize(faceSigns);

const outlineOf = memoize(({ vertices }: Polytope) => {
  const { low, high } = boxOfCoordinates(vertices, vertices[0].length);
  const isCorner = (vertex: Point): boolean => vertex.every((x, axis) => x === low[axis] || x === high[axis]);
  const magnitude = Math.max(...[...low, ...high].map(Math.abs));
  return {
    low,
    high,
    isBox: vertices.length === 2 ** low.length && vertices.every(isCorner),
    rounding: 1e-12 * Math.max(...minus(high, low)) + 16 * Number.EPSILON * magnitude,
  };
});

export class PolytopeGeometry implements SolidGeometry {
  readonly dimension: number;

  constructor(private readonly shape: Polytope) {
    this.dimension = shape.vertices[0].length;
  }

  box(): Box {
    const { low, high } = outlineOf(this.shape);
    return { low: [...low], high: [...high] };
  }

  isBox(): boolean {
    return outlineOf(this.shape).isBox;
  }

  measure(): number {
    const { low, high, isBox } = outlineOf(this.shape);
    return isBox ? minus(high, low).reduce((volume, side) => volume * side) : volumeOf(this.shape);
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

  /** It is 0 where rounding gave it the wrong sign, so that a site on a slanted face is neither inside nor outside. */
  depth(point: Point): number {
    const depth = this.roundedDepth(point);
    const { isBox, rounding } = outlineOf(this.shape);
    if (isBox || Math.abs(depth) > rounding) return depth;
    return Math.max(...signsOf(this.shape).map((sign) => sign(point))) === -Math.sign(depth) ? depth : 0;
  }

  private roundedDepth(point: Point): number {
    return this.halfSpaces().reduce(
      (least, { normal, offset }) => Math.min(least, offset - dot(normal, point)),
      Infinity,
    );
  }

  nearestPoint(point: Point): Point {
    const { low, high, isBox, rounding } = outlineOf(this.shape);
    if (this.roundedDepth(point) >= (isBox ? 0 : -rounding)) return point;
    if (isBox) return point.map((value, axis) => Math.min(high[axis], Math.max(low[axis], value)));
    return nearestInHull(this.shape.vertices, point);
  }

  halfSpaces(): HalfSpace[] {
    return halfSpacesOf(this.shape);
  }

  section([u, v]: number[], through: Point): Ring[] {
    const { low, high } = outlineOf(this.shape);
    const at = (x: number, y: number): Point => through.with(u, x).with(v, y);
    let ring = [at(low[u], low[v]), at(high[u], low[v]), at(high[u], high[v]), at(low[u], high[v])];
    for (const { normal, offset } of this.halfSpaces()) {
      ring = ring.flatMap((from, i, all) => {
        const to = all[(i + 1) % all.length];
        const [a, b] = [dot(normal, from) - offset, dot(normal, to) - offset];
        const crossing = Math.sign(a) * Math.sign(b) < 0 ? [along(from, minus(to, from), a / (a - b))] : [];
        return a <= 0 ? [from, ...crossing] : crossing;
      });
    }
    return ring.length < 3 ? [] : [ringOf(ring.map((point) => [point[u], point[v]]))];
  }
}
