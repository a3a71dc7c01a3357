import type { FlatCircle } from '../../geometry/chart.js';
import type { Box, Point, Ring } from '../../geometry/shape.js';

/** Rings, or a true circle. */
export type Area = Ring[] | FlatCircle;

export interface DrawnCircle extends FlatCircle {
  /** Null for an existing circle. */
  kind: number | null;
  name?: string;
  /** Where the map bends it. */
  outline?: Ring[];
}

/** One panel of a picture, in flat coordinates with y up: a whole flat problem, or a slice of a solid one. */
export interface Scene {
  caption?: string;
  /** Of the whole domain, so that slices share one scale. */
  box: Box;
  /** The user's lengths in one unit of the scene, at its middle. */
  unit: number;
  /** Null where points or lines are covered. */
  domain: Area | null;
  /** Their size is a share of the largest. */
  points: { point: Point; size: number }[];
  lines: Ring[];
  within: Area | null;
  zones: { area: Area; k: number }[];
  pointZones: { point: Point; k: number }[];
  forbidden: Area[];
  sites: Point[];
  circles: DrawnCircle[];
  /** A point that cannot be covered. */
  unreachable: Point | null;
}
