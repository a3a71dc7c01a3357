import type { DomainInput } from '../problem/input.js';

type Polygons = number[][][][];

const MOST_VERTICES = 400;
/** The first try keeps vertices this share of the domain's width apart. */
const FINEST_SPACING = 1 / 500;

/** The same domain with few enough vertices for a thumbnail. Its rings may cross, so it is only for drawing. */
export function outlineOf(input: DomainInput): DomainInput {
  const { points, lines, coordinates } = input;
  if (points) return { points: sample(points, MOST_VERTICES).map(({ position }) => ({ position })), coordinates };
  if (lines) return { lines: thinLines(lines), coordinates };
  const polygons = input.polygons ?? (input.polygon && [[input.polygon]]);
  if (!polygons || vertexCount(polygons) <= MOST_VERTICES) return input;
  let best = polygons;
  for (let spacing = FINEST_SPACING * widthOf(polygons); vertexCount(best) > MOST_VERTICES; spacing *= 1.5) {
    const thinned = thin(polygons, spacing);
    if (thinned.length === 0) break;
    best = thinned;
  }
  return { polygons: capped(best), coordinates };
}

/** Every so many lines, each with its ends and its share of the vertices between. */
function thinLines(lines: number[][][]): number[][][] {
  const kept = sample(lines, MOST_VERTICES);
  const share = MOST_VERTICES / kept.reduce((count, line) => count + line.length, 0);
  return kept.map((line) => [...sample(line.slice(0, -1), Math.ceil(share * line.length)), line[line.length - 1]]);
}

/** Drops the vertices that follow the last kept one too closely, and the rings of which too little is then left. */
function thin(polygons: Polygons, spacing: number): Polygons {
  return polygons
    .map((rings) => rings.map((ring) => thinRing(ring, spacing)))
    .filter(([outer]) => outer.length >= 3)
    .map((rings) => rings.filter((ring) => ring.length >= 3));
}

function thinRing(ring: number[][], spacing: number): number[][] {
  const kept = [ring[0]];
  for (const vertex of ring) {
    const last = kept[kept.length - 1];
    if (Math.hypot(vertex[0] - last[0], vertex[1] - last[1]) >= spacing) kept.push(vertex);
  }
  return kept;
}

/** For a scatter of specks, which all vanish at the same spacing: every so many parts, with a few vertices each. */
function capped(polygons: Polygons): Polygons {
  if (vertexCount(polygons) <= MOST_VERTICES) return polygons;
  const parts = sample(polygons, MOST_VERTICES / 4);
  return parts.map(([outer]) => [sample(outer, Math.floor(MOST_VERTICES / parts.length))]);
}

function sample<T>(items: T[], most: number): T[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, index) => items[Math.floor((index * items.length) / most)]);
}

/** The width of the widest part, since a domain cut at the antimeridian has parts 360° apart. */
function widthOf(polygons: Polygons): number {
  let width = 0;
  for (const [outer] of polygons) {
    for (const [x, y] of outer) width = Math.max(width, Math.hypot(x - outer[0][0], y - outer[0][1]));
  }
  return width;
}

function vertexCount(polygons: Polygons): number {
  return polygons.flat().reduce((count, ring) => count + ring.length, 0);
}
