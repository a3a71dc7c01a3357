import type { Chart } from '../chart.js';
import { indexEdges } from '../edge-index.js';
import { edgeLocator, locatorOf } from '../locate.js';
import { GLOBE_SLACK, projectRing } from '../project-ring.js';
import type { BoundaryPoint, Region } from '../region.js';
import { boxOfRings, distanceToEdge, edgesOf, nearestShare, pointsOf, signedArea, turn } from '../rings.js';
import type { Box, Point, Polygons, Ring } from '../shape.js';
import type { FlatGeometry } from './geometry.js';

/** Up to this many edges, a scan finds the nearest sooner than the index does. */
const FEW_EDGES = 32;

export class PolygonsGeometry implements FlatGeometry {
  readonly dimension = 2;

  constructor(private readonly shape: Polygons) {}

  private get rings(): Ring[] {
    return this.shape.polygons.flat();
  }

  box(): Box {
    return boxOfRings(this.shape.polygons.map(([outer]) => outer));
  }

  measure(): number {
    return this.rings.reduce((sum, ring) => sum + signedArea(ring), 0);
  }

  isConvex(): boolean {
    const { rings } = this;
    return rings.length === 1 && turnsLeftOnly(rings[0]);
  }

  corners(): Point[] {
    return this.rings.flatMap(pointsOf);
  }

  reach(): number {
    return this.corners().reduce((most, [x, y]) => Math.max(most, Math.hypot(x, y)), 0);
  }

  contains([x, y]: Point): boolean {
    return locatorOf(this.shape)(x, y) !== 'outside';
  }

  depth(point: Point): number {
    return (this.contains(point) ? 1 : -1) * this.nearestBoundary(point).distance;
  }

  nearestPoint(point: Point): Point {
    if (this.contains(point)) return point;
    const { x, y } = this.nearestBoundary(point);
    return [x, y];
  }

  polygonsAbout(): Ring[][] {
    return this.shape.polygons;
  }

  region(chart: Chart): Region {
    const rings = this.rings.map((ring) => projectRing(ring, chart));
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
      convex: chart.uniform && this.isConvex(),
      slack: chart.uniform ? 0 : GLOBE_SLACK,
      contains: (x, y) => locate(x, y) !== 'outside',
      nearestBoundary: (x, y) => nearestOn(edges, allEdges ?? edgesThatMayBeNearest(x, y), x, y),
      edgesNear: (minX, minY, maxX, maxY) => index.search(minX, minY, maxX, maxY),
    };
  }

  /** It looks at every edge. For many points, ask a `region`. */
  private nearestBoundary([x, y]: Point): BoundaryPoint {
    const edges = edgesOf(this.rings);
    return nearestOn(edges, [...Array(edges.length / 4).keys()], x, y);
  }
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

function turnsLeftOnly(ring: Ring): boolean {
  for (let a = 0; a < ring.length; a += 2) {
    const b = (a + 2) % ring.length;
    const c = (a + 4) % ring.length;
    if (turn(ring[a], ring[a + 1], ring[b], ring[b + 1], ring[c], ring[c + 1]) < 0) return false;
  }
  return true;
}
