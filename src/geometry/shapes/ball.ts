import type { Chart, FlatCircle } from '../chart.js';
import type { HalfSpace } from '../half-spaces.js';
import type { Region } from '../region.js';
import { ringOf } from '../rings.js';
import type { Box, Point, Ring } from '../shape.js';
import { norm, rimLength } from '../vector.js';
import type { FlatGeometry, Geometry, SolidGeometry } from './geometry.js';

/** A polygon of this many sides about a disc exceeds it by 5e-6 of its radius. */
const SIDES = 1024;

/** A disc's area, or a ball's volume in three or more dimensions. */
export function ballMeasure(dimension: number, radius: number): number {
  if (dimension === 2) return Math.PI * radius * radius;
  if (dimension === 3) return (4 / 3) * Math.PI * radius ** 3;
  return (ballMeasure(dimension - 2, radius) * 2 * Math.PI * radius * radius) / dimension;
}

/** The points within a radius of the origin. */
abstract class RoundGeometry implements Geometry {
  abstract readonly dimension: number;

  constructor(protected readonly radius: number) {}

  protected abstract lengthOf(point: Point): number;

  box(): Box {
    return { low: Array(this.dimension).fill(-this.radius), high: Array(this.dimension).fill(this.radius) };
  }

  measure(): number {
    return ballMeasure(this.dimension, this.radius);
  }

  isConvex(): boolean {
    return true;
  }

  corners(): Point[] {
    return [];
  }

  reach(): number {
    return this.radius;
  }

  contains(point: Point): boolean {
    return this.lengthOf(point) <= this.radius;
  }

  depth(point: Point): number {
    return this.radius - this.lengthOf(point);
  }

  nearestPoint(point: Point): Point {
    const length = this.lengthOf(point);
    return length <= this.radius ? point : point.map((value) => (value / length) * this.radius);
  }
}

export class DiscGeometry extends RoundGeometry implements FlatGeometry {
  readonly dimension = 2;

  protected lengthOf([x, y]: Point): number {
    return rimLength([x, y]);
  }

  region(chart: Chart): Region {
    return discRegion(chart.innerCircle(...chart.toPlane([0, 0]), this.radius));
  }

  polygonsAbout(): Ring[][] {
    const reach = (this.radius / Math.cos(Math.PI / SIDES)) * (1 + 1e-12);
    const angles = Array.from({ length: SIDES }, (_, side) => (2 * Math.PI * (side + 0.5)) / SIDES);
    return [[ringOf(angles.map((angle) => [reach * Math.cos(angle), reach * Math.sin(angle)]))]];
  }
}

export class BallGeometry extends RoundGeometry implements SolidGeometry {
  constructor(
    radius: number,
    readonly dimension: number,
  ) {
    super(radius);
  }

  isBox(): boolean {
    return false;
  }

  protected lengthOf(point: Point): number {
    return norm(point);
  }

  halfSpaces(): HalfSpace[] {
    return [];
  }

  section(axes: number[], through: Point): Ring[] | FlatCircle {
    const at = norm(through.filter((_, axis) => !axes.includes(axis)));
    return at < this.radius ? { x: 0, y: 0, radius: Math.sqrt(this.radius ** 2 - at ** 2) } : [];
  }
}

function discRegion(disc: FlatCircle): Region {
  const { radius } = disc;
  return {
    rings: [],
    edges: new Float64Array(0),
    disc,
    box: { low: [disc.x - radius, disc.y - radius], high: [disc.x + radius, disc.y + radius] },
    area: Math.PI * radius * radius,
    convex: true,
    slack: 0,
    contains: (x, y) => (x - disc.x) ** 2 + (y - disc.y) ** 2 <= radius * radius,
    nearestBoundary(x, y) {
      const away = Math.hypot(x - disc.x, y - disc.y);
      if (away === 0) return { x: disc.x + radius, y: disc.y, distance: radius };
      const share = radius / away;
      return { x: disc.x + share * (x - disc.x), y: disc.y + share * (y - disc.y), distance: Math.abs(away - radius) };
    },
    edgesNear: () => [],
  };
}
