import { crossingPoint, grazingEnd, ROUNDING, splitAtCrossings } from './crossings.js';
import { edgesOf } from './rings.js';
import type { Point, Ring } from './shape.js';
import { type Subdivision, sweep } from './sweep.js';
import { tracePolygons } from './trace-polygons.js';

// Set operations on polygons. Results are canonical (see trace-polygons.ts) and free of crossings as rounded, so a
// result that goes in again comes out the same, bit for bit. Clipping libraries promise neither.

/** Polygons, or a place where the rings gave none. */
export type Overlay = { polygons: Ring[][] } | { fault: Point };

const MOST_ROUNDS = 16;

/** The polygons that directed rings bound. They may touch, but must wind about no place twice or the wrong way. */
export function enclosedBy(rings: Ring[]): Overlay {
  const subdivision = subdivide(rings, 'refuse');
  if ('fault' in subdivision) return subdivision;
  const wrong = subdivision.pieces.find(({ windingAbove }) => windingAbove < 0 || windingAbove > 1);
  if (wrong) return { fault: [subdivision.xs[wrong.from], subdivision.ys[wrong.from]] };
  return { polygons: tracePolygons(subdivision, 1) };
}

export function unite(parts: Ring[][]): Overlay {
  return coveredBy(parts, 1);
}

/** Neither side's own parts may overlap. */
export function intersect(a: Ring[][], b: Ring[][]): Overlay {
  return coveredBy([...a, ...b], 2);
}

function coveredBy(parts: Ring[][], depth: number): Overlay {
  const subdivision = subdivide(parts.flat(), 'split');
  return 'fault' in subdivision ? subdivision : { polygons: tracePolygons(subdivision, depth) };
}

function subdivide(rings: Ring[], crossings: 'refuse' | 'split'): Subdivision | { fault: Point } {
  let edges = edgesOf(rings);
  for (let round = 0; ; round++) {
    const swept = sweep(edges);
    if (!('crossing' in swept)) return swept;
    // A wider allowance each round settles the knots that splitting at rounded points can tie.
    const rounding = ROUNDING * 2 ** round;
    const mendable = round < MOST_ROUNDS && (crossings === 'split' || grazingEnd(swept.crossing, rounding));
    const split = mendable && splitAtCrossings(edges, rounding);
    if (!split) return { fault: crossingPoint(swept.crossing) };
    edges = split;
  }
}
