import type { Rule } from '../../../../problem/certificate.js';
import type { Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import { kindsAmong, type Placed } from '../program/level-program.js';

/** A box that holds `count` circles and a fraction. */
export interface FractionalBox extends Pick<Rule, 'kinds' | 'box' | 'count'> {
  /** How far circles must move to bring the box down to `count`, and up to the next. */
  down: number;
  up: number;
  score: number;
}

const STARTS = 30;
const MOVES = 60;
/** In radii: moving a circle farther than this counts as no harder. */
const FARTHEST = 0.5;
const BINS = 24;
/** Smaller fractions come from the barrier, not from the geometry. */
const NOISE = 0.01;

/**
 * The box whose count is hardest to make whole in either direction, by local search from random boxes. The level
 * cannot tell good splits from bad, since it often stays at exactly 1 until a case is all but refuted.
 */
export function* fractionalBox(
  space: ProofSpace,
  circles: Placed[],
  random: () => number,
): Steps<FractionalBox | null> {
  const kinds = kindsAmong(circles);
  const groups = kinds.length > 1 ? kinds.flatMap((kind) => [[kind], kinds]) : [kinds];
  const byGroup = groups.map((group) => new KindGroup(space, group, circles));
  let best: FractionalBox | null = null;
  for (let start = 0; start < STARTS && circles.length > 0; start++) {
    const found = byGroup[start % byGroup.length].climb(random);
    if (found.score > (best?.score ?? 0)) best = found;
    yield* space.pause();
  }
  return best;
}

/** The circles of some kinds. */
class KindGroup {
  private readonly members: Placed[];
  private readonly dimension: number;
  /** Each member's coordinates, as lengths, and its amount. */
  private readonly table: Float64Array;
  /** The amounts inside and outside a box, by the root of their distance from its sides. */
  private readonly inner = new Float64Array(BINS + 1);
  private readonly outer = new Float64Array(BINS + 1);

  constructor(
    private readonly space: ProofSpace,
    private readonly kinds: number[],
    circles: Placed[],
  ) {
    this.members = circles.filter((circle) => kinds.includes(circle.kind));
    this.dimension = space.origin.length;
    this.table = new Float64Array(
      this.members.flatMap(({ center, amount }) => [
        ...center.map((value, axis) => value * space.scales[axis]),
        amount,
      ]),
    );
  }

  climb(random: () => number): FractionalBox {
    const { space, dimension } = this;
    const { center, reach } = this.pick(random());
    const size = Math.min(reach, 2 * space.grain);
    const sides = [...center, ...center].map((value, side) => {
      const length = size * (0.1 + 1.5 * random() ** 2);
      return this.moved(side, value, side < dimension ? -length : length);
    });
    let best = this.assess(sides, size);
    for (let move = 0; move < MOVES; move++) {
      const side = Math.floor(random() * sides.length);
      const axis = side % dimension;
      // Where no box holds a fraction worth the name, the circles are nearly whole and only fine moves can part them.
      const length = (random() < 0.5 ? -size : size) * (best.score < 1e-6 ? 1e-4 : 0.015) ** random();
      const box = best.box.with(side, this.moved(side, best.box[side], length));
      if (box[axis] >= box[axis + dimension]) continue;
      const trial = this.assess(box, size);
      if (trial.score > best.score) best = trial;
    }
    return best;
  }

  /** In proportion to the amounts. */
  private pick(share: number): Placed {
    let rest = share * this.members.reduce((sum, member) => sum + member.amount, 0);
    return this.members.find((member) => (rest -= member.amount) <= 0) ?? this.members[0];
  }

  /** A side that leaves the box of all centers goes to one place beyond it, so that mirrors map it to its opposite. */
  private moved(side: number, from: number, length: number): number {
    const { space } = this;
    const axis = side % this.dimension;
    const extent = Math.max(-space.centers.box.low[axis], space.centers.box.high[axis]);
    const value = Math.min(Math.max(from, -extent), extent) + length / space.scales[axis];
    if (Math.abs(value) < extent) return space.shortened(value, axis, Math.abs(length) / 5);
    return (
      Math.sign(value) *
      space.shortened(2 * extent + space.grain / space.scales[axis], axis, extent * space.scales[axis])
    );
  }

  private assess(box: number[], size: number): FractionalBox {
    const { table, dimension, inner, outer } = this;
    const sides = box.map((value, side) => value * this.space.scales[side % dimension]);
    const perLength = 1 / (FARTHEST * size);
    inner.fill(0);
    outer.fill(0);
    for (let at = 0; at < table.length; at += dimension + 1) {
      let depth = Infinity;
      for (let axis = 0; axis < dimension; axis++)
        depth = Math.min(depth, table[at + axis] - sides[axis], sides[axis + dimension] - table[at + axis]);
      const bin = Math.min(BINS, Math.floor(BINS * Math.sqrt(Math.abs(depth) * perLength)));
      (depth >= 0 ? inner : outer)[bin] += table[at + dimension];
    }
    this.space.charge(4 * table.length + 500);
    const inside = inner.reduce((sum, amount) => sum + amount, 0);
    const count = Math.floor(inside);
    const down = haul(inner, inside - count - NOISE);
    const up = haul(outer, count + 1 - inside - NOISE);
    return { kinds: this.kinds, box, count, down, up, score: Math.min(down, up) ** 2 * Math.max(down, up) };
  }
}

/** The least effort to carry this amount across a box's sides, nearest circles first. */
function haul(bins: Float64Array, amount: number): number {
  let effort = 0;
  for (let bin = 0; bin < BINS && amount > 0; bin++) {
    const carried = Math.min(amount, bins[bin]);
    effort += carried * ((bin + 0.5) / BINS) ** 2;
    amount -= carried;
  }
  return effort + Math.max(amount, 0);
}
