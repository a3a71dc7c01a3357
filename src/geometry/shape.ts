/** A position in the user's own coordinates: [x, y], [x, y, z, …] or [lon, lat]. */
export type Point = number[];

/** x0, y0, x1, y1, … with no repeated closing point. The inside lies to the left of every edge. */
export type Ring = Float64Array;

/** Parts whose interiors do not meet, each an outer ring followed by its holes. */
export interface Polygons {
  type: 'polygons';
  polygons: Ring[][];
  /** The true shape, where it has arcs. `polygons` then lie within it, and serve only where that side is safe. */
  curve?: Curve;
}

/** Rings with the inside to their left. A vertex's third number makes the edge that leaves it a circular arc. */
export interface Curve {
  /** That number is the bulge: the tangent of a quarter of the arc's angle, positive counterclockwise. */
  parts: Point[][][];
  /** Factors on x and y, which make a circle an ellipse. */
  stretch?: number[];
}

/** About the origin. */
export interface Disc {
  type: 'disc';
  radius: number;
}

/** About the origin. */
export interface Ball {
  type: 'ball';
  radius: number;
  dimension: number;
}

/** Convex. A box is one too. */
export interface Polytope {
  type: 'polytope';
  vertices: Point[];
  /** For each facet, the indices of all its vertices, rising. */
  faces: number[][];
  /** For each facet, the outward direction, of length 1. */
  normals: Point[];
}

/** Distinct, and sorted by their coordinates. */
export interface Points {
  type: 'points';
  dimension: number;
  /** x0, y0, x1, y1, … with `dimension` numbers a point. */
  coordinates: Float64Array;
  /** Each is 0 or more, and their sum is above 0. */
  weights: Float64Array;
}

/** Open paths, each x0, y0, x1, y1, … No edge is there twice. On the globe edges are straight in degrees. */
export interface Lines {
  type: 'lines';
  lines: Float64Array[];
}

export type FlatShape = Polygons | Disc;
export type SolidShape = Ball | Polytope;
export type Shape = FlatShape | SolidShape;
/** What is to be covered. Zones and the places of centers are always a `Shape`. */
export type DomainShape = Shape | Points | Lines;

/** On the globe a shape is `Polygons` in degrees, cut at the antimeridian, and lengths are metres. */
export type SpaceName = 'plane' | 'globe' | 'solid' | `solid${4 | 5 | 6 | 7 | 8}`;

export interface Box {
  low: number[];
  high: number[];
}
