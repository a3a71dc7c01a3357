import type { Point } from '../../geometry/shape.js';
import type { Field } from '../field.js';
import { place } from '../wording.js';

/** Exports often overshoot the edge of the map by a rounding error. */
const OVERSHOOT = 1e-6;

/** A position that is longitude and latitude, with the longitude within ±`farthestLongitude`. */
export function checkDegrees(field: Field, point: Point, farthestLongitude = 180): Point {
  const [lon, lat] = [clampOvershoot(point[0], 180), clampOvershoot(point[1], 90)];
  if (Math.abs(lon) <= farthestLongitude && Math.abs(lat) <= 90) return [lon, lat];
  const swapped = Math.abs(lon) <= 90 && Math.abs(lat) <= 180;
  const cure = swapped
    ? 'If latitude comes first, swap the two, or use --lat-first (latFirst).'
    : 'Those lie within ±180 and ±90.';
  return field.fail(
    `has the position ${place(point)}, which cannot be longitude and latitude in degrees. ${cure} ` +
      'If these are projected, name their system with --crs (crs). If they are flat, the domain must be in the same, ' +
      'and given with --planar (coordinates: PLANAR).',
    'NOT_DEGREES',
    point,
  );
}

function clampOvershoot(value: number, edge: number): number {
  return Math.abs(value) > edge && Math.abs(value) < edge + OVERSHOOT ? Math.sign(value) * edge : value;
}
