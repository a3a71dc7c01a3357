import { typicalRadius } from '../../free/scene.js';
import type { Relaxed } from '../network/relax.js';
import { type Spot, squaredDistance } from '../spot.js';
import type { Placed, Terrain } from '../terrain.js';

/** The most circles that one move adds. */
const MOST_ADDED = 4;

/** What the movable circles of a patch may come to. */
export interface Allowance {
  cost: number;
  /** Per kind. */
  counts: number[];
}

/** Changes to an arrangement at rest, each of which ends within an allowance. */
export class Moves {
  last = '';

  constructor(
    private readonly terrain: Terrain,
    private readonly allowance: Allowance,
    private readonly random: () => number,
  ) {}

  trim(from: Relaxed): Placed[] {
    return this.economize(from, from.circles);
  }

  extend(from: Relaxed): Placed[] {
    return this.spend(from, from.circles);
  }

  hop(from: Relaxed): Placed[] {
    const mixed = this.allowance.counts.filter((count) => count > 0).length > 1;
    const choice = this.random();
    if (mixed && this.random() < 0.4) return this.spend(from, this.economize(from, this.changeKind(from)));
    this.last = 'shake';
    if (choice < Number(process.env.SHAKE ?? 0.3) || from.circles.length === 0)
      return this.spend(from, this.shake(from));
    this.last = 'near';
    if (choice < Number(process.env.NEAR ?? 0.5)) return this.shift(from);
    this.last = 'far';
    const idle = this.idleCircle(from, from.circles);
    return this.spend(
      from,
      from.circles.filter((circle) => circle !== idle),
    );
  }

  /** Takes a circle from near a strained place and puts it there, which moves a flaw of the lattice along. */
  private shift(from: Relaxed): Placed[] {
    const target = this.strainedSpot(from);
    const reach = (2 + 4 * this.random()) * this.terrain.unit;
    const near = from.circles.filter((circle) => squaredDistance(circle, target) < reach * reach);
    const idle = this.idleCircle(from, near.length > 0 ? near : from.circles);
    return from.circles.map((circle) => (circle === idle ? this.placeNear(idle.kind, target) : circle));
  }

  private shake(from: Relaxed): Placed[] {
    const { terrain } = this;
    const middle = this.strainedSpot(from);
    const reach = ((2 + 2.5 * this.random()) * terrain.unit) / Math.sqrt(terrain.lowestDemand);
    const angle = 2 * Math.PI * this.random();
    const slide = this.random() < 0.5 ? terrain.unit * (0.6 + 0.6 * this.random()) : 0;
    this.last = slide ? 'slide' : 'shake';
    const noise = slide ? 0.2 : 0.8;
    return from.circles.map((circle) => {
      if (squaredDistance(circle, middle) > reach * reach) return circle;
      const x = circle.x + slide * Math.cos(angle) + noise * terrain.unit * (2 * this.random() - 1);
      const y = circle.y + slide * Math.sin(angle) + noise * terrain.unit * (2 * this.random() - 1);
      return terrain.place(circle.kind, x, y);
    });
  }

  /** Gives a circle near a strained place another kind, or adds one there. */
  private changeKind(from: Relaxed): Placed[] {
    this.last = 'kind';
    const target = this.strainedSpot(from);
    const kind = this.pick(this.allowance.counts.flatMap((count, index) => (count > 0 ? [index] : [])));
    const reach = 1.5 * Math.max(this.terrain.unit, typicalRadius(this.terrain.scene, kind));
    const near = from.circles.filter((circle) => circle.kind !== kind && squaredDistance(circle, target) < reach ** 2);
    if (near.length === 0 || this.random() < 0.25) return [...from.circles, this.placeNear(kind, target)];
    const changed = this.pick(near);
    const grown = this.terrain.place(kind, changed.x, changed.y);
    const isSwallowed = (circle: Placed): boolean =>
      circle.kind > kind && squaredDistance(circle, grown) < (0.8 * grown.disc.radius) ** 2;
    const alone = this.terrain.highestDemand === 1;
    return [...from.circles.filter((circle) => circle !== changed && !(alone && isSwallowed(circle))), grown];
  }

  /** Removes or cheapens idle circles until the rest are within the allowance. */
  private economize(from: Relaxed, circles: Placed[]): Placed[] {
    const { terrain } = this;
    const { kinds } = terrain.scene;
    let kept = circles;
    while (kept.length > 0) {
      const room = this.roomLeft(kept);
      const surplus = kept.filter((circle) => room.counts[circle.kind] < 0);
      if (room.cost >= 0 && surplus.length === 0) break;
      const idle = this.idleCircle(from, surplus.length > 0 ? surplus : kept);
      const cheaper = kinds.flatMap(({ cost }, kind) =>
        cost < kinds[idle.kind].cost && room.counts[kind] > 0 ? [kind] : [],
      );
      kept = kept.filter((circle) => circle !== idle);
      if (cheaper.length > 0 && this.random() < 0.7) kept.push(terrain.place(this.pick(cheaper), idle.x, idle.y));
    }
    return kept;
  }

  /** Adds circles at strained places while the allowance lasts. */
  private spend(from: Relaxed, circles: Placed[]): Placed[] {
    const grown = [...circles];
    for (let added = 0; added < MOST_ADDED; added++) {
      const room = this.roomLeft(grown);
      const affordable = this.terrain.scene.kinds.flatMap(({ cost }, kind) =>
        cost <= room.cost && room.counts[kind] > 0 ? [kind] : [],
      );
      if (affordable.length === 0) break;
      grown.push(this.placeNear(this.random() < 0.6 ? affordable[0] : this.pick(affordable), this.strainedSpot(from)));
    }
    return grown;
  }

  private roomLeft(circles: Placed[]): Allowance {
    const counts = [...this.allowance.counts];
    for (const { kind } of circles) counts[kind]--;
    return { cost: this.allowance.cost - this.terrain.costOf(circles), counts };
  }

  /** One of the candidates that bears little load for its cost. An islet's only circle bears none, yet is needed. */
  private idleCircle({ circles, loads, company }: Relaxed, candidates: Placed[]): Placed {
    const { scene, lowestDemand } = this.terrain;
    const worthOf = (circle: Placed): number => {
      const index = circles.indexOf(circle);
      return index < 0 || company[index] < lowestDemand ? Infinity : loads[index] / scene.kinds[circle.kind].cost;
    };
    const entrants = Math.ceil(1 + (this.random() * candidates.length) / Number(process.env.IDLE ?? 4));
    return Array.from({ length: entrants }, () => this.pick(candidates)).reduce((idlest, circle) =>
      worthOf(circle) < worthOf(idlest) ? circle : idlest,
    );
  }

  /** A fault, the deeper the likelier. */
  private strainedSpot({ gaps, clashes, circles }: Relaxed): Spot {
    const faults = [...gaps, ...clashes];
    const power = Number(process.env.POWER ?? 3);
    let share = this.random() * faults.reduce((sum, { depth }) => sum + depth ** power, 0);
    return faults.find(({ depth }) => (share -= depth ** power) <= 0) ?? this.pick(circles);
  }

  /** Not exactly on the spot, since circles that coincide never part. */
  private placeNear(kind: number, { x, y }: Spot): Placed {
    const noise = 0.2 * typicalRadius(this.terrain.scene, kind);
    return this.terrain.place(kind, x + noise * (this.random() - 0.5), y + noise * (this.random() - 0.5));
  }

  private pick<T>(items: T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }
}
