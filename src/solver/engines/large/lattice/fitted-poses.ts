import type { PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { type Pose, SNUG } from './lay-pattern.js';
import type { Pattern } from './patterns.js';

/** Rows are tried with up to this many half steps more or fewer than the regular lattice has. */
const HALF_STEPS = 8;
/** A domain that fills this share of the box along its longest edge is taken for that box. */
const BOX_SHARE = 0.98;

/**
 * Poses of a hexagonal lattice whose first row just covers a side of a convex polygon, the best first. On a rectangle
 * the rows also end on the sides, and are as far apart as their step allows. None for any other pattern or domain.
 */
export function fittedPoses({ scene, boundary }: PreparedScene, { step, shear, height, motif }: Pattern): Pose[] {
  const { domain, chart, areas, kinds, separation } = scene;
  const { radius: given, limit } = kinds[motif[0].kind];
  const isAlone = areas.length === 1 && areas[0].k === 1 && motif.length === 1 && limit === Infinity && !separation;
  if (!isAlone || !chart.uniform || !domain.convex || domain.disc) return [];
  const radius = SNUG * given;
  const scale = chart.scaleAt(0, 0);
  const fits = [0, 1, 2, 3].flatMap((quarter) => {
    const angle = boundary.grain + (quarter * Math.PI) / 2;
    const [left, right] = extentOf(domain.rings[0], angle).map((value) => value / scale);
    const [bottom, top] = extentOf(domain.rings[0], angle + Math.PI / 2).map((value) => value / scale);
    const isBox = domain.area >= BOX_SHARE * (right - left) * (top - bottom) * scale ** 2;
    // Of the two turns along the longest edge, the one that has the domain above it.
    const isOnEdge = quarter % 2 === 0 && liesOnEdge(domain.rings[0], angle + Math.PI / 2, bottom * scale);
    if (isBox ? quarter > 1 : !isOnEdge) return [];
    const regular = Math.round((2 * (right - left)) / step);
    const halves = Array.from({ length: 2 * HALF_STEPS + 1 }, (_, index) => regular + index - HALF_STEPS);
    const steps = isBox ? halves.map((count) => (2 * (right - left)) / count) : [SNUG * step];
    return steps
      .filter((along) => along > radius && along < 2 * radius)
      .map((along) => {
        const margin = Math.sqrt(radius ** 2 - along ** 2 / 4);
        const across = radius + margin;
        const rows = Math.ceil((top - bottom - 2 * margin) / across) + 1;
        const up = (bottom + margin) / across;
        const shift = { x: (left / along + 0.5 - (up * shear) / step) % 1, y: up % 1 };
        const stretch = { x: along / step / SNUG, y: across / height / SNUG };
        return { pose: { angle, shift, stretch }, count: Math.floor(rows * ((right - left) / along + 0.5) + 1e-6) };
      });
  });
  return fits.sort((a, b) => a.count - b.count).map(({ pose }) => pose);
}

function heightsOf(ring: ArrayLike<number>, angle: number): number[] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return Array.from({ length: ring.length / 2 }, (_, vertex) => cos * ring[2 * vertex] + sin * ring[2 * vertex + 1]);
}

function extentOf(ring: ArrayLike<number>, angle: number): number[] {
  const heights = heightsOf(ring, angle).sort((a, b) => a - b);
  return [heights[0], heights.at(-1)!];
}

function liesOnEdge(ring: ArrayLike<number>, angle: number, height: number): boolean {
  return heightsOf(ring, angle).filter((other) => Math.abs(other - height) < 1e-9).length > 1;
}
