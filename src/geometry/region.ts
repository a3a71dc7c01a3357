import Flatbush from 'flatbush';
import type { FlatCircle } from './chart.js';
import type { Box, Ring } from './shape.js';

export interface BoundaryPoint {
  x: number;
  y: number;
  distance: number;
}

/** A flat shape in the working plane, indexed. */
export interface Region {
  /** The inside lies to the left of every edge. Empty for a disc. */
  rings: Ring[];
  /** x0, y0, x1, y1 for each edge, ring after ring. */
  edges: Float64Array;
  disc: FlatCircle | null;
  box: Box;
  area: number;
  /** Never true on the globe. */
  convex: boolean;
  /** How far the true boundary may lie from the rings; 0 in the plane. */
  slack: number;
  /** The boundary counts as inside. */
  contains(x: number, y: number): boolean;
  nearestBoundary(x: number, y: number): BoundaryPoint;
  /** The edges whose boxes meet this one. Edge i starts at edges[4 * i]. */
  edgesNear(minX: number, minY: number, maxX: number, maxY: number): number[];
}

/** A spatial index of the regions' boxes, each grown by `pad`. There must be at least one. */
export function indexRegions(regions: Region[], pad: number): Flatbush {
  const index = new Flatbush(regions.length);
  for (const { box } of regions) index.add(box.low[0] - pad, box.low[1] - pad, box.high[0] + pad, box.high[1] + pad);
  index.finish();
  return index;
}
