// A problem as the core takes it: plain data, already read and mended. `checkForm` refuses any other.

/** A covering counts if it holds with radii larger by this share. Bounds hold under the same allowance. */
export const TOLERANCE = 1e-9;

/** [x, y], [x, y, z, …], or [lon, lat] in degrees on the globe, where lengths are metres. */
export type Point = number[];
export type SpaceName = 'plane' | 'globe' | 'solid' | `solid${4 | 5 | 6 | 7 | 8}`;
export const dimensionOf = (space: SpaceName): number => (space.startsWith('solid') ? Number(space[5] ?? 3) : 2);
export type Box = { low: Point; high: Point };

/** Each ring is x0, y0, x1, y1, … with the inside to its left. On the globe its edges are straight in degrees. */
export type Polygons = { type: 'polygons'; polygons: Float64Array[][] };
/** About the origin. */
export type Round = { type: 'disc'; radius: number } | { type: 'ball'; radius: number; dimension: number };
/** Convex. Each face lists the indices of all the vertices on it, rising. */
export type Polytope = { type: 'polytope'; vertices: Point[]; faces: number[][] };
export type Shape = Polygons | Round | Polytope;
/** In rising order, with `dimension` coordinates each. */
export type Points = { type: 'points'; dimension: number; coordinates: Float64Array; weights: Float64Array };
/** Open paths, written as rings are. */
export type Lines = { type: 'lines'; lines: Float64Array[] };
export type DomainShape = Shape | Points | Lines;

/** `inside` is strictly inside. `crossing` is also the answer wherever there is doubt. */
export type Side = 'inside' | 'outside' | 'crossing';

/** A closed shape. Polygons, polytopes and points answer exactly. Lines contain what lies within a rounding of them. */
export interface Region {
  readonly box: Box;
  contains(point: Point): boolean;
  sideOf(cell: Box): Side;
}

export type Circle = { center: Point; radius: number };
/** `cost` is its price, or else its area or volume. `limit` may be Infinity. */
export type Kind = { radius: number; cost: number; limit: number };
export type Site = { center: Point; name?: string; price?: number; maxRadius?: number };
/** A point lies in the domain, and so does a shape of the domain's own type, unless both are polytopes. */
export type Zone = { shape: Shape; k: number } | { point: Point; k: number };

export interface Problem {
  domain: { space: SpaceName; shape: DomainShape; measure: number };
  parameters: {
    /** Largest first. */
    kinds: Kind[];
    k: number;
    priced: boolean;
    /** The least distance between new centers, by their two kinds. */
    separation: number[][] | null;
    zones: Zone[];
    centers: 'DOMAIN' | 'ANYWHERE';
    existing: Circle[];
    /** Where there are sites, `centers`, `forbidden` and `within` have no effect. */
    sites: Site[] | null;
    forbidden: Shape[];
    /** Holds the centers, which `centers` then leaves free. */
    within?: Shape;
    /** Any of these asks for less than all, of which the core says nothing. */
    circles?: number;
    budget?: number;
    share?: number;
  };
}

/** What a true claim shows of every covering. Only these reach the bound. */
export type Fact =
  /** Σ count · capacity ≥ demand. */
  | { capacities: number[]; demand: number }
  /** Some count is above that of this mix. */
  | { exceeds: number[] }
  /** It costs at least this; Infinity where there is no covering. */
  | { cost: number };

export function isPartial({ parameters: { circles, budget, share } }: Problem): boolean {
  return (circles ?? budget ?? share) !== undefined;
}

export function hasInterior(shape: DomainShape): shape is Shape {
  return shape.type !== 'points' && shape.type !== 'lines';
}

export function pointAt({ dimension, coordinates }: Points, index: number): Point {
  const at = dimension * index;
  return dimension === 2 ? [coordinates[at], coordinates[at + 1]] : [...coordinates.subarray(at, at + dimension)];
}

/** Below 0 where the first comes before the second. */
export function order(a: Point, b: Point): number {
  return a.reduce((first, value, axis) => first || value - b[axis], 0);
}

export function takes({ maxRadius = Infinity }: Site, { radius }: Kind): boolean {
  return radius <= maxRadius;
}

export function sum<T>(items: T[], term: (item: T, index: number) => number): number {
  return items.reduce((total, item, index) => total + term(item, index), 0);
}

/** Computes once for each object, which must not change. */
export function once<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key) as Value;
}
