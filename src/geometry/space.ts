import { ellipsoidArea, geodesicDistance } from './ellipsoid.js';
import { halfSpacesOf } from './half-spaces.js';
import { locatorOf } from './locate.js';
import { signedArea } from './rings.js';
import type { Point, Polygons, Polytope, Shape, SpaceName } from './shape.js';
import { dot, minus, norm, triangleNormal } from './vector.js';

/** Distance, measure and containment, in the user's own coordinates and lengths. */
export interface Space {
  name: SpaceName;
  dimension: 2 | 3;
  distance(a: Point, b: Point): number;
  /** A circle's area or a ball's volume. It is πr² on the globe too, so that a circle costs the same everywhere. */
  circleMeasure(radius: number): number;
  measure(shape: Shape): number;
  /** The boundary counts as inside. Polygons are indexed at the first call. */
  contains(shape: Shape, point: Point): boolean;
}

const SPACES: Record<SpaceName, Space> = {
  plane: {
    name: 'plane',
    dimension: 2,
    distance: (a, b) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2),
    circleMeasure: discArea,
    measure,
    contains,
  },
  globe: {
    name: 'globe',
    dimension: 2,
    distance: geodesicDistance,
    circleMeasure: discArea,
    measure: (shape) => (shape as Polygons).polygons.flat().reduce((sum, ring) => sum + ellipsoidArea(ring), 0),
    contains: (shape, point) => containsOnGlobe(shape as Polygons, point),
  },
  solid: {
    name: 'solid',
    dimension: 3,
    distance: (a, b) => norm(minus(a, b)),
    circleMeasure: ballVolume,
    measure,
    contains,
  },
};

export function spaceOf(name: SpaceName): Space {
  return SPACES[name];
}

function discArea(radius: number): number {
  return Math.PI * radius * radius;
}

function ballVolume(radius: number): number {
  return (4 / 3) * Math.PI * radius ** 3;
}

function measure(shape: Shape): number {
  switch (shape.type) {
    case 'polygons':
      return shape.polygons.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
    case 'disc':
      return discArea(shape.radius);
    case 'ball':
      return ballVolume(shape.radius);
    case 'polytope':
      return polytopeVolume(shape);
  }
}

function polytopeVolume({ vertices, faces }: Polytope): number {
  const cones = faces.map(([a, b, c]) =>
    dot(triangleNormal(vertices[a], vertices[b], vertices[c]), minus(vertices[a], vertices[0])),
  );
  return cones.reduce((sum, cone) => sum + cone, 0) / 6;
}

function contains(shape: Shape, point: Point): boolean {
  switch (shape.type) {
    case 'polygons':
      return locatorOf(shape)(point[0], point[1]) !== 'outside';
    case 'disc':
      return Math.hypot(point[0], point[1]) <= shape.radius;
    case 'ball':
      return norm(point) <= shape.radius;
    case 'polytope':
      return halfSpacesOf(shape).every(({ normal, offset }) => dot(normal, point) <= offset);
  }
}

/** A pole has every longitude, and the antimeridian has two. */
function containsOnGlobe(shape: Polygons, [lon, lat]: Point): boolean {
  if (Math.abs(lat) === 90) return shape.polygons.some(([outer]) => outer.some((y, i) => i % 2 === 1 && y === lat));
  return contains(shape, [lon, lat]) || (Math.abs(lon) === 180 && contains(shape, [-lon, lat]));
}
