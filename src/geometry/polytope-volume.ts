import type { Point, Polytope } from './shape.js';
import { across, minus, norm, unit } from './vector.js';

/** A face's volume in its own dimension, and orthonormal directions along it. */
type Span = { volume: number; basis: Point[] };

/** Each face is the union of pyramids from its first vertex over its own facets. */
export function polytopeVolume({ vertices, faces }: Polytope): number {
  const known = new Map<string, Span>();

  function pyramids(face: number[], rank: number, facets: number[][]): Span {
    const parts = facets
      .filter((facet) => facet[0] !== face[0])
      .map((facet) => {
        const base = spanOf(facet, rank - 1, facets);
        const rise = across(base.basis, minus(vertices[face[0]], vertices[facet[0]]));
        return { volume: (base.volume * norm(rise)) / rank, basis: norm(rise) > 0 ? [...base.basis, unit(rise)] : [] };
      });
    const largest = parts.reduce((best, part) => (part.volume > best.volume ? part : best));
    return { volume: parts.reduce((sum, { volume }) => sum + volume, 0), basis: largest.basis };
  }

  function spanOf(face: number[], rank: number, siblings: number[][]): Span {
    if (rank === 0) return { volume: 1, basis: [] };
    const key = face.join();
    if (!known.has(key))
      known.set(key, pyramids(face, rank, face.length === rank + 1 ? [face.slice(1)] : facetsOf(face, rank, siblings)));
    return known.get(key)!;
  }

  // The last digits are those of square roots that cancel.
  return Number(pyramids([...vertices.keys()], vertices[0].length, faces).volume.toPrecision(14));
}

/** The largest of what a face shares with its siblings. */
function facetsOf(face: number[], rank: number, siblings: number[][]): number[][] {
  const own = new Set(face);
  const shared = siblings.map((other) => other.filter((vertex) => own.has(vertex)));
  const facets: number[][] = [];
  for (const part of shared.filter(({ length }) => length >= rank && length < face.length).sort(bySize))
    if (!facets.some((facet) => part.every((vertex) => facet.includes(vertex)))) facets.push(part);
  return facets;
}

function bySize(a: number[], b: number[]): number {
  return b.length - a.length;
}
