import { magnitudeOf, widthOf } from './bounds.js';
import { ROUNDING } from './crossings.js';
import { enclosedBy } from './overlay.js';
import { boxOfRings, distanceToEdge, signedArea } from './rings.js';
import type { Ring } from './shape.js';

/**
 * Drops the vertices that lie on a straight edge but for rounding, such as (0.1, 0.3) between (0, 0) and (0.3, 0.9).
 * Vertices stay if rings would then cross; rings with no area always go. Straightening the result changes nothing.
 */
export function straighten(given: Ring[][]): Ring[][] {
  const polygons = given.filter(([outer]) => !hasNoArea(outer)).map((part) => part.filter((ring) => !hasNoArea(ring)));
  const rings = polygons.flat();
  const tolerance = ROUNDING * magnitudeOf(boxOfRings(rings));
  const straight = rings.map((ring) => straightenRing(ring, tolerance));
  if (vertexCount(straight) === vertexCount(rings)) return polygons;
  const result = enclosedBy(straight);
  if ('fault' in result || vertexCount(result.polygons.flat()) >= vertexCount(rings)) return polygons;
  return straighten(result.polygons);
}

/** Whether the ring's signed area is within the rounding of its coordinates. */
export function hasNoArea(ring: Ring): boolean {
  const box = boxOfRings([ring]);
  return ring.length < 6 || Math.abs(signedArea(ring)) <= ROUNDING * magnitudeOf(box) * widthOf(box);
}

function vertexCount(rings: Ring[]): number {
  return rings.reduce((sum, ring) => sum + ring.length / 2, 0);
}

function straightenRing(ring: Ring, tolerance: number): Ring {
  const kept = new Float64Array(ring.length);
  let length = 0;
  const chord = Float64Array.of(ring[ring.length - 2], ring[ring.length - 1], 0, 0);
  for (let at = 0; at < ring.length; at += 2) {
    const after = at + 2 < ring.length ? ring : kept;
    chord[2] = after[(at + 2) % ring.length];
    chord[3] = after[(at + 3) % ring.length];
    if (distanceToEdge(chord, 0, ring[at], ring[at + 1]) <= tolerance) continue;
    kept[length++] = chord[0] = ring[at];
    kept[length++] = chord[1] = ring[at + 1];
  }
  return kept.slice(0, length);
}
