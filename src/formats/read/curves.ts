import { turn } from '../../geometry/rings.js';
import { FormatError } from './format-error.js';

/** As in GeoJSON, whose reader checks it. Null is empty. */
export type Geometry = { type: string; coordinates?: unknown[]; geometries?: Geometry[] } | null;

/** The types of WKT and WKB that are made of other geometries, each with that of a member which names none. */
export const COMPOSITES: Record<string, string | null> = {
  GEOMETRYCOLLECTION: null,
  COMPOUNDCURVE: 'LINESTRING',
  CURVEPOLYGON: 'LINESTRING',
  MULTICURVE: 'LINESTRING',
  MULTISURFACE: 'POLYGON',
};

/** GIS programs use the curve types for whole layers, though every edge may be straight. */
export function composite(type: string, geometries: Geometry[]): Geometry {
  const lines = (): unknown[][] => geometries.flatMap((member) => (member ? [member.coordinates ?? [null]] : []));
  if (type === 'CURVEPOLYGON') return { type: 'POLYGON', coordinates: lines() };
  if (type !== 'COMPOUNDCURVE') return { type: 'GEOMETRYCOLLECTION', geometries };
  const joined = lines().flatMap((line, i, all) =>
    String(line[0]) === String(all[i - 1]?.at(-1)) ? line.slice(1) : line,
  );
  return { type: 'LINESTRING', coordinates: joined };
}

/** A CIRCULARSTRING whose arcs are all straight. Each arc is a start, a point on the way and an end. */
export function straightArcs(points: number[][], where: string): Geometry {
  for (let i = 2; i < points.length; i += 2) {
    const [[x0, y0], [x1, y1], [x2, y2]] = points.slice(i - 2, i + 1);
    if (turn(x0, y0, x1, y1, x2, y2) === 0 && (x1 - x0) * (x2 - x1) + (y1 - y0) * (y2 - y1) >= 0) continue;
    throw new FormatError(
      `has a circular arc (CIRCULARSTRING) in ${where}, and only straight edges are read. Turn arcs into segments ` +
        'first: with ST_CurveToLine in PostGIS, or Segmentize in QGIS.',
    );
  }
  return { type: 'LINESTRING', coordinates: points };
}
