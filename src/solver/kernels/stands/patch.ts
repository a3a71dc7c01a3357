import type { Point } from '../../../geometry/shape.js';
import type { Place } from '../loads/metric.js';

/** An allowed center. */
export interface Stand extends Place {
  center: Point;
  /** Its site's. */
  price: number;
}

/** A part of where centers may lie, be that an area, lines or sites. All of it is within `radius` of its place. */
export interface Patch extends Place {
  readonly radius: number;
  readonly leastPrice: number;
  /** The center at its place, if one is allowed there. */
  stand(): Stand | null;
  /** An allowed center at or near a place, where the patch knows of one. Not for the globe. */
  standNear(place: Place): Stand | null;
  /** Together they hold all its allowed centers. A single site has none. */
  parts(): Patch[];
}
