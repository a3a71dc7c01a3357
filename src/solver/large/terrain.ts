import type { FlatCircle } from '../../geometry/chart.js';
import type { Region } from '../../geometry/region.js';
import { type Scene, typicalRadius } from '../free/scene.js';
import { DISC_EXCESS, Outline } from './outline.js';

/** Radii are shortened by this share, so that rounding never decides whether circles cover. */
const RADIUS_SLACK = 1e-5;
/** Centers keep this share of a unit from a boundary that they may not cross. */
const CENTER_SLACK = 1e-7;
const SEARCH_DIRECTIONS = 14;

/** A place in the working plane. */
export interface Spot {
  x: number;
  y: number;
}

/** A new circle: its center, and the disc that it surely covers. On the globe the two centers differ a little. */
export interface Placed extends Spot {
  kind: number;
  disc: FlatCircle;
}

/** A region that centers must stay in (side 1) or out of (side -1). */
export interface Fence {
  region: Region;
  side: number;
}

export function squaredDistance(a: Spot, b: Spot): number {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
}

/** A scene prepared for circles of about one size: what must be covered, and where centers may go. */
export class Terrain {
  /** The working radius of the kind that does most of the covering. */
  readonly unit: number;
  readonly outline: Outline;
  readonly fences: Fence[];
  /** How far from a fence a center must be. */
  readonly clearance: number;
  readonly lowestDemand: number;
  readonly highestDemand: number;
  /** The longest separation, in the user's units. */
  readonly widestSeparation: number;

  constructor(
    readonly scene: Scene,
    mainKind: number,
  ) {
    this.unit = typicalRadius(scene, mainKind);
    this.outline = new Outline(scene.areas, this.unit);
    this.fences = scene.forbidden.map((region) => ({ region, side: -1 }));
    if (scene.confined) this.fences.push({ region: scene.domain, side: 1 });
    this.clearance = scene.slack + CENTER_SLACK * Math.min(1, this.unit);
    this.lowestDemand = scene.areas[0].k;
    this.highestDemand = scene.areas.reduce((highest, area) => Math.max(highest, area.k), 0);
    this.widestSeparation = Math.max(0, ...(scene.separation ?? []).flat());
  }

  place(kind: number, x: number, y: number): Placed {
    const disc = this.scene.chart.innerCircle(x, y, this.scene.kinds[kind].radius * (1 - RADIUS_SLACK));
    return { x, y, kind, disc };
  }

  costOf(circles: Placed[]): number {
    return circles.reduce((sum, circle) => sum + this.scene.kinds[circle.kind].cost, 0);
  }

  /** How many circles must hold a point; 0 outside the domain. Zones that are points do not count. */
  demandAt(x: number, y: number): number {
    let demand = 0;
    for (const { region, k } of this.scene.areas) {
      if (k <= demand) continue;
      const { disc } = region;
      const inside = disc
        ? squaredDistance(disc, { x, y }) <= (disc.radius + DISC_EXCESS * this.unit) ** 2
        : region.contains(x, y);
      if (inside) demand = k;
    }
    return demand;
  }

  /** The least working distance between two centers. */
  separationOf(a: Placed, b: Placed): number {
    const { chart, separation } = this.scene;
    const distance = separation?.[a.kind][b.kind];
    if (!distance) return 0;
    const scale = Math.max(chart.scaleAt(a.x, a.y), chart.scaleAt(b.x, b.y));
    return distance * scale * (1 + RADIUS_SLACK);
  }

  allows(spot: Spot): boolean {
    return this.fences.every((fence) => this.passes(fence, spot));
  }

  /** An allowed place for a center as near to a spot as can be found, or null if there is none within `reach`. */
  nearestAllowed(spot: Spot, reach: number, suits: (spot: Spot) => boolean = () => true): Spot | null {
    const fits = (other: Spot): boolean =>
      squaredDistance(spot, other) < reach * reach && this.allows(other) && suits(other);
    if (fits(spot)) return spot;
    const crossed = this.fences.find((fence) => !this.passes(fence, spot));
    if (crossed) {
      const foot = crossed.region.nearestBoundary(spot.x, spot.y);
      if (foot.distance >= reach) return null;
      for (let radius = 3 * this.clearance; radius < reach / 4; radius *= 8) {
        const found = ringAround(foot, radius).find(fits);
        if (found) return found;
      }
    }
    for (let share = 0.11; share < 1; share += 0.11) {
      const found = ringAround(spot, share * reach).find(fits);
      if (found) return found;
    }
    return null;
  }

  private passes({ region, side }: Fence, { x, y }: Spot): boolean {
    if (region.contains(x, y) !== side > 0) return false;
    const room = this.clearance;
    const clear = !region.disc && region.edgesNear(x - room, y - room, x + room, y + room).length === 0;
    return clear || region.nearestBoundary(x, y).distance >= room;
  }
}

/** Evenly spaced points of a circle. */
export function ringAround({ x, y }: Spot, radius: number, count = SEARCH_DIRECTIONS): Spot[] {
  return Array.from({ length: count }, (_, step) => {
    const angle = 0.1 + (2 * Math.PI * step) / count;
    return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) };
  });
}
