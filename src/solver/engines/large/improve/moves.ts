import type { LocalMinimum } from '../../../kernels/gap-penalty/local-optimizer.js';
import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { pick } from '../../../kernels/sampling.js';
import { typicalRadius } from '../../../kernels/scene.js';
import { type Spot, squaredDistance } from '../../../kernels/spot.js';
import type { Allowance } from './allowance.js';
import { MoveTargets } from './move-targets.js';

/** The chances of the moves. The last is to take an idle circle from anywhere to a strained place. */
const CHANCES = { changeKind: 0.4, shake: 0.14, slide: 0.18, shift: 0.2 };
/** The chance that a circle which must go is replaced by a cheaper one, and that one added is the largest that can be. */
const CHEAPEN_CHANCE = 0.7;
const LARGEST_CHANCE = 0.6;
/** The most circles that one move adds. */
const MOST_ADDED = 4;

/** Changes to an arrangement at rest, each of which ends within an allowance. Distances are in units. */
export class Moves {
  private readonly targets: MoveTargets;

  constructor(
    private readonly prepared: PreparedScene,
    private readonly allowance: Allowance,
    private readonly random: () => number,
  ) {
    this.targets = new MoveTargets(prepared, random);
  }

  trim(from: LocalMinimum): Placed[] {
    return this.economize(from, from.circles);
  }

  extend(from: LocalMinimum): Placed[] {
    return this.spend(from, from.circles);
  }

  /** Keeps the first one's circles but for those around a strained place, and fills in with the second one's. */
  splice(first: LocalMinimum, second: LocalMinimum): Placed[] {
    const middle = this.targets.strainedSpot(first);
    const nearestFirst = (circles: Placed[]): Placed[] =>
      circles.toSorted((a, b) => squaredDistance(a, middle) - squaredDistance(b, middle));
    const kept = nearestFirst(first.circles).slice(Math.ceil(first.circles.length * this.between(0.05, 0.6)));
    const room = this.roomLeft(kept);
    for (const circle of nearestFirst(second.circles)) {
      room.cost -= this.prepared.scene.kinds[circle.kind].cost;
      if (room.cost < 0 || --room.counts[circle.kind] < 0) break;
      kept.push(circle);
    }
    return this.spend(first, kept);
  }

  hop(from: LocalMinimum): Placed[] {
    const kinds = this.kindsWithin(this.allowance);
    if (from.circles.length === 0) return this.extend(from);
    if (kinds.length > 1 && this.random() < CHANCES.changeKind) {
      return this.spend(from, this.economize(from, this.changeKind(from, pick(kinds, this.random))));
    }
    let choice = this.random();
    if ((choice -= CHANCES.shake) < 0) return this.spend(from, this.stir(from, 0, 0.8));
    if ((choice -= CHANCES.slide) < 0) return this.spend(from, this.stir(from, this.between(0.6, 1.2), 0.2));
    if (choice < CHANCES.shift) return this.shift(from);
    const idle = this.targets.idleCircle(from, from.circles);
    return this.spend(from, from.circles.toSpliced(from.circles.indexOf(idle), 1));
  }

  /** Takes a circle from near a strained place and puts it there, which moves a flaw of the lattice along. */
  private shift(from: LocalMinimum): Placed[] {
    const target = this.targets.strainedSpot(from);
    const near = this.circlesNear(from, target, this.between(2, 6));
    const idle = this.targets.idleCircle(from, near.length > 0 ? near : from.circles);
    return from.circles.map((circle) => (circle === idle ? this.placeNear(idle.kind, target) : circle));
  }

