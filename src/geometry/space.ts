import { ellipsoidArea, ellipsoidLength, geodesicDistance } from './ellipsoid.js';
import type { DomainShape, Lines, Point, Points, Polygons, SpaceName } from './shape.js';
import { ballMeasure } from './shapes/ball.js';
import { geometryOf } from './shapes/geometry-of.js';

/** Widening this makes the compiler name each table of figures by dimension. */
export type Dimension = 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** Distance, measure and containment, in the user's own coordinates and lengths. */
export interface Space {
  name: SpaceName;
  dimension: Dimension;
  /** What users call things here. */
  words: { circle: string; measure: string; cube: string };
  distance(a: Point, b: Point): number;
  /** A circle's area or a ball's volume. It is πr² on the globe too, so that a circle costs the same everywhere. */
  circleMeasure(radius: number): number;
  /** Its area or volume, the length of lines, or the weight of points. */
  measure(shape: DomainShape): number;
  /** The boundary counts as inside. Polygons are indexed at the first call. */
  contains(shape: DomainShape, point: Point): boolean;
}

/** A problem holds only its space's name. Each further dimension is a further name. */
const SPACES: Record<SpaceName, Space> = {
  plane: euclideanSpace('plane', 2),
  globe: {
    ...euclideanSpace('globe', 2),
    distance: geodesicDistance,
    measure: (shape) => measureOnGlobe(shape as Polygons | Points | Lines),
    contains: (shape, point) => containsOnGlobe(shape, point),
  },
  solid: euclideanSpace('solid', 3),
  solid4: euclideanSpace('solid4', 4),
  solid5: euclideanSpace('solid5', 5),
  solid6: euclideanSpace('solid6', 6),
  solid7: euclideanSpace('solid7', 7),
  solid8: euclideanSpace('solid8', 8),
};

export function spaceOf(name: SpaceName): Space {
  return SPACES[name];
}

/** The one of a dimension that is not the globe. */
export function spaceOfDimension(dimension: number): Space {
  return Object.values(SPACES).find((space) => space.dimension === dimension)!;
}

/** As columns and captions name them. */
export function axisNames(dimension: number): string[] {
  return Array.from({ length: dimension }, (_, axis) => (dimension > 3 ? `x${axis + 1}` : 'xyz'[axis]));
}

/** In the plane or on the globe. */
export function isFlat(name: SpaceName): boolean {
  return SPACES[name].dimension === 2;
}

function euclideanSpace(name: SpaceName, dimension: Dimension): Space {
  return {
    name,
    dimension,
    words:
      dimension === 2
        ? { circle: 'circle', measure: 'area', cube: 'square' }
        : { circle: 'ball', measure: 'volume', cube: 'cube' },
    distance(a, b) {
      let squared = 0;
      for (let axis = 0; axis < dimension; axis++) squared += (a[axis] - b[axis]) ** 2;
      return Math.sqrt(squared);
    },
    circleMeasure: (radius) => ballMeasure(dimension, radius),
    measure: (shape) => geometryOf(shape).measure(),
    contains: (shape, point) => geometryOf(shape).contains(point),
  };
}

function measureOnGlobe(shape: Polygons | Points | Lines): number {
  if (shape.type === 'points') return geometryOf(shape).measure();
  if (shape.type === 'lines') return shape.lines.reduce((sum, line) => sum + ellipsoidLength(line), 0);
  return shape.polygons.flat().reduce((sum, ring) => sum + ellipsoidArea(ring), 0);
}

/** A pole has every longitude, and the antimeridian has two. */
function containsOnGlobe(shape: DomainShape, [lon, lat]: Point): boolean {
  if (Math.abs(lat) === 90 && shape.type === 'polygons')
    return shape.polygons.some(([outer]) => outer.some((y, i) => i % 2 === 1 && y === lat));
  const geometry = geometryOf(shape);
  return geometry.contains([lon, lat]) || (Math.abs(lon) === 180 && geometry.contains([-lon, lat]));
}
