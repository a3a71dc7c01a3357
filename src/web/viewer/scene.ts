import type { Chart, FlatCircle } from '../../geometry/chart.js';
import type { Point, Ring } from '../../geometry/shape.js';

// What the viewer draws. All of it lies in one working plane, with y upward.

/** Rings filled by the even-odd rule, or a disc. */
export type Figure = { rings: Ring[] } | { disc: FlatCircle };

export interface Frame {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

export interface Spot {
  x: number;
  y: number;
}

/** A problem without its covering. */
export interface Stage {
  domain: Figure;
  frame: Frame;
  k: number;
  /** Lowest k first. */
  zones: { figure: Figure; k: number }[];
  zonePoints: Spot[];
  forbidden: Figure[];
  sites: Spot[];
  existing: FlatCircle[];
  /** Null for a circle that misses the slice. */
  place(center: Point, radius: number): FlatCircle | null;
  /** Null for a point far from the slice. */
  locate(point: Point): Spot | null;
  chart: Pick<Chart, 'fromPlane' | 'scaleAt'>;
}

/** A point of a certificate; `weight` is its share of the heaviest. */
export interface WeightedSpot extends Spot {
  weight: number;
}

export interface Scene {
  stage: Stage;
  /** Null before anything is solved: the domain is then not shaded as a gap. */
  circles: FlatCircle[] | null;
  /** A circle of each radius in the middle of the domain, to judge their size before solving. */
  samples: FlatCircle[];
  /** Circles that coincide, and would look like one. */
  stacks: (FlatCircle & { count: number })[];
  /** What the view fits at first. */
  frame: Frame;
  weights: WeightedSpot[];
  /** Places that an error or a proof points at. */
  marks: Spot[];
}

/** Pixel column = x * scale + left; pixel row = top - y * scale. */
export interface View {
  scale: number;
  left: number;
  top: number;
  width: number;
  height: number;
}
