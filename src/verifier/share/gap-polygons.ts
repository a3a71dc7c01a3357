import { unite } from '../../geometry/overlay.js';
import { pointsOf } from '../../geometry/rings.js';
import type { Ring } from '../../geometry/shape.js';
import { xAt, type Side } from '../partial/measure/sides.js';
import type { Trapezoid } from '../partial/measure/sweep.js';
import type { Geometry } from './patches.js';

/** In radians. A chord this long lies within 4e-5 of the radius from its arc. */
const LONGEST_CHORD = Math.PI / 180;
/** A gap between a few short arcs keeps its shape. */
const FEWEST_CHORDS = 4;

/** One connected gap as valid polygons, with chords for arcs. Its trapezoids count from `origin`. */
export function gapPolygons(trapezoids: Trapezoid[], [left, bottom]: number[]): Geometry {
  const levels = levelsOfSides(trapezoids);
  const rings = trapezoids.map(({ west, east, from, to }): Ring => {
    const wall = (side: Side): number[][] =>
      between(levels.get(side)!, from, to).map((y) => [left + xAt(side, y), bottom + y]);
    return Float64Array.from([...wall(east), ...wall(west).reverse()].flat());
  });
  const united = unite([rings]);
  const parts = 'polygons' in united ? united.polygons : rings.map((ring) => [ring]);
  const polygons = parts.map((part) => part.map((ring) => [...pointsOf(ring), [ring[0], ring[1]]]));
  if (polygons.length === 1) return { type: 'Polygon', coordinates: polygons[0] };
  return { type: 'MultiPolygon', coordinates: polygons };
}

/** The trapezoids on both hands of a side take the same vertices on it, so that no sliver opens between them. */
function levelsOfSides(trapezoids: Trapezoid[]): Map<Side, number[]> {
  const levels = new Map<Side, number[]>();
  for (const { west, east, from, to } of trapezoids) {
    for (const side of [west, east]) {
      if (!levels.has(side)) levels.set(side, []);
      levels.get(side)!.push(from, to, ...(side.rim ? levelsOnArc(side.rim, from, to) : []));
    }
  }
  for (const [side, all] of levels)
    levels.set(
      side,
      [...new Set(all)].sort((a, b) => a - b),
    );
  return levels;
}

function levelsOnArc({ south, north }: { south: number; north: number }, from: number, to: number): number[] {
  const [first, last] = [from, to].map((y) => 2 * Math.atan2(Math.sqrt(y - south), Math.sqrt(north - y)));
  const turns = (last - first) / LONGEST_CHORD;
  const chords = turns < 1 / FEWEST_CHORDS ? 1 : Math.max(FEWEST_CHORDS, Math.ceil(turns));
  return Array.from(
    { length: chords - 1 },
    (_, i) => south + (north - south) * Math.sin((first + ((i + 1) / chords) * (last - first)) / 2) ** 2,
  );
}

/** Both ends are among the sorted levels. */
function between(levels: number[], from: number, to: number): number[] {
  let [low, high] = [0, levels.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (levels[middle] < from) low = middle + 1;
    else high = middle;
  }
  return levels.slice(low, levels.indexOf(to, low) + 1);
}
