import type { Objective } from '../../../kernels/deficit/objective.js';
import type { Layout } from '../../../kernels/layout.js';
import { between, earlyRank, pickWeighted, type Random } from '../../../kernels/sampling.js';
import { type Gap, gapsOf, usefulnessOf } from '../gaps.js';
import { randomPoint, symmetricStart } from './starts.js';

/** A local minimum, with what the moves want to know of it. */
export class Basin {
  private knownGaps?: Gap[];
  private knownOrder?: number[];

  constructor(
    readonly objective: Objective,
    readonly centers: Float64Array,
    readonly value: number,
  ) {}

  get layout(): Layout {
    return { kinds: this.objective.kinds, centers: this.centers };
  }

  /** A place in a gap, the wider the likelier; anywhere in the domain if there is none. */
  someGap(random: Random): [number, number] {
    this.knownGaps ??= gapsOf(this.objective, this.centers);
    if (this.knownGaps.length === 0) return randomPoint(this.objective.scene.domain, random);
    const { x, y } = pickWeighted(this.knownGaps, ({ size }) => size * size, random);
    return [x, y];
  }

  /** The circles, from the one that does least for its size to the one that does most. */
  get byUsefulness(): number[] {
    if (this.knownOrder) return this.knownOrder;
    const usefulness = usefulnessOf(this.objective, this.centers).map((area, i) => area / this.radiusOf(i) ** 2);
    return (this.knownOrder = this.objective.kinds.map((_, i) => i).sort((a, b) => usefulness[a] - usefulness[b]));
  }

  radiusOf(circle: number): number {
    return this.objective.discs.radii[circle];
  }
}

/** Changes `centers`, a copy of the basin's. Returns false if it does not apply. */
type Move = (basin: Basin, centers: Float64Array, random: Random) => boolean;

function someCircle(basin: Basin, random: Random): number {
  return Math.floor(random() * basin.objective.movable);
}

function nudge(centers: Float64Array, circle: number, reach: number, random: Random): void {
  centers[2 * circle] += between(-reach, reach, random);
  centers[2 * circle + 1] += between(-reach, reach, random);
}

const relocate: Move = (basin, centers, random) => {
  const circle = basin.byUsefulness[earlyRank(basin.objective.movable, random)];
  centers.set(basin.someGap(random), 2 * circle);
  nudge(centers, circle, 0.1 * basin.radiusOf(circle), random);
  return true;
};

const shakeAll: Move = (basin, centers, random) => {
  const strength = between(0.2, 0.9, random);
  for (let i = 0; i < basin.objective.movable; i++) nudge(centers, i, strength * basin.radiusOf(i), random);
  return true;
};

const shakeNearGap: Move = (basin, centers, random) => {
  const [x, y] = basin.someGap(random);
  const reach = between(1.5, 4, random);
  for (let i = 0; i < basin.objective.movable; i++) {
    const radius = basin.radiusOf(i);
    if (Math.hypot(centers[2 * i] - x, centers[2 * i + 1] - y) < reach * radius) nudge(centers, i, radius, random);
  }
  return true;
};

/** Slides a strip of circles along the line through two that are near each other, as a row slips in a lattice. */
const slideStrip: Move = (basin, centers, random) => {
  const { movable } = basin.objective;
  if (movable < 4) return false;
  const circle = someCircle(basin, random);
  const [x, y] = centers.subarray(2 * circle);
  const distanceTo = (i: number): number => Math.hypot(centers[2 * i] - x, centers[2 * i + 1] - y);
  const radius = basin.radiusOf(circle);
  const partner = pickWeighted(
    basin.objective.kinds.map((_, i) => i),
    (i) => Number(distanceTo(i) > radius / 2 && distanceTo(i) < 2 * radius),
    random,
  );
  const angle = Math.atan2(centers[2 * partner + 1] - y, centers[2 * partner] - x);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const width = random() < 0.5 ? 0.7 * radius : radius / random();
  const slide = between(0.6, 1.5, random) * radius;
  for (let i = 0; i < movable; i++) {
    const across = (centers[2 * i + 1] - y) * cos - (centers[2 * i] - x) * sin;
    if (across < -0.7 * radius || across > width) continue;
    centers[2 * i] += slide * cos;
    centers[2 * i + 1] += slide * sin;
  }
  return true;
};

/** A circle trades places with a smaller one, and the other small ones that it would bury go along. */
const trade: Move = (basin, centers, random) => {
  const { kinds } = basin.objective;
  const smallest = kinds[kinds.length - 1];
  if (kinds[0] === smallest) return false;
  const large = Math.floor(random() * kinds.indexOf(smallest));
  const firstSmaller = kinds.lastIndexOf(kinds[large]) + 1;
  const small = Math.floor(between(firstSmaller, kinds.length, random));
  const [fromX, fromY] = basin.centers.subarray(2 * large);
  const [toX, toY] = basin.centers.subarray(2 * small);
  const buried = random() * basin.radiusOf(large);
  for (let i = firstSmaller; i < kinds.length; i++) {
    const [dx, dy] = [centers[2 * i] - toX, centers[2 * i + 1] - toY];
    if (Math.hypot(dx, dy) <= buried) centers.set([fromX - dx, fromY - dy], 2 * i);
  }
  centers.set([toX, toY], 2 * large);
  return true;
};

const mirror: Move = (basin, centers, random) => {
  const { scene, scale } = basin.objective;
  const copy = symmetricStart(scene, scale, () => basin.layout, random);
  if (copy) centers.set(copy.centers);
  return copy !== null;
};

const MOVES = [
  { move: relocate, weight: 4 },
  { move: shakeAll, weight: 2 },
  { move: shakeNearGap, weight: 2 },
  { move: slideStrip, weight: 1 },
  { move: trade, weight: 2 },
  { move: mirror, weight: 1 },
];

/** Centers from which a descent may reach a neighbouring basin. */
export function hopFrom(basin: Basin, random: Random): Float64Array {
  const centers = basin.centers.slice();
  for (;;) {
    const { move } = pickWeighted(MOVES, ({ weight }) => weight, random);
    if (move(basin, centers, random)) return centers;
  }
}
