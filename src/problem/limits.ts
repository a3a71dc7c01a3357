/** What kcover accepts. docs/inputs.md lists the same figures. */
export const LIMITS = {
  k: 1000,
  radii: 16,
  dimensions: 8,
  /** Estimated from the domain's size before a run; also the most existing circles, and the most in a file. */
  circles: 1_000_000,
  /** In the inverse question, where all circles move at once. */
  inverseCircles: 10_000,
  /** The same with free centers in space, where lattices serve large counts. */
  inverseBalls: 1_000_000,
  sites: 1_000_000,
  points: 2_000_000,
  weight: 1e15,
  curvePoints: 1000,
  zones: 10_000,
  forbiddenAreas: 10_000,
  vertices: 1_000_000,
  /** In one area. A full circle in a file is two. */
  arcs: 10_000,
  polytopeVertices: 1000,
  polytopeFaces: 10_000,
  textLength: 200_000_000,
  /** Of a binary file, and of all that an archive unpacks to. */
  fileBytes: 300_000_000,
  archiveFiles: 10_000,
  /** In a layer or a sheet. */
  cells: 30_000_000,
  /** Of a coordinate system's well-known text. */
  systemLength: 20_000,
  nameLength: 1000,
  /** Volumes, and the products in exact predicates, stay far from overflow and underflow within these. */
  smallestLength: 1e-30,
  largestLength: 1e30,
  price: 1e15,
  /** In widths of the domain. */
  smallestRadius: 1e-8,
  largestRadius: 1e6,
  /** How many of its own widths a domain may lie from the origin. */
  offset: 1e8,
  /** A domain's area over its width squared, or its volume over its width cubed. */
  thinness: 1e-12,
  /** Metres from a domain's middle to its farthest point. */
  globeReach: 6_500_000,
  smallestGlobeRadius: 0.01,
  largestGlobeRadius: 3_000_000,
  /** Seconds: two weeks. */
  timeLimit: 1_209_600,
  threads: 256,
  steps: 32,
} as const;
