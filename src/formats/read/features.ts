import type { Coordinates, FileInput } from '../../problem/input.js';
import type { Column, Columns } from './columns.js';
import type { DecimalMark } from './numbers.js';

/** What GeoJSON, WKT and CSV files have in common: a feature, a geometry or a row. */
export interface Feature {
  /** Where it stands in the file, such as "feature 3" or "line 12". */
  where: string;
  /** Each an outer ring followed by its holes. Every position begins with two finite numbers. */
  polygons: number[][][][];
  lines: number[][][];
  points: number[][];
  /** Its properties or cells, unread, and which of them mean what. */
  values: unknown[];
  columns: Columns;
  /** The names of its values, where they are not the file's. */
  headings?: string[];
  /** In a table: a blank line stands above this row. */
  afterBlank?: boolean;
}

/** What a file says of its coordinates. */
export interface Declaration {
  coordinates: Coordinates;
  /** Continues a sentence that begins with the file's name. */
  evidence: string;
  /** False where only a convention speaks, which many files do not keep. */
  firm: boolean;
}

export interface FeatureFile {
  features: Feature[];
  /** Of all its columns or properties. */
  headings: string[];
  /** Its points are the rows of a table, and so may be the vertices of rings. */
  tabular?: boolean;
  /** Of a table whose coordinates have columns of their own, by which more rows can be read. */
  layout?: { separator: string; axes: Column[]; width: number };
  declared?: Declaration;
  /** The coordinate system that the file names. */
  system?: string;
  /** That system puts it on the globe: a GIS or the user has named it. */
  isPlaced?: boolean;
  lacksPrj?: boolean;
  /** The system that it was converted from, and the metres in a length of that system and of the present one. */
  converted?: { system: string; metres: number; toMetres: number };
  /** The headings of the columns that hold its coordinates. */
  axes?: string[];
  /** The unit of length that the file gives its flat coordinates. */
  unit?: string;
  decimalMark: DecimalMark;
}

/** What the user has picked from a file, or said of it. */
export type Choice = Pick<FileInput, 'layer' | 'where' | 'columns' | 'crs'>;

export type Warn = (mended: string) => void;

export interface TableContext {
  /** What is known of the coordinates from outside the file. */
  coordinates: Coordinates | undefined;
  /** Coordinates that no header names are latitude, then longitude. */
  latFirst: boolean;
  /** The columns of a table that has no header, in order. Only where this has "z" or "weight" is a third coordinate read. */
  unnamed: string[];
  /** Rows of more than three coordinates are a polytope's vertices. */
  takesSolids?: boolean;
  choice?: Choice;
  warn: Warn;
}

export function emptyFeature(where: string, values: unknown[] = [], columns: Columns = {}): Feature {
  return { where, polygons: [], lines: [], points: [], values, columns };
}

export function firstPosition({ polygons, lines, points }: Feature): number[] | undefined {
  return [...polygons.flat(), ...lines, points].find((path) => path.length > 0)?.[0];
}

export function positionsOf({ polygons, lines, points }: Feature): number[][] {
  if (polygons.length + lines.length === 0) return points;
  // `flat` takes ten times as long.
  const positions: number[][] = [];
  for (const path of [...polygons.flat(), ...lines, points]) for (const position of path) positions.push(position);
  return positions;
}

/** Says each thing once, after the file's label. */
export function warnOnce(label: string, warnings: string[]): Warn {
  const said = new Set<string>();
  return (mended) => void (said.has(mended) || (said.add(mended) && warnings.push(`${label}: ${mended}`)));
}
