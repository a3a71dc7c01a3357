import type { Point } from '../../geometry/shape.js';
import { unit } from '../../geometry/vector.js';

/** Uniform in [0, 1). */
export type Random = () => number;

export function pick<T>(items: T[], random: Random): T {
  return items[Math.floor(random() * items.length)];
}

export function between(low: number, high: number, random: Random): number {
  return low + (high - low) * random();
}

/** A rank below `count`, from 0; rank r comes up about 1 / (r + 1) as often as rank 0 does. */
export function earlyRank(count: number, random: Random): number {
  return Math.floor((count + 1) ** random()) - 1;
}

export function pickWeighted<T>(items: T[], weightOf: (item: T) => number, random: Random): T {
  let left = random() * items.reduce((sum, item) => sum + weightOf(item), 0);
  return items.find((item) => (left -= weightOf(item)) < 0) ?? items[items.length - 1];
}

export function shuffled<T>(items: T[], random: Random): T[] {
  const keys = items.map(() => random());
  return items
    .map((_, index) => index)
    .sort((a, b) => keys[a] - keys[b])
    .map((index) => items[index]);
}

export function randomDirection(dimension: number, random: Random): Point {
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return unit(Array.from({ length: dimension }, normal));
}
