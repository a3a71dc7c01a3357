import Flatbush from 'flatbush';

/** The boxes of edges given as x0, y0, x1, y1 each. There must be at least one. */
export function indexEdges(edges: Float64Array): Flatbush {
  const index = new Flatbush(edges.length / 4);
  for (let at = 0; at < edges.length; at += 4) {
    index.add(
      Math.min(edges[at], edges[at + 2]),
      Math.min(edges[at + 1], edges[at + 3]),
      Math.max(edges[at], edges[at + 2]),
      Math.max(edges[at + 1], edges[at + 3]),
    );
  }
  index.finish();
  return index;
}
