import type { Scene } from '../../../kernels/scene.js';
import type { Spot } from '../../../kernels/spot.js';
import { coveringRadius, thinnestLattice } from './multiple-lattice.js';
import { MULTIPLE_MOTIFS } from './multiple-motifs.js';

const ROOT_3 = Math.sqrt(3);
/** The search for a thin lattice takes too long for a deeper one. */
const DEEPEST_LATTICE = 10;
/** Circles smaller than this share of their neighbours' radius save too little to be worth placing. */
export const LEAST_RATIO = 0.03;

/** A circle of a pattern's cell. */
export interface Motif extends Spot {
  kind: number;
}

/** A periodic covering of the plane, in the user's lengths: a motif repeated by (step, 0) and (shear, height). */
export interface Pattern {
  step: number;
  shear: number;
  height: number;
  /** The first is of the largest kind. */
  motif: Motif[];
}

/** The cost of covering a unit of area with a pattern. */
export function rateOf({ kinds }: Scene, { step, height, motif }: Pattern): number {
  return motif.reduce((sum, { kind }) => sum + kinds[kind].cost, 0) / (step * height);
}

/** Patterns of the kinds named that cover k times. Those that keep the separations are preferred, if there are any. */
export function patternsOf(scene: Scene, kinds: number[], k: number): Pattern[] {
  const singles = kinds.map((kind) => hexagonal(kind, scene.kinds[kind].radius));
  const pairs = kinds.flatMap((large) =>
    kinds.filter((small) => small > large).flatMap((small) => filledPatterns(scene, large, small)),
  );
  const patterns = [...singles, ...pairs].map((pattern) => stacked(pattern, k));
  // No lattice covers twice more thinly than two hexagonal ones do.
  if (k > 2 && k <= DEEPEST_LATTICE) patterns.push(...multipleLattices(scene, kinds, k));
  patterns.push(...multipleMotifs(scene, kinds, k));
  const separated = patterns.filter((pattern) => keepsApart(scene, pattern));
  return separated.length > 0 ? separated : patterns;
}

function hexagonal(kind: number, radius: number): Pattern {
  const step = ROOT_3 * radius;
  return { step, shear: step / 2, height: 1.5 * radius, motif: [{ kind, x: 0, y: 0 }] };
}

/** Large circles spread out until small ones just fill the holes: thinner than either kind alone at many ratios. */
function filledPatterns({ kinds }: Scene, large: number, small: number): Pattern[] {
  const { radius } = kinds[large];
  const ratio = kinds[small].radius / radius;
  if (ratio < LEAST_RATIO) return [];
  const corner = { kind: large, x: 0, y: 0 };
  const side = radius * (ratio + Math.sqrt(2 - ratio * ratio));
  const square = { step: side, shear: 0, height: side, motif: [corner, { kind: small, x: side / 2, y: side / 2 }] };
  if (ratio > 1 / ROOT_3) return [square];
  const step = 2 * radius * Math.cos(Math.acos((ratio * ROOT_3) / 2) - Math.PI / 3);
  const height = (step * ROOT_3) / 2;
  const holes = [1, 2].map((third) => ({ kind: small, x: (third * step) / 2, y: (third * height) / 3 }));
  return [square, { step, shear: step / 2, height, motif: [corner, ...holes] }];
}

/** Copies shifted along the cell's diagonal: by thirds where that will do, which keeps hexagonal ones farthest apart. */
function stacked(pattern: Pattern, copies: number): Pattern {
  const { step, shear, height } = pattern;
  const parts = pattern.motif.length === 1 ? Math.max(3, copies) : 2 * copies + 1;
  const motif = Array.from({ length: copies }, (_, copy) =>
    pattern.motif.map(({ kind, x, y }) => ({
      kind,
      x: x + (copy / parts) * (step + shear),
      y: y + (copy / parts) * height,
    })),
  );
  return { ...pattern, motif: motif.flat() };
}

const latticesFound = new Map<string, ReturnType<typeof thinnestLattice>>();

function multipleLattices(scene: Scene, kinds: number[], k: number): Pattern[] {
  return kinds.flatMap((kind) => {
    const { radius } = scene.kinds[kind];
    const separation = (1.001 * (scene.separation?.[kind][kind] ?? 0)) / radius;
    const key = `${k} ${separation}`;
    if (!latticesFound.has(key)) latticesFound.set(key, thinnestLattice(k, separation));
    const shape = latticesFound.get(key);
    if (!shape) return [];
    const step = radius / shape.radius;
    return [{ step, shear: step * shape.shear, height: step * shape.height, motif: [{ kind, x: 0, y: 0 }] }];
  });
}

function multipleMotifs(scene: Scene, kinds: number[], depth: number): Pattern[] {
  return MULTIPLE_MOTIFS.filter(({ k }) => k === depth).flatMap(({ k, shear, height, others }) => {
    const spots = [[0, 0], ...others].map(([along, up]) => ({ x: along + up * shear, y: up * height }));
    const radius = coveringRadius(shear, height, k, spots);
    return kinds.map((kind) => {
      const step = scene.kinds[kind].radius / radius;
      const motif = spots.map(({ x, y }) => ({ kind, x: step * x, y: step * y }));
      return { step, shear: step * shear, height: step * height, motif };
    });
  });
}

/** The circles of the cells up to `cells` steps from one. */
export function blockOf({ step, shear, height, motif }: Pattern, cells: number): Motif[] {
  const circles: Motif[] = [];
  for (let row = -cells; row <= cells; row++) {
    for (let column = -cells; column <= cells; column++) {
      for (const { kind, x, y } of motif)
        circles.push({ kind, x: x + column * step + row * shear, y: y + row * height });
    }
  }
  return circles;
}

function keepsApart({ separation }: Scene, pattern: Pattern): boolean {
  if (!separation) return true;
  const block = blockOf(pattern, 2);
  return pattern.motif.every((circle) =>
    block.every((other) => {
      const distance = Math.hypot(other.x - circle.x, other.y - circle.y);
      return distance === 0 || distance >= separation[circle.kind][other.kind];
    }),
  );
}
