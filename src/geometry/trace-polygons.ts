import { compareCoordinates, turn } from './rings.js';
import type { Ring } from './shape.js';
import type { Subdivision } from './sweep.js';

/** Directed edges between numbered vertices: from, to, from, to, … */
type Boundary = number[];

/**
 * The places that the rings wind about `depth` times or more, in canonical form: each part has a connected interior,
 * each ring is simple, starts at its least vertex and turns at every vertex, and holes and parts are sorted.
 */
export function tracePolygons(subdivision: Subdivision, depth: number): Ring[][] {
  const splitIntoLoops = loopSplitter(subdivision.xs.length);
  const parts = boundariesOfParts(subdivision, depth).map((boundary) =>
    splitIntoLoops(boundary)
      .map((loop) => canonicalRing(loop, subdivision))
      .sort((a, b) => Number(isOuter(b)) - Number(isOuter(a)) || compareCoordinates(a, b)),
  );
  return parts.sort((a, b) => compareCoordinates(a[0], b[0]));
}

function boundariesOfParts({ pieces, sameGaps, gapCount }: Subdivision, depth: number): Boundary[] {
  const parent = Uint32Array.from({ length: gapCount }, (_, gap) => gap);
  function root(gap: number): number {
    while (parent[gap] !== gap) gap = parent[gap] = parent[parent[gap]];
    return gap;
  }
  for (const [a, b] of sameGaps) parent[root(a)] = root(b);
  for (const { windingAbove, windingBelow, gapAbove, gapBelow } of pieces) {
    if (windingAbove >= depth && windingBelow >= depth) parent[root(gapAbove)] = root(gapBelow);
  }

  const boundaries = new Map<number, Boundary>();
  for (const { from, to, windingAbove, windingBelow, gapAbove, gapBelow } of pieces) {
    const insideAbove = windingAbove >= depth;
    if (insideAbove === windingBelow >= depth) continue;
    const part = root(insideAbove ? gapAbove : gapBelow);
    const boundary = boundaries.get(part) ?? boundaries.set(part, []).get(part)!;
    if (insideAbove) boundary.push(from, to);
    else boundary.push(to, from);
  }
  return [...boundaries.values()];
}

/**
 * Walks a part's boundary and cuts off a loop whenever it meets its own path. Two loops about a connected interior
 * share one vertex at most, so the choices made on the way do not matter.
 */
function loopSplitter(vertexCount: number): (boundary: Boundary) => number[][] {
  const unusedEdge = new Int32Array(vertexCount).fill(-1);
  const placeOnPath = new Int32Array(vertexCount).fill(-1);
  return (boundary) => {
    const otherEdge = new Int32Array(boundary.length);
    for (let edge = 0; edge < boundary.length; edge += 2) {
      otherEdge[edge] = unusedEdge[boundary[edge]];
      unusedEdge[boundary[edge]] = edge;
    }
    const loops: number[][] = [];
    const path: number[] = [];
    for (let start = 0; start < boundary.length; start += 2) {
      for (let vertex = boundary[start]; unusedEdge[vertex] >= 0;) {
        const edge = unusedEdge[vertex];
        unusedEdge[vertex] = otherEdge[edge];
        placeOnPath[vertex] = path.push(vertex) - 1;
        vertex = boundary[edge + 1];
        if (placeOnPath[vertex] < 0) continue;
        const loop = path.splice(placeOnPath[vertex]);
        for (const visited of loop) placeOnPath[visited] = -1;
        loops.push(loop);
      }
    }
    return loops;
  };
}

function canonicalRing(loop: number[], { xs, ys }: Subdivision): Ring {
  const first = loop.indexOf(loop.reduce((least, vertex) => Math.min(least, vertex)));
  const coordinates = new Float64Array(2 * loop.length);
  let length = 0;
  for (let i = first; i < first + loop.length; i++) {
    const before = loop[(i + loop.length - 1) % loop.length];
    const vertex = loop[i % loop.length];
    const after = loop[(i + 1) % loop.length];
    if (turn(xs[before], ys[before], xs[vertex], ys[vertex], xs[after], ys[after]) !== 0) {
      coordinates[length++] = xs[vertex];
      coordinates[length++] = ys[vertex];
    }
  }
  return coordinates.slice(0, length);
}

/** A simple ring turns at its least vertex the way it turns as a whole. */
function isOuter(ring: Ring): boolean {
  return turn(ring[ring.length - 2], ring[ring.length - 1], ring[0], ring[1], ring[2], ring[3]) > 0;
}
