import type { Region } from '../../../geometry/region.js';
import { nearestShare } from '../../../geometry/rings.js';
import type { Scene } from '../scene.js';
import { ringAround, type Spot, squaredDistance } from '../spot.js';

/** Centers keep this share of a unit from a boundary that they may not cross. */
const CENTER_SLACK = 1e-7;
/** Places on a region's edge are tried at these shares of the reach from its nearest point. */
const ALONG_EDGE = [1e-3, -1e-3, 0.03, -0.03, 0.3, -0.3, 0.8, -0.8];
const MOST_EDGES_TRIED = 40;
const RINGS_TRIED = 9;

/** A region that centers must stay in (side 1) or out of (side -1). */
export interface CenterConstraint {
  region: Region;
  side: number;
}

/** Where centers may go. */
export class CenterConstraints {
  readonly list: CenterConstraint[];
  /** How far from such a region's boundary a center must be. */
  readonly clearance: number;

  constructor(scene: Scene, unit: number) {
    this.list = scene.forbidden.map((region) => ({ region, side: -1 }));
    if (scene.confined) this.list.push({ region: scene.domain, side: 1 });
    this.clearance = scene.slack + CENTER_SLACK * Math.min(1, unit);
  }

  allow(spot: Spot): boolean {
    return this.list.every((constraint) => this.passes(constraint, spot));
  }

  /** An allowed place for a center as near to a spot as can be found, or null if there is none within `reach`. */
  nearestAllowed(spot: Spot, reach: number, suits: (spot: Spot) => boolean = () => true): Spot | null {
    for (const candidate of this.candidates(spot, reach)) {
      if (squaredDistance(spot, candidate) < reach * reach && this.allow(candidate) && suits(candidate))
        return candidate;
    }
    return null;
  }

  /** The likeliest places come first, and the dearer ones are worked out only if those fail. */
  private *candidates(spot: Spot, reach: number): Generator<Spot> {
    yield spot;
    const crossed = this.list.find((constraint) => !this.passes(constraint, spot));
    if (crossed) {
      const foot = crossed.region.nearestBoundary(spot.x, spot.y);
      if (foot.distance >= reach) return;
      yield* ringAround(foot, 3 * this.clearance, 5);
      const beside = this.list.flatMap((constraint) => this.besideEdges(constraint, spot, reach));
      yield* beside.sort((a, b) => squaredDistance(a, spot) - squaredDistance(b, spot));
    }
    for (let ring = 1; ring <= RINGS_TRIED; ring++) yield* ringAround(spot, (0.99 * reach * ring) / RINGS_TRIED, 14);
  }

  /** Places just on the allowed side of the edges near a spot. They find a way into a sharp corner or a thin strip. */
  private besideEdges({ region, side }: CenterConstraint, { x, y }: Spot, reach: number): Spot[] {
    const { edges } = region;
    const near = region.edgesNear(x - reach, y - reach, x + reach, y + reach);
    const stride = Math.ceil(near.length / MOST_EDGES_TRIED);
    return near
      .filter((_, index) => index % stride === 0)
      .flatMap((edge) => {
        const [x0, y0, x1, y1] = edges.subarray(4 * edge, 4 * edge + 4);
        const length = Math.hypot(x1 - x0, y1 - y0);
        const inward = (2 * side * this.clearance) / length;
        const foot = nearestShare(edges, 4 * edge, x, y);
        return [0.5, ...ALONG_EDGE.map((share) => foot + (share * reach) / length)]
          .filter((along) => along > 0 && along < 1)
          .map((along) => ({
            x: x0 + along * (x1 - x0) - inward * (y1 - y0),
            y: y0 + along * (y1 - y0) + inward * (x1 - x0),
          }));
      });
  }

  private passes({ region, side }: CenterConstraint, { x, y }: Spot): boolean {
    if (region.contains(x, y) !== side > 0) return false;
    const room = this.clearance;
    const clear = !region.disc && region.edgesNear(x - room, y - room, x + room, y + room).length === 0;
    return clear || region.nearestBoundary(x, y).distance >= room;
  }
}
