import type { Coordinates } from '../problem/input.js';

/** What GeoJSON, WKT and CSV files have in common. Lines are only counted. */
export interface Feature {
  /** Where it stands in the file, such as "feature 3" or "line 12". */
  where: string;
  /** Each an outer ring followed by its holes. Positions have two finite numbers or more. */
  polygons: number[][][][];
  points: number[][];
  lines: number[][][];
  properties: Record<string, unknown>;
}

export interface FeatureFile {
  features: Feature[];
  /** What the file says or implies of its coordinates. */
  coordinates: Coordinates;
  /** The coordinate system that the file names, if any. */
  system?: string;
}
