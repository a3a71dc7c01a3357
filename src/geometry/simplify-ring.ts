import { distanceToEdge } from './rings.js';
import type { Ring } from './shape.js';

/** Every so many vertices one is kept, which bounds the time on a ring that splits unevenly. */
const LONGEST_RUN = 512;

/** Some of a ring's vertices, such that no other is farther than `tolerance` from the edge that replaces it. */
export function simplifyRing(ring: Ring, tolerance: number): Ring {
  const count = ring.length / 2;
  const kept: number[] = [];

  /** Keeps `from`, and what is needed before `to`. */
  function follow(from: number, to: number): void {
    const end = 2 * (to % count);
    const edge = [ring[2 * from], ring[2 * from + 1], ring[end], ring[end + 1]];
    let farthest = -1;
    let longest = tolerance;
    for (let vertex = from + 1; vertex < to; vertex++) {
      const distance = distanceToEdge(edge, 0, ring[2 * vertex], ring[2 * vertex + 1]);
      if (distance > longest) [farthest, longest] = [vertex, distance];
    }
    if (farthest < 0) return void kept.push(edge[0], edge[1]);
    follow(from, farthest);
    follow(farthest, to);
  }

  const run = Math.min(LONGEST_RUN, Math.floor(count / 3));
  for (let from = 0; from < count; from += run) follow(from, Math.min(count, from + run));
  return Float64Array.from(kept);
}
