import { cutToMap, turnsOf, unwrappedCopies } from './antimeridian.js';
import { destination } from './ellipsoid.js';
import { ringOf } from './rings.js';
import type { Point, Ring } from './shape.js';

/** A counterclockwise polygon with its corners on a circle in the plane. */
export function flatOutline([x, y]: Point, radius: number, corners: number): Ring {
  const angles = Array.from({ length: corners }, (_, corner) => (2 * Math.PI * corner) / corners);
  return ringOf(angles.map((angle) => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]));
}

/** The same for a geodesic circle, in degrees: two rings where it crosses the antimeridian. */
export function globeOutline(center: Point, radius: number, corners: number): Ring[] {
  const points = Array.from({ length: corners }, (_, i) => destination(center, (-360 * (i + 0.5)) / corners, radius));
  const ring = ringOf(points);
  const turns = turnsOf(ring);
  if (!turns) return [aroundPole(points, Math.sign(center[1]) * 90)];
  return unwrappedCopies([ring], [turns]).flatMap((copy) => {
    const cut = cutToMap([copy]);
    return 'polygons' in cut ? cut.polygons.map(([outer]) => outer) : copy;
  });
}

/** On the map, a circle about a pole is all that lies between its edge and the map's. */
function aroundPole(points: Point[], pole: number): Ring {
  const eastwards = points.toSorted((a, b) => a[0] - b[0]);
  const [west, east] = [eastwards[0], eastwards[eastwards.length - 1]];
  const share = (180 - east[0]) / (west[0] + 360 - east[0]) || 0;
  const seam = east[1] + share * (west[1] - east[1]);
  const ring = [[-180, pole], [-180, seam], ...eastwards, [180, seam], [180, pole]];
  return ringOf(pole > 0 ? ring : ring.reverse());
}
