import { intersect } from './overlay.js';
import { boxOfRings, forEachEdge } from './rings.js';
import type { Ring } from './shape.js';

const WORLD = [[Float64Array.of(-180, -90, 180, -90, 180, 90, -180, 90)]];

/**
 * How many whole turns each vertex's longitude needs for every edge to take the short way round. Null for a ring that
 * goes round a pole, and so would not close. Edges along a pole, or drawn across the whole map, stay as they are.
 */
export function turnsOf(ring: Ring): number[] | null {
  const turns: number[] = [];
  let turn = 0;
  let jumpsOnlyAcrossMap = true;
  forEachEdge(ring, (lon0, lat0, lon1, lat1) => {
    turns.push(turn);
    if (Math.abs(lon1 - lon0) <= 180 || (Math.abs(lat0) === 90 && lat1 === lat0)) return;
    turn += Math.sign(lon0 - lon1);
    jumpsOnlyAcrossMap &&= Math.abs(lon1 - lon0) === 360;
  });
  const isBand = ring.every((value, i) => i % 2 === 1 || Math.abs(value) === 180);
  if (turn === 0 && !isBand) return turns;
  return jumpsOnlyAcrossMap ? turns.fill(0) : null;
}

/**
 * A part's rings with continuous longitudes, once for each copy of the world that it reaches, and moved so that this
 * copy is the map. Vertices on the map keep their very numbers. `turns` is `turnsOf` each ring.
 */
export function unwrappedCopies(rings: Ring[], turns: number[][]): Ring[][] {
  const unwrap = (ring: number, more: number): Ring =>
    more === 0 && turns[ring].every((turn) => turn === 0)
      ? rings[ring]
      : rings[ring].map((value, i) => (i % 2 === 1 ? value : value + 360 * (turns[ring][i / 2] + more)));
  const { low, high } = boxOfRings([unwrap(0, 0)]);
  const copies: Ring[][] = [];
  for (let copy = Math.floor((low[0] + 180) / 360); copy * 360 - 180 < high[0]; copy++) {
    const besideOuter = (ring: number): number => Math.round(((low[0] + high[0]) / 2 - rings[ring][0]) / 360);
    const spansWorld = high[0] - low[0] >= 360;
    copies.push(rings.map((_, ring) => unwrap(ring, (spansWorld ? 0 : besideOuter(ring)) - copy)));
  }
  return copies;
}

/** What lies between the longitudes −180 and 180. */
export function cutToMap(polygons: Ring[][]): ReturnType<typeof intersect> {
  const { low, high } = boxOfRings(polygons.flat());
  return low[0] < -180 || high[0] > 180 ? intersect(polygons, WORLD) : { polygons };
}

/** Halves edges of over 180°, which a reader would take to cross the antimeridian. */
export function halveLongEdges(ring: Ring): Ring {
  const { low, high } = boxOfRings([ring]);
  if (high[0] - low[0] <= 180) return ring;
  const coordinates: number[] = [];
  forEachEdge(ring, (lon0, lat0, lon1, lat1) => {
    coordinates.push(lon0, lat0);
    if (Math.abs(lon1 - lon0) > 180) coordinates.push((lon0 + lon1) / 2, (lat0 + lat1) / 2);
  });
  return new Float64Array(coordinates);
}