  /** Moves the circles around a strained place by one common step, and each by some noise of its own. */
  private stir(from: LocalMinimum, step: number, noise: number): Placed[] {
    const { prepared } = this;
    const reach = this.between(2, 4.5) / Math.sqrt(prepared.lowestDemand);
    const stirred = new Set(this.circlesNear(from, this.targets.strainedSpot(from), reach));
    const angle = this.between(0, 2 * Math.PI);
    return from.circles.map((circle) => {
      if (!stirred.has(circle)) return circle;
      const x = circle.x + prepared.unit * (step * Math.cos(angle) + this.between(-noise, noise));
      const y = circle.y + prepared.unit * (step * Math.sin(angle) + this.between(-noise, noise));
      return prepared.place(circle.kind, x, y);
    });
  }

  /** Gives this kind to a circle near a strained place, or adds one of it there. */
  private changeKind(from: LocalMinimum, kind: number): Placed[] {
    const { prepared, targets } = this;
    const target = targets.strainedSpot(from);
    const reach = 1.5 * Math.max(1, typicalRadius(prepared.scene, kind) / prepared.unit);
    const old = pick(
      [...this.circlesNear(from, target, reach).filter((circle) => circle.kind !== kind), null],
      this.random,
    );
    if (!old) return [...from.circles, this.placeNear(kind, target)];
    const changed = prepared.place(kind, old.x, old.y);
    const isSwallowed = (circle: Placed): boolean =>
      prepared.highestDemand === 1 &&
      circle.kind > kind &&
      squaredDistance(circle, changed) < (0.8 * changed.disc.radius) ** 2;
    return [...from.circles.filter((circle) => circle !== old && !isSwallowed(circle)), changed];
  }

  /** Removes or cheapens idle circles until the rest are within the allowance. */
  private economize(from: LocalMinimum, circles: Placed[]): Placed[] {
    const { prepared, targets } = this;
    const { kinds } = prepared.scene;
    const kept = [...circles];
    while (kept.length > 0) {
      const room = this.roomLeft(kept);
      const surplus = kept.filter((circle) => room.counts[circle.kind] < 0);
      if (room.cost >= 0 && surplus.length === 0) break;
      const idle = targets.idleCircle(from, surplus.length > 0 ? surplus : kept);
      const cheaper = this.kindsWithin(room).filter((kind) => kinds[kind].cost < kinds[idle.kind].cost);
      kept.splice(kept.indexOf(idle), 1);
      if (cheaper.length > 0 && this.random() < CHEAPEN_CHANCE)
        kept.push(this.placeNear(pick(cheaper, this.random), idle));
    }
    return kept;
  }

  /** Adds circles at strained places while the allowance lasts. */
  private spend(from: LocalMinimum, circles: Placed[]): Placed[] {
    const { prepared, targets } = this;
    const grown = [...circles];
    for (let added = 0; added < MOST_ADDED; added++) {
      const room = this.roomLeft(grown);
      const affordable = this.kindsWithin(room).filter((kind) => prepared.scene.kinds[kind].cost <= room.cost);
      if (affordable.length === 0) break;
      const kind = this.random() < LARGEST_CHANCE ? affordable[0] : pick(affordable, this.random);
      grown.push(this.placeNear(kind, targets.strainedSpot(from)));
    }
    return grown;
  }

  private roomLeft(circles: Placed[]): Allowance {
    const counts = [...this.allowance.counts];
    for (const { kind } of circles) counts[kind]--;
    return { cost: this.allowance.cost - this.prepared.costOf(circles), counts };
  }

  private kindsWithin({ counts }: Allowance): number[] {
    return counts.flatMap((count, kind) => (count > 0 ? [kind] : []));
  }

  private circlesNear({ circles }: LocalMinimum, spot: Spot, reach: number): Placed[] {
    return circles.filter((circle) => squaredDistance(circle, spot) < (reach * this.prepared.unit) ** 2);
  }

  /** Not exactly on the spot, since circles that coincide never part. */
  private placeNear(kind: number, { x, y }: Spot): Placed {
    const noise = 0.1 * typicalRadius(this.prepared.scene, kind);
    return this.prepared.place(kind, x + this.between(-noise, noise), y + this.between(-noise, noise));
  }

  private between(low: number, high: number): number {
    return low + (high - low) * this.random();
  }
}
