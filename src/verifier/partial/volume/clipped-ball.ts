import type { Point } from '../../core/problem.js';
import type { Cut } from './caps.js';

// A cube about the unit ball is clipped, and the ball's part of the cone over each face is summed with its sign. That
// needs only a closed surface, so a vertex that rounding puts on the wrong side costs no more than that rounding.

/** Its edges, six coordinates each and in any order, run anticlockwise about its normal. */
type Face = Cut & { edges: number[] };

const CUBE: Face[] = [0, 1, 2].flatMap((axis) =>
  [1, -1].map((sign) => {
    const turned = (point: Point): Point => point.map((_, at) => point[(at + 3 - axis) % 3]);
    const corner = (at: number): Point => turned([sign, sign * [1, -1, -1, 1][at % 4], [1, 1, -1, -1][at % 4]]);
    const edges = [0, 1, 2, 3].flatMap((at) => [...corner(at), ...corner(at + 1)]);
    return { normal: turned([sign, 0, 0]), offset: 1, edges };
  }),
);

/** The share of the unit ball in three dimensions that the cuts leave, exact but for rounding. */
export function clippedShare(cuts: Cut[]): number {
  let volume = 0;
  for (const face of cuts.reduce(clipped, CUBE))
    for (let at = 0; at < face.edges.length; at += 6) volume += underEdge(face, at);
  return volume / ((4 / 3) * Math.PI);
}

function clipped(faces: Face[], { normal, offset }: Cut): Face[] {
  const [nx, ny, nz] = normal;
  const kept: Face[] = [];
  const lid: number[] = [];
  for (const face of faces) {
    const e = face.edges;
    let beyond = 0;
    for (let at = 0; at < e.length; at += 6) beyond += +(nx * e[at] + ny * e[at + 1] + nz * e[at + 2] - offset > 0);
    if (beyond === 0) kept.push(face);
    if (beyond === 0 || 6 * beyond === e.length) continue;
    const [edges, exits, entries]: number[][] = [[], [], []];
    for (let at = 0; at < e.length; at += 6) {
      const from = nx * e[at] + ny * e[at + 1] + nz * e[at + 2] - offset;
      const to = nx * e[at + 3] + ny * e[at + 4] + nz * e[at + 5] - offset;
      if (from > 0 && to > 0) continue;
      edges.push(e[at], e[at + 1], e[at + 2], e[at + 3], e[at + 4], e[at + 5]);
      if (from <= 0 && to <= 0) continue;
      // From the inner end, so that both faces at an edge find the very same point.
      const inner = to > 0 ? 0 : 3;
      const share = to > 0 ? from / (from - to) : to / (to - from);
      for (let axis = 0; axis < 3; axis++) {
        const value = e[at + inner + axis] + share * (e[at + 3 - inner + axis] - e[at + inner + axis]);
        edges[edges.length - 3 - inner + axis] = value;
        (to > 0 ? exits : entries).push(value);
      }
    }
    for (let at = 0; at < exits.length; at += 3) {
      edges.push(exits[at], exits[at + 1], exits[at + 2], entries[at], entries[at + 1], entries[at + 2]);
      lid.push(entries[at], entries[at + 1], entries[at + 2], exits[at], exits[at + 1], exits[at + 2]);
    }
    kept.push({ normal: face.normal, offset: face.offset, edges });
  }
  if (lid.length > 0) kept.push({ normal, offset, edges: lid });
  return kept;
}

/** The ball's part of the tetrahedron of its center, its foot on the face, and an edge. */
function underEdge({ normal, offset, edges }: Face, at: number): number {
  const x = edges[at];
  const y = edges[at + 1];
  const z = edges[at + 2];
  const dx = edges[at + 3] - x;
  const dy = edges[at + 4] - y;
  const dz = edges[at + 5] - z;
  const length = dx * dx + dy * dy + dz * dz;
  if (!(length > 1e-40)) return 0;
  const start = x * x + y * y + z * z;
  const along = x * dx + y * dy + z * dz;
  const twiceArea = normal[0] * (y * dz - z * dy) + normal[1] * (z * dx - x * dz) + normal[2] * (x * dy - y * dx);
  const height = Math.abs(offset);

  /** Over a stretch outside the ball: its solid angle, less what the face's disc cuts off that sector. */
  function outside(from: number, to: number): number {
    if (from === to) return 0;
    const first = Math.sqrt(start + from * (2 * along + from * length));
    const second = Math.sqrt(start + to * (2 * along + to * length));
    const product = start + (from + to) * along + from * to * length;
    const cross = (to - from) * twiceArea;
    const solidAngle = 2 * Math.atan2(cross, first * second + product + height * (first + second));
    const cap = height < 1 ? (Math.atan2(cross, product - height ** 2) * (1 - height) ** 2 * (2 + height)) / 2 : 0;
    return ((offset < 0 ? -1 : 1) * (solidAngle - cap)) / 3;
  }

  const root = Math.sqrt(Math.max(0, along * along - length * (start - 1)));
  const enters = Math.min(1, Math.max(0, (-along - root) / length));
  const leaves = Math.min(1, Math.max(0, (-along + root) / length));
  if (enters === leaves) return outside(0, 1);
  return outside(0, enters) + ((leaves - enters) * twiceArea * offset) / 6 + outside(leaves, 1);
}
