import { enclosedBy } from '../../geometry/overlay.js';
import { distanceToEdge, edgesOf, reversed, signedArea } from '../../geometry/rings.js';
import type { Point, Ring } from '../../geometry/shape.js';
import { hasNoArea } from '../../geometry/straighten.js';
import type { Field } from '../field.js';
import { place } from '../wording.js';

export interface PartContext {
  field: Field;
  /** What to call a ring of this part, such as "hole 2 of part 3". */
  nameOf(ring: number): string;
  /** Told of each ring that is left out for having no area. */
  onCollapsed(ring: number): void;
}

/** The polygons that an outer ring and its holes, wound either way, enclose. Refuses rings that leave this in doubt. */
export function checkPart(rings: Ring[], context: PartContext): Ring[][] {
  const directed: Ring[] = [];
  for (const [index, ring] of rings.entries()) {
    if (hasNoArea(ring)) {
      // A figure of eight has no signed area either.
      checkSimple(ring, index, context);
      context.onCollapsed(index);
      if (index === 0) return [];
    } else directed.push(signedArea(ring) > 0 === (index === 0) ? ring : reversed(ring));
  }
  const result = enclosedBy(directed);
  if ('polygons' in result) return result.polygons;

  rings.forEach((ring, index) => checkSimple(ring, index, context));
  const hole = 1 + indexOfLeast(rings.slice(1).map((ring) => least(edgeDistances(ring, result.fault))));
  return context.field.fail(
    `has a hole that leaves its outer ring or overlaps another hole: ${context.nameOf(hole)}, at ` +
      `${place(result.fault)}. Move the hole inside, or make it a part of its own if it is an area to cover.`,
    'INVALID_GEOMETRY',
    result.fault,
  );
}

function checkSimple(ring: Ring, index: number, { field, nameOf }: PartContext): void {
  const result = enclosedBy([signedArea(ring) < 0 ? reversed(ring) : ring]);
  if ('polygons' in result || liesOnOneLine(ring)) return;
  const distances = edgeDistances(ring, result.fault);
  const first = indexOfLeast(distances);
  const second = indexOfLeast(distances.with(first, Infinity));
  field.fail(
    `crosses itself at ${place(result.fault)}, on the edges that leave vertices ${Math.min(first, second) + 1} and ` +
      `${Math.max(first, second) + 1} of ${nameOf(index)}, so its inside is ambiguous. ` +
      'List the vertices in their order along the boundary, or split the ring there into two parts.',
    'INVALID_GEOMETRY',
    result.fault,
  );
}

/** But for rounding, which may make such a ring cross itself. */
function liesOnOneLine(ring: Ring): boolean {
  const edges = edgesOf([ring]);
  for (let at = 0; at < edges.length; at += 4) {
    const fan = Float64Array.of(ring[0], ring[1], ...edges.subarray(at, at + 4));
    if (!hasNoArea(fan)) return false;
  }
  return true;
}

function edgeDistances(ring: Ring, [x, y]: Point): number[] {
  const edges = edgesOf([ring]);
  return Array.from({ length: edges.length / 4 }, (_, edge) => distanceToEdge(edges, 4 * edge, x, y));
}

function least(values: number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

function indexOfLeast(values: number[]): number {
  return values.indexOf(least(values));
}
