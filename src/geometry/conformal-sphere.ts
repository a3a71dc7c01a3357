import { DEGREE, ECCENTRICITY, EQUATORIAL_RADIUS } from './ellipsoid.js';
import type { Point } from './shape.js';

// The conformal map of the ellipsoid onto the unit sphere that keeps longitudes. Its scale varies by 0.34% in all.

/** The scale's logarithm changes by (sin φ − sin χ) / (N cos φ) a metre, at the conformal latitude χ. */
export const SCALE_DRIFT = 0.0034 / EQUATORIAL_RADIUS;

/** A unit vector. Both names of the antimeridian, and all names of a pole, give the very same one. */
export function toSphere([lon, lat]: Point): Point {
  if (Math.abs(lat) === 90) return [0, 0, Math.sign(lat)];
  const longitude = (lon === -180 ? 180 : lon) * DEGREE;
  const sine = Math.sin(lat * DEGREE);
  const shift = latitudeShift(sine);
  const cosine = (Math.cos(lat * DEGREE) * Math.sqrt(1 - shift * shift)) / (1 - sine * shift);
  return [cosine * Math.cos(longitude), cosine * Math.sin(longitude), (sine - shift) / (1 - sine * shift)];
}

export function fromSphere([x, y, z]: Point): Point {
  const shift = latitudeShift(geodeticSine(z));
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z + shift, Math.hypot(x, y) * Math.sqrt(1 - shift * shift)) / DEGREE];
}

/** Radians on the sphere per metre on the ellipsoid, at the height z of a unit vector. */
export function sphereScale(z: number): number {
  const sine = geodeticSine(z);
  const shift = latitudeShift(sine);
  return ((1 + z * shift) * Math.sqrt((1 - (ECCENTRICITY * sine) ** 2) / (1 - shift * shift))) / EQUATORIAL_RADIUS;
}

/** The hyperbolic tangent of what the flattening takes off the isometric latitude. */
function latitudeShift(sine: number): number {
  return Math.tanh(ECCENTRICITY * Math.atanh(ECCENTRICITY * sine));
}

/** The sine of the true latitude. The first guess has four digits, and each round adds more than two. */
function geodeticSine(z: number): number {
  let sine = z * (1 + ECCENTRICITY ** 2 * (1 - z * z));
  for (let round = 0; round < 5; round++) {
    const shift = latitudeShift(sine);
    sine = (z + shift) / (1 + z * shift);
  }
  return sine;
}
