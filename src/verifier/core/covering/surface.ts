import type { Point, SpaceName } from '../problem.js';
import { distanceIn, LONGEST_DEGREE, MOST_BEND, MOST_CURVED, onEllipsoid, RADIANS, sureChord } from '../space.js';
import { holdsAll, MARGIN, type Ball, type Reach } from './ball.js';

/** A box by its middle. */
export type Extent = { x: number; y: number; width: number; height: number };

/** Above the rounding of a place on the Earth, and the 15 nm by which GeographicLib's distances may be off. */
const EARTH_ROUNDING = 5e-8;

/** The plane or the globe. Its x and y are the user's coordinates less an origin, so a far shift costs no precision. */
export class Surface {
  readonly globe: boolean;
  /** More than all rounding, in x and y, and the same as a length. */
  readonly margin: number;
  readonly lengthMargin: number;

  constructor(
    space: SpaceName,
    readonly origin: Point,
    size: number,
  ) {
    this.globe = space === 'globe';
    this.margin = MARGIN * size;
    this.lengthMargin = this.globe ? this.margin * LONGEST_DEGREE + EARTH_ROUNDING : this.margin;
  }

  /** Three coordinates for each x, y. */
  lift(points: number[]): number[] {
    const positions: number[] = [];
    for (let i = 0; i < points.length; i += 2) {
      const place = this.globe && onEllipsoid(this.origin[0] + points[i], this.origin[1] + points[i + 1]);
      if (place) positions.push(place.x, place.y, place.z);
      else positions.push(points[i], points[i + 1], 0);
    }
    return positions;
  }

  ballOf({ center, reach, copies }: Reach): Ball {
    const { x, y, z } = this.globe
      ? onEllipsoid(center[0], center[1])
      : { x: center[0] - this.origin[0], y: center[1] - this.origin[1], z: 0 };
    const sure = (this.globe ? sureChord(reach) : reach * (1 - MARGIN)) - 2 * this.lengthMargin;
    return { center, reach, copies, x, y, z, sure };
  }

  distance(ball: Ball, x: number, y: number): number {
    if (!this.globe) return Math.hypot(x - ball.x, y - ball.y);
    return distanceIn('globe', ball.center, [this.origin[0] + x, Math.min(90, Math.max(-90, this.origin[1] + y))]);
  }

  /** Every point of the extent is this near its middle. */
  spread({ width, height }: Extent): number {
    return ((this.globe ? LONGEST_DEGREE : 1) * Math.sqrt(width * width + height * height)) / 2 + 4 * this.lengthMargin;
  }

  /** At most the length of a step in x over that of a step on the equator. */
  leastCosine({ y, height }: Extent): number {
    return this.globe ? Math.cos(Math.min(90, Math.abs(this.origin[1] + y) + height / 2) * RADIANS) : 1;
  }

  /** Whether a circle holds the hull, taken in x and y, of some positions within an extent. */
  holds(ball: Ball, positions: number[], extent: Extent, spread: number): boolean {
    if (holdsAll(ball, positions, ball.sure)) {
      // The squared chord to the center has the Hessian 2·JᵀJ + 2·(place − center)·place''. Where the first term
      // outweighs the second, it is convex in longitude and latitude. Elsewhere the piece's bulge is taken off.
      const farthest = ball.reach + 2 * spread;
      if (!this.globe || (MOST_CURVED * this.leastCosine(extent)) ** 2 >= 2 * MOST_BEND * farthest) return true;
      const bulge = (MOST_BEND * (extent.width ** 2 + extent.height ** 2) * RADIANS ** 2) / 4;
      if (holdsAll(ball, positions, ball.sure - bulge)) return true;
    }
    // The chord gives away a little of a geodesic radius. A piece small enough to lie in that band is measured.
    return spread < ball.reach - ball.sure && this.distance(ball, extent.x, extent.y) + spread <= ball.reach;
  }
}
