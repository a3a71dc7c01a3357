import type { Outline } from '../problem/checks/reading.js';
import type { Field } from '../problem/field.js';
import type { Coordinates } from '../problem/input.js';
import { counted } from '../problem/wording.js';
import type { Feature } from './read/features.js';
import { blaming, FormatError } from './read/format-error.js';
import { readContent, readFeatures } from './read/read-features.js';
import { isObject } from './read/read-geojson.js';

type Parts = number[][][][];
type Warn = (mended: string) => void;

/** The polygons of a GeoJSON, WKT or CSV file, or the domain of a file in kcover's own JSON. */
export function readOutline(field: Field, stated: Coordinates | undefined, warnings: string[]): Outline {
  const warn: Warn = (mended) => warnings.push(`${field.label}: ${mended}`);
  return blaming(field, () => {
    const content = readContent(field);
    const { json } = content;
    if (isObject(json) && !json.type && !json.features) {
      return { domain: { coordinates: stated, ...(isObject(json.domain) ? json.domain : json) } };
    }
    const { features, tabular, coordinates } = readFeatures(content, {
      coordinates: stated,
      unnamed: ['x', 'y'],
      warn,
    });
    return { parts: tabular ? partsOfRows(features, warn) : partsOfFeatures(features, warn), coordinates };
  });
}

function partsOfFeatures(features: Feature[], warn: Warn): Parts {
  const parts = features.flatMap(({ polygons }) => polygons).filter((part) => part.length > 0);
  const points = features.reduce((sum, feature) => sum + feature.points.length, 0);
  const lines = features.reduce((sum, feature) => sum + feature.lineCount, 0);
  const others = [points && counted(points, 'point'), lines && counted(lines, 'line')].filter(Boolean).join(' and ');
  if (parts.length === 0) {
    throw new FormatError(
      `has no polygon${others && `, only ${others}`}. An area must be a Polygon or a MultiPolygon.`,
    );
  }
  if (others) warn(`ignored ${others} beside the polygons.`);

  const isOpen = (ring: number[][]): boolean => [0, 1].some((axis) => ring[0]?.[axis] !== ring.at(-1)?.[axis]);
  const open = features.flatMap(({ polygons, where }) =>
    polygons.flat().flatMap((ring) => (isOpen(ring) ? [where] : [])),
  );
  if (open.length > 0) warn(`closed ${counted(open.length, 'unclosed ring')}, first in ${open[0]}.`);
  return parts.map((part) =>
    part.map((ring) => ring.map((position) => (position.length > 2 ? position.slice(0, 2) : position))),
  );
}

/** Rows of one `part` and `ring` make a ring. A part's first ring is its outer one. */
function partsOfRows(rows: Feature[], warn: Warn): Parts {
  if (rows.length === 0) throw new FormatError('has no rows below its header. It needs one for each vertex.');
  if (rows[0].columns.z) warn('ignored the column z. A solid is given as JSON: { "polytope": [[x, y, z], …] }.');
  const parts = new Map<unknown, Map<unknown, number[][]>>();
  for (const { values, columns, points } of rows) {
    const [part, ring] = [columns.part, columns.ring].map((column) => (column && values[column.index]) ?? '');
    const rings = parts.get(part) ?? new Map<unknown, number[][]>();
    const vertices = rings.get(ring) ?? [];
    parts.set(part, rings.set(ring, vertices));
    vertices.push(points[0]);
  }
  return [...parts.values()].map((rings) => [...rings.values()]);
}
