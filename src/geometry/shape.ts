/** A position in the user's own coordinates: [x, y], [x, y, z] or [lon, lat]. */
export type Point = number[];

/** x0, y0, x1, y1, … with no repeated closing point. The inside lies to the left of every edge. */
export type Ring = Float64Array;

/** Parts whose interiors do not meet, each an outer ring followed by its holes. */
export interface Polygons {
  type: 'polygons';
  polygons: Ring[][];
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
}

/** Convex. A box is one too. */
export interface Polytope {
  type: 'polytope';
  vertices: Point[];
  /** Triangles of vertex indices, counterclockwise seen from outside. */
  faces: number[][];
}

export type FlatShape = Polygons | Disc;
export type SolidShape = Ball | Polytope;
export type Shape = FlatShape | SolidShape;

/** On the globe a shape is `Polygons` in degrees, cut at the antimeridian, and lengths are metres. */
export type SpaceName = 'plane' | 'globe' | 'solid';

export interface Box {
  low: number[];
  high: number[];
}
