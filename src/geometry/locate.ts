import { memoize } from './memoize.js';
import { edgesOf, turn } from './rings.js';
import type { Polygons } from './shape.js';

export type Location = 'inside' | 'boundary' | 'outside';
export type Locator = (x: number, y: number) => Location;

/** Locates points exactly against the edges of closed rings, looking only at the edges of one horizontal band. */
export function edgeLocator(edges: Float64Array): Locator {
  const { bandOf, starts, members } = sortIntoBands(edges);
  return (x, y) => {
    const band = bandOf(y);
    let inside = false;
    for (let member = starts[band]; member < starts[band + 1]; member++) {
      const at = members[member];
      const x0 = edges[at];
      const y0 = edges[at + 1];
      const x1 = edges[at + 2];
      const y1 = edges[at + 3];
      if ((y0 < y && y1 < y) || (y0 > y && y1 > y) || (x0 < x && x1 < x)) continue;
      const straddles = y0 > y !== y1 > y;
      if (x0 > x && x1 > x) {
        if (straddles) inside = !inside;
        continue;
      }
      const side = turn(x0, y0, x1, y1, x, y);
      if (side === 0) return 'boundary';
      if (straddles && side > 0 === y1 > y0) inside = !inside;
    }
    return inside ? 'inside' : 'outside';
  };
}

/** The locator of polygons in their own coordinates, built once for each shape. */
export const locatorOf = memoize((shape: Polygons): Locator => edgeLocator(edgesOf(shape.polygons.flat())));

interface Bands {
  bandOf(y: number): number;
  /** Band b holds the edges whose offsets are members[starts[b]] up to members[starts[b + 1]]. */
  starts: Uint32Array;
  members: Uint32Array;
}

function sortIntoBands(edges: Float64Array): Bands {
  let low = Infinity;
  let high = -Infinity;
  let climb = 0;
  for (let at = 0; at < edges.length; at += 4) {
    low = Math.min(low, edges[at + 1]);
    high = Math.max(high, edges[at + 1]);
    climb += Math.abs(edges[at + 3] - edges[at + 1]);
  }
  // As many bands as put the average edge in three of them.
  const count = Math.ceil(((edges.length / 2) * (high - low)) / climb) || 1;
  const bandsPerUnit = count / (high - low);
  const bandOf = (y: number): number => Math.max(0, Math.min(count - 1, Math.floor((y - low) * bandsPerUnit))) || 0;

  function forEachMembership(visit: (band: number, at: number) => void): void {
    for (let at = 0; at < edges.length; at += 4) {
      const last = bandOf(Math.max(edges[at + 1], edges[at + 3]));
      for (let band = bandOf(Math.min(edges[at + 1], edges[at + 3])); band <= last; band++) visit(band, at);
    }
  }

  const starts = new Uint32Array(count + 1);
  forEachMembership((band) => starts[band]++);
  for (let band = 1; band <= count; band++) starts[band] += starts[band - 1];
  const members = new Uint32Array(starts[count]);
  forEachMembership((band, at) => (members[--starts[band]] = at));
  return { bandOf, starts, members };
}
