import { typicalRadius } from '../../../kernels/scene.js';
import type { Relaxed } from '../network/relax.js';
import { type Spot, squaredDistance } from '../spot.js';
import type { Placed, Terrain } from '../terrain.js';
import type { Allowance } from './allowance.js';
import { Picker } from './picker.js';

/** The chances of the moves. The last is to take an idle circle from anywhere to a strained place. */
const CHANCES = { changeKind: 0.4, shake: 0.14, slide: 0.18, shift: 0.2 };
/** The chance that a circle which must go is replaced by a cheaper one, and that one added is the largest that can be. */
const CHEAPEN_CHANCE = 0.7;
const LARGEST_CHANCE = 0.6;
/** The most circles that one move adds. */
const MOST_ADDED = 4;

/** Changes to an arrangement at rest, each of which ends within an allowance. Distances are in units. */
export class Moves {
  private readonly picker: Picker;

  constructor(
    private readonly terrain: Terrain,
    private readonly allowance: Allowance,
    private readonly random: () => number,
  ) {
    this.picker = new Picker(terrain, random);
  }

  trim(from: Relaxed): Placed[] {
    return this.economize(from, from.circles);
  }

  extend(from: Relaxed): Placed[] {
    return this.spend(from, from.circles);
  }

  /** Keeps the first one's circles but for those around a strained place, and fills in with the second one's. */
  splice(first: Relaxed, second: Relaxed): Placed[] {
    const middle = this.picker.strainedSpot(first);
    const nearestFirst = (circles: Placed[]): Placed[] =>
      circles.toSorted((a, b) => squaredDistance(a, middle) - squaredDistance(b, middle));
    const kept = nearestFirst(first.circles).slice(Math.ceil(first.circles.length * this.between(0.05, 0.6)));
    const room = this.roomLeft(kept);
    for (const circle of nearestFirst(second.circles)) {
      room.cost -= this.terrain.scene.kinds[circle.kind].cost;
      if (room.cost < 0 || --room.counts[circle.kind] < 0) break;
      kept.push(circle);
    }
    return this.spend(first, kept);
  }

  hop(from: Relaxed): Placed[] {
    const kinds = this.kindsWithin(this.allowance);
    if (from.circles.length === 0) return this.extend(from);
    if (kinds.length > 1 && this.random() < CHANCES.changeKind) {
      return this.spend(from, this.economize(from, this.changeKind(from, this.picker.any(kinds))));
    }
    let choice = this.random();
    if ((choice -= CHANCES.shake) < 0) return this.spend(from, this.stir(from, 0, 0.8));
    if ((choice -= CHANCES.slide) < 0) return this.spend(from, this.stir(from, this.between(0.6, 1.2), 0.2));
    if (choice < CHANCES.shift) return this.shift(from);
    const idle = this.picker.idleCircle(from, from.circles);
    return this.spend(from, from.circles.toSpliced(from.circles.indexOf(idle), 1));
  }

  /** Takes a circle from near a strained place and puts it there, which moves a flaw of the lattice along. */
  private shift(from: Relaxed): Placed[] {
    const target = this.picker.strainedSpot(from);
    const near = this.circlesNear(from, target, this.between(2, 6));
    const idle = this.picker.idleCircle(from, near.length > 0 ? near : from.circles);
    return from.circles.map((circle) => (circle === idle ? this.placeNear(idle.kind, target) : circle));
  }

  /** Moves the circles around a strained place by one common step, and each by some noise of its own. */
  private stir(from: Relaxed, step: number, noise: number): Placed[] {
    const { terrain } = this;
    const reach = this.between(2, 4.5) / Math.sqrt(terrain.lowestDemand);
    const stirred = new Set(this.circlesNear(from, this.picker.strainedSpot(from), reach));
    const angle = this.between(0, 2 * Math.PI);
    return from.circles.map((circle) => {
      if (!stirred.has(circle)) return circle;
      const x = circle.x + terrain.unit * (step * Math.cos(angle) + this.between(-noise, noise));
      const y = circle.y + terrain.unit * (step * Math.sin(angle) + this.between(-noise, noise));
      return terrain.place(circle.kind, x, y);
    });
  }

  /** Gives this kind to a circle near a strained place, or adds one of it there. */
  private changeKind(from: Relaxed, kind: number): Placed[] {
    const { terrain, picker } = this;
    const target = picker.strainedSpot(from);
    const reach = 1.5 * Math.max(1, typicalRadius(terrain.scene, kind) / terrain.unit);
    const old = picker.any([...this.circlesNear(from, target, reach).filter((circle) => circle.kind !== kind), null]);
    if (!old) return [...from.circles, this.placeNear(kind, target)];
    const changed = terrain.place(kind, old.x, old.y);
    const isSwallowed = (circle: Placed): boolean =>
      terrain.highestDemand === 1 &&
      circle.kind > kind &&
      squaredDistance(circle, changed) < (0.8 * changed.disc.radius) ** 2;
    return [...from.circles.filter((circle) => circle !== old && !isSwallowed(circle)), changed];
  }

  /** Removes or cheapens idle circles until the rest are within the allowance. */
  private economize(from: Relaxed, circles: Placed[]): Placed[] {
    const { terrain, picker } = this;
    const { kinds } = terrain.scene;
    const kept = [...circles];
    while (kept.length > 0) {
      const room = this.roomLeft(kept);
      const surplus = kept.filter((circle) => room.counts[circle.kind] < 0);
      if (room.cost >= 0 && surplus.length === 0) break;
      const idle = picker.idleCircle(from, surplus.length > 0 ? surplus : kept);
      const cheaper = this.kindsWithin(room).filter((kind) => kinds[kind].cost < kinds[idle.kind].cost);
      kept.splice(kept.indexOf(idle), 1);
      if (cheaper.length > 0 && this.random() < CHEAPEN_CHANCE) kept.push(this.placeNear(picker.any(cheaper), idle));
    }
    return kept;
  }

  /** Adds circles at strained places while the allowance lasts. */
  private spend(from: Relaxed, circles: Placed[]): Placed[] {
    const { terrain, picker } = this;
    const grown = [...circles];
    for (let added = 0; added < MOST_ADDED; added++) {
      const room = this.roomLeft(grown);
      const affordable = this.kindsWithin(room).filter((kind) => terrain.scene.kinds[kind].cost <= room.cost);
      if (affordable.length === 0) break;
      const kind = this.random() < LARGEST_CHANCE ? affordable[0] : picker.any(affordable);
      grown.push(this.placeNear(kind, picker.strainedSpot(from)));
    }
    return grown;
  }

  private roomLeft(circles: Placed[]): Allowance {
    const counts = [...this.allowance.counts];
    for (const { kind } of circles) counts[kind]--;
    return { cost: this.allowance.cost - this.terrain.costOf(circles), counts };
  }

  private kindsWithin({ counts }: Allowance): number[] {
    return counts.flatMap((count, kind) => (count > 0 ? [kind] : []));
  }

  private circlesNear({ circles }: Relaxed, spot: Spot, reach: number): Placed[] {
    return circles.filter((circle) => squaredDistance(circle, spot) < (reach * this.terrain.unit) ** 2);
  }

  /** Not exactly on the spot, since circles that coincide never part. */
  private placeNear(kind: number, { x, y }: Spot): Placed {
    const noise = 0.1 * typicalRadius(this.terrain.scene, kind);
    return this.terrain.place(kind, x + this.between(-noise, noise), y + this.between(-noise, noise));
  }

  private between(low: number, high: number): number {
    return low + (high - low) * this.random();
  }
}
