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
