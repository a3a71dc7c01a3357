import type { Chart, FlatCircle } from '../../geometry/chart.js';
import type { Point, Ring } from '../../geometry/shape.js';
import type { Palette } from './palette.js';

// What the viewer draws. All of it lies in one working plane, with y upward.

/** Rings filled by the even-odd rule, or a disc. */
export type Region = { rings: Ring[] } | { disc: FlatCircle };

export interface Extent {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export interface PlanePoint {
  x: number;
  y: number;
}

/** A problem without its covering. */
export interface FlatProblem {
  domain: Region;
  frame: Extent;
  k: number;
  /** Lowest k first. */
  zones: { region: Region; k: number }[];
  zonePoints: PlanePoint[];
  forbidden: Region[];
  sites: PlanePoint[];
  existing: FlatCircle[];
  /** Null for a circle that misses the slice. */
  place(center: Point, radius: number): FlatCircle | null;
  /** Null for a point far from the slice. */
  locate(point: Point): PlanePoint | null;
  chart: Pick<Chart, 'fromPlane' | 'scaleAt'>;
}

/** A point of a certificate; `weight` is its share of the heaviest. */
export interface WeightedPlanePoint extends PlanePoint {
  weight: number;
}

export interface Scene {
  flatProblem: FlatProblem;
  /** Null before anything is solved: the domain is then not shaded as a gap. */
  circles: FlatCircle[] | null;
  /** A circle of each radius in the middle of the domain, to judge their size before solving. */
  samples: FlatCircle[];
  /** Circles that coincide, and would look like one. */
  stacks: (FlatCircle & { count: number })[];
  /** What the view fits at first. */
  frame: Extent;
  weights: WeightedPlanePoint[];
  /** Places that an error or a proof points at. */
  marks: PlanePoint[];
}

/** Pixel column = x * scale + left; pixel row = top - y * scale. */
export interface Viewport {
  scale: number;
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Drawing {
  context: CanvasRenderingContext2D;
  scene: Scene;
  view: Viewport;
  palette: Palette;
  /** `moving` leaves out what is slow. */
  detail: 'full' | 'moving';
}
