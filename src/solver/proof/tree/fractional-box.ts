import type { Rule } from '../../../problem/certificate.js';
import type { Steps } from '../../search/engine.js';
import type { Arena } from '../arena.js';
import type { Placed } from '../program/level-program.js';
import { P } from '../knobs.js';

/** A box that holds `count` circles and a fraction. */
export interface FractionalBox extends Pick<Rule, 'kinds' | 'box' | 'count'> {
  /** How far circles must move to bring the box down to `count`, and up to the next. */
  down: number;
  up: number;
  score: number;
  f: number;
}

const STARTS = P('SEEDS', 30);
const MOVES = P('STEPS', 60);
/** In radii: moving a circle farther than this counts as no harder. */
const FARTHEST = P('CAP', 0.5);
const BINS = 24;
const DIK = P('DIK', 0),
  EMD = P('EMD', 1),
  FM = P('FM', 1),
  DMOVES = P('DMOVES', 20);
const MINP = P('MINP', 2);
const POW = P('POW', 1);

/**
 * The box whose count is hardest to make whole in either direction, by local search from random boxes. The level
 * cannot tell good splits from bad, since it often stays at exactly 1 until a case is all but refuted.
 */
export function* fractionalBox(
  arena: Arena,
  circles: Placed[],
  random: () => number,
  freedom: (box: FractionalBox) => number,
): Steps<FractionalBox[]> {
  const kinds = [...new Set(circles.map((circle) => circle.kind))].sort((a, b) => a - b);
  const groups = kinds.length > 1 ? kinds.flatMap((kind) => [[kind], kinds]) : [kinds];
  const crowds = groups.map((group) => new Crowd(arena, group, circles));
  const all: FractionalBox[] = [];
  for (let start = 0; start < STARTS && circles.length > 0; start++) {
    const found = crowds[start % crowds.length].climb(random, freedom);
    if (found.score > 0) all.push(found);
    yield* arena.pause();
  }
  all.sort((a, b) => b.score - a.score);
  return all.filter((box, index) => all.findIndex((other) => isAlike(box, other, arena)) === index);
}

function isAlike(a: FractionalBox, b: FractionalBox, arena: Arena): boolean {
  const near = (value: number, side: number): boolean =>
    Math.abs(value - b.box[side]) * arena.scales[side % arena.scales.length] < 0.3 * arena.grain;
  return String(a.kinds) === String(b.kinds) && a.count === b.count && a.box.every(near);
}

/** The circles of some kinds. */
class Crowd {
  private readonly members: Placed[];
  private readonly dimension: number;
  /** Each member's coordinates, as lengths, and its amount. */
  private readonly table: Float64Array;
  /** The amounts inside and outside a box, by the root of their distance from its sides. */
  private readonly inner = new Float64Array(BINS + 1);
  private readonly outer = new Float64Array(BINS + 1);

  constructor(
    private readonly arena: Arena,
    private readonly kinds: number[],
    circles: Placed[],
  ) {
    this.members = circles.filter((circle) => kinds.includes(circle.kind));
    this.dimension = arena.origin.length;
    this.table = new Float64Array(
      this.members.flatMap(({ center, amount }) => [
        ...center.map((value, axis) => value * arena.scales[axis]),
        amount,
      ]),
    );
  }

  climb(random: () => number, freedom: (box: FractionalBox) => number): FractionalBox {
    const { arena, dimension } = this;
    const { center, reach } = this.pick(random());
    const size = Math.min(reach, 2 * arena.grain);
    const sides = [...center, ...center].map((value, side) => {
      const length = size * (0.1 + 1.5 * random() ** 2);
      return this.moved(side, value, side < dimension ? -length : length);
    });
    const judged = (box: FractionalBox): FractionalBox => ({
      ...box,
      score:
        box.score > 0
          ? box.score ** EMD *
            ((Math.min(box.f, 1 - box.f) ** FM * Math.max(box.f, 1 - box.f)) ** 2 / freedom(box) ** (FM + 1)) ** DIK
          : 0,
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
    if (!DIK) return best;
    best = judged(best);
    for (let move = 0; move < DMOVES; move++) {
      const side = Math.floor(random() * sides.length);
      const axis = side % dimension;
      const box = best.box.with(
        side,
        this.moved(side, best.box[side], (random() < 0.5 ? -size : size) * 0.03 ** random()),
      );
      if (box[axis] >= box[axis + dimension]) continue;
      const trial = judged(this.assess(box, size));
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
    const { arena } = this;
    const axis = side % this.dimension;
    const extent = Math.max(-arena.centers.box.low[axis], arena.centers.box.high[axis]);
    const value = Math.min(Math.max(from, -extent), extent) + length / arena.scales[axis];
    if (Math.abs(value) < extent) return arena.shortened(value, axis, Math.abs(length) / 5);
    return (
      Math.sign(value) *
      arena.shortened(2 * extent + arena.grain / arena.scales[axis], axis, extent * arena.scales[axis])
    );
  }

  private assess(box: number[], size: number): FractionalBox {
    const { table, dimension, inner, outer } = this;
    const sides = box.map((value, side) => value * this.arena.scales[side % dimension]);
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
    this.arena.charge(4 * table.length + 500);
    const inside = inner.reduce((sum, amount) => sum + amount, 0);
    const count = Math.floor(inside);
    const down = haul(inner, inside - count - 0.01);
    const up = haul(outer, count + 1 - inside - 0.01);
    return {
      kinds: this.kinds,
      box,
      count,
      down,
      up,
      f: inside - count,
      score: Math.min(down, up) ** MINP * Math.max(down, up),
    };
  }
}

/** The least effort to carry this amount across a box's sides, nearest circles first. */
function haul(bins: Float64Array, amount: number): number {
  let effort = 0;
  for (let bin = 0; bin < BINS && amount > 0; bin++) {
    const carried = Math.min(amount, bins[bin]);
    effort += carried * ((bin + 0.5) / BINS) ** (2 * POW);
    amount -= carried;
  }
  return effort + Math.max(amount, 0);
}
