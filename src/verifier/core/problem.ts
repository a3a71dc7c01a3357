// A problem as the core takes it: plain data, already read and mended. `checkForm` refuses any other.

/** A covering counts if it holds with radii larger by this share. Bounds hold under the same allowance. */
export const TOLERANCE = 1e-9;

/** [x, y], [x, y, z], or [lon, lat] in degrees on the globe, where lengths are metres. */
export type Point = number[];
export type SpaceName = 'plane' | 'globe' | 'solid';
export type Box = { low: Point; high: Point };

/** Each ring is x0, y0, x1, y1, … with the inside to its left. On the globe its edges are straight in degrees. */
export type Polygons = { type: 'polygons'; polygons: Float64Array[][] };
/** About the origin. */
export type Round = { type: 'disc'; radius: number } | { type: 'ball'; radius: number };
/** Convex. Faces are triangles of vertex indices, counterclockwise seen from outside. */
export type Polytope = { type: 'polytope'; vertices: Point[]; faces: number[][] };
export type Shape = Polygons | Round | Polytope;

export type Circle = { center: Point; radius: number };
/** `cost` is its price, or else its area or volume. `limit` may be Infinity. */
export type Kind = { radius: number; cost: number; limit: number };
export type Site = { center: Point; name?: string; price?: number; maxRadius?: number };
/** A point lies in the domain, and so does a shape of the domain's own type, unless both are polytopes. */
export type Zone = { shape: Shape; k: number } | { point: Point; k: number };

export interface Problem {
  domain: { space: SpaceName; shape: Shape; measure: number };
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
    /** Where there are sites, `centers` and `forbidden` have no effect. */
    sites: Site[] | null;
    forbidden: Shape[];
  };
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
