import Flatbush from 'flatbush';
import { boxOfRings } from './bounds.js';
import type { Chart, FlatCircle } from './chart.js';
import { indexEdges } from './edge-index.js';
import { edgeLocator } from './locate.js';
import { GLOBE_SLACK, projectRing } from './project-ring.js';
import { distanceToEdge, edgesOf, nearestShare, signedArea, turn } from './rings.js';
import type { Box, FlatShape, Ring } from './shape.js';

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

/** Up to this many edges, a scan finds the nearest sooner than the index does. */
const FEW_EDGES = 32;

export function regionOf(shape: FlatShape, chart: Chart): Region {
  if (shape.type === 'disc') return discRegion(chart.innerCircle(...chart.toPlane([0, 0]), shape.radius));
  const rings = shape.polygons.flat().map((ring) => projectRing(ring, chart));
  const edges = edgesOf(rings);
  const index = indexEdges(edges);
  const locate = edgeLocator(edges);
  const allEdges = index.numItems <= FEW_EDGES ? Array.from({ length: index.numItems }, (_, edge) => edge) : null;

  function edgesThatMayBeNearest(x: number, y: number): number[] {
    const [guess] = index.neighbors(x, y, 1);
    return [guess, ...index.neighbors(x, y, Infinity, distanceToEdge(edges, 4 * guess, x, y))];
  }

  return {
    rings,
    edges,
    disc: null,
    box: boxOfRings(rings),
    area: rings.reduce((sum, ring) => sum + signedArea(ring), 0),
    convex: chart.uniform && rings.length === 1 && turnsLeftOnly(shape.polygons[0][0]),
    slack: chart.uniform ? 0 : GLOBE_SLACK,
    contains: (x, y) => locate(x, y) !== 'outside',
    nearestBoundary: (x, y) => nearestOn(edges, allEdges ?? edgesThatMayBeNearest(x, y), x, y),
    edgesNear: (minX, minY, maxX, maxY) => index.search(minX, minY, maxX, maxY),
  };
}

/** A spatial index of the regions' boxes, each grown by `pad`. There must be at least one. */
export function indexRegions(regions: Region[], pad: number): Flatbush {
  const index = new Flatbush(regions.length);
  for (const { box } of regions) index.add(box.low[0] - pad, box.low[1] - pad, box.high[0] + pad, box.high[1] + pad);
  index.finish();
  return index;
}

function discRegion(disc: FlatCircle): Region {
  const { radius } = disc;
  return {
    rings: [],
    edges: new Float64Array(0),
    disc,
    box: { low: [disc.x - radius, disc.y - radius], high: [disc.x + radius, disc.y + radius] },
    area: Math.PI * radius * radius,
    convex: true,
    slack: 0,
    contains: (x, y) => (x - disc.x) ** 2 + (y - disc.y) ** 2 <= radius * radius,
    nearestBoundary(x, y) {
      const away = Math.hypot(x - disc.x, y - disc.y);
      if (away === 0) return { x: disc.x + radius, y: disc.y, distance: radius };
      const share = radius / away;
      return { x: disc.x + share * (x - disc.x), y: disc.y + share * (y - disc.y), distance: Math.abs(away - radius) };
    },
    edgesNear: () => [],
  };
}

function nearestOn(edges: Float64Array, candidates: number[], x: number, y: number): BoundaryPoint {
  let at = 0;
  let distance = Infinity;
  for (const edge of candidates) {
    const away = distanceToEdge(edges, 4 * edge, x, y);
    if (away < distance) {
      distance = away;
      at = 4 * edge;
    }
  }
  const share = nearestShare(edges, at, x, y);
  if (share === 1) return { x: edges[at + 2], y: edges[at + 3], distance };
  return {
    x: edges[at] + share * (edges[at + 2] - edges[at]),
    y: edges[at + 1] + share * (edges[at + 3] - edges[at + 1]),
    distance,
  };
}

export function turnsLeftOnly(ring: Ring): boolean {
  for (let a = 0; a < ring.length; a += 2) {
    const b = (a + 2) % ring.length;
    const c = (a + 4) % ring.length;
    if (turn(ring[a], ring[a + 1], ring[b], ring[b + 1], ring[c], ring[c + 1]) < 0) return false;
  }
  return true;
}
