import type { Chart, FlatCircle } from './chart.js';
import { fromSphere, SCALE_DRIFT, sphereScale, toSphere } from './conformal-sphere.js';
import { enclosingCap, type GlobeShape } from './enclosing-cap.js';
import type { Point } from './shape.js';
import { cross, dot, unit } from './vector.js';

/** Metres: more than the rounding of a position in degrees and of a geodesic's length together. */
const ROUNDING = 3e-8;

/**
 * The ellipsoid goes to the conformal sphere, and that to the plane by the stereographic projection about the shape's
 * middle, with north up. The second step maps circles to circles exactly, so only the first, with its nearly constant
 * scale, parts the inner circle from the outer: by 0.0005% of a radius of 10 km, and 0.05% of one of 1,000 km.
 */
export function globeChart(shape: GlobeShape): Chart {
  const { middle, angle } = enclosingCap(shape);
  const east = Math.hypot(middle[0], middle[1]) > 0 ? unit([-middle[1], middle[0], 0]) : [0, 1, 0];
  const north = cross(middle, east);
  // A point θ from the middle lands zoom · tan(θ / 2) from the origin. A lone point has no extent to go by.
  const zoom = 0.5 / Math.tan((angle > 1e-12 ? angle : 1e-4) / 2);

  const squaredTangent = (x: number, y: number): number => (x * x + y * y) / (zoom * zoom);

  function sphereCoordinate(x: number, y: number, axis: number): number {
    const squared = squaredTangent(x, y);
    return ((1 - squared) * middle[axis] + (2 * (x * east[axis] + y * north[axis])) / zoom) / (1 + squared);
  }

  const radiansPerMetre = (x: number, y: number): number => sphereScale(sphereCoordinate(x, y, 2));

  /** The image of the cap about (x, y) whose angle has this half tangent. */
  function capImage(x: number, y: number, tangent: number): FlatCircle {
    const squared = squaredTangent(x, y);
    const nearness = 1 - squared * tangent * tangent;
    if (nearness <= 0) return { x, y, radius: Infinity };
    const outwards = (1 + tangent * tangent) / nearness;
    return { x: x * outwards, y: y * outwards, radius: (zoom * tangent * (1 + squared)) / nearness };
  }

  return {
    uniform: false,
    toPlane(point: Point): [number, number] {
      const vector = toSphere(point);
      const stretch = zoom / Math.max(1 + dot(vector, middle), Number.EPSILON);
      return [stretch * dot(vector, east), stretch * dot(vector, north)];
    },
    fromPlane: (x, y) => fromSphere([0, 1, 2].map((axis) => sphereCoordinate(x, y, axis))),
    scaleAt: (x, y) => (radiansPerMetre(x, y) * zoom * (1 + squaredTangent(x, y))) / 2,
    innerCircle(x, y, radius) {
      const reach = Math.max(0, -Math.expm1(-SCALE_DRIFT * radius) / SCALE_DRIFT - ROUNDING);
      // A cap about the middle's antipode has no circle for an image, so it is shrunk to stay clear of that.
      const clear = 0.99 / Math.sqrt(squaredTangent(x, y));
      return capImage(x, y, Math.min(halfTangent(reach * radiansPerMetre(x, y)), clear));
    },
    outerCircle(x, y, radius) {
      const reach = Math.expm1(SCALE_DRIFT * radius) / SCALE_DRIFT + ROUNDING;
      return capImage(x, y, halfTangent(reach * radiansPerMetre(x, y)));
    },
  };
}

function halfTangent(angle: number): number {
  return Math.tan(Math.min(angle, Math.PI) / 2);
}
