import type { Coordinates } from '../../problem/input.js';
import type { Columns } from './columns.js';
import type { DecimalMark } from './numbers.js';

/** What GeoJSON, WKT and CSV files have in common: a feature, a geometry or a row. */
export interface Feature {
  /** Where it stands in the file, such as "feature 3" or "line 12". */
  where: string;
  /** Each an outer ring followed by its holes. Every position begins with two finite numbers. */
  polygons: number[][][][];
  points: number[][];
  lineCount: number;
  /** Its properties or cells, unread, and which of them mean what. */
  values: unknown[];
  columns: Columns;
}

export interface FeatureFile {
  features: Feature[];
  /** Its points are the rows of a table, and so may be the vertices of rings. */
  tabular?: boolean;
  /** What the file says or implies of its coordinates. */
  coordinates: Coordinates;
  /** The coordinate system that the file names. */
  system?: string;
  /** Metres in the unit that the file gives its flat coordinates. */
  metres?: number;
  decimalMark: DecimalMark;
}

export function emptyFeature(where: string, values: unknown[] = [], columns: Columns = {}): Feature {
  return { where, polygons: [], points: [], lineCount: 0, values, columns };
}
