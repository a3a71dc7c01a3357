import type { Chart, FlatCircle } from '../../geometry/chart.js';
import type { Point, Ring } from '../../geometry/shape.js';
import type { CircleInput } from '../../problem/input.js';
import type { Palette } from './palette.js';

// What the viewer draws. All of it lies in one working plane, with y upward.

/** Rings filled by the even-odd rule, a disc, or open lines. */
export type Region = { rings: Ring[] } | { disc: FlatCircle } | { lines: Float64Array[] };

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

/** Points to cover. */
export interface Demand {
  /** x0, y0, x1, y1, … */
  spots: Float64Array;
  /** Each a share of the heaviest. */
  weights: Float64Array;
  /** 1 for each point that these circles and the existing ones cover as often as it needs. */
  coveredBy(circles: CircleInput[]): Uint8Array;
}

/** A problem without its covering. */
export interface FlatProblem {
  /** Empty where the domain is points. */
  domain: Region;
  demand: Demand | null;
  /** Where centers must lie. */
  within: Region[];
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
  chart: Pick<Chart, 'toPlane' | 'fromPlane' | 'scaleAt'>;
}

export function hasRegion({ domain, demand }: FlatProblem): boolean {
  return !demand && !('lines' in domain);
}

/** A point of a certificate; `weight` is its share of the heaviest. */
export interface WeightedPlanePoint extends PlanePoint {
  weight: number;
}

export interface Scene {
  flatProblem: FlatProblem;
  /** Null before anything is solved: the domain is then not shaded as a gap. */
  circles: FlatCircle[] | null;
  /** By point of the demand. Null while there are no circles to judge. */
  covered: Uint8Array | null;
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

export interface BaseMap {
  coasts: Float64Array[];
  borders: Float64Array[];
}

/** What lies under a plan on the globe. */
export interface MapLayers {
  /** Null until they have loaded. */
  outlines: BaseMap | null;
  tiles: {
    draw(context: CanvasRenderingContext2D, chart: FlatProblem['chart'], view: Viewport, mayLoad: boolean): void;
  } | null;
  credit: string | null;
}

export interface Drawing {
  map?: MapLayers | null;
  context: CanvasRenderingContext2D;
  scene: Scene;
  view: Viewport;
  palette: Palette;
  /** `moving` leaves out what is slow. */
  detail: 'full' | 'moving';
}
