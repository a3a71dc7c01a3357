import type { Point, Shape } from '../../../geometry/shape.js';
import { geometryOf, hasInterior } from '../../../geometry/shapes/geometry-of.js';
import { spaceOf } from '../../../geometry/space.js';
import { along, minus } from '../../../geometry/vector.js';
import { type Kind, type Parameters, type Problem, TOLERANCE } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import { kindIndexOf, siteFinder, takesRadius } from '../../../problem/solution.js';
import { distance, type Metric, metricOf } from '../loads/metric.js';
import { usefulBox } from '../loads/useful-box.js';
import { type Segment, segmentsOf } from '../rows/segments.js';
import { type Ban, isAllowed } from './bans.js';
import { CellPatch, type Ground } from './cell-patch.js';
import { groupOf, SitePatch } from './group-patch.js';
import type { Patch, Stand } from './patch.js';
import { SegmentPatch } from './segment-patch.js';
import type { Ball } from './smallest-ball.js';

/** No radius of curvature of WGS 84 is smaller. */
const ROUNDEST = 6335439;

/** A circle at an allowed center. */
export interface Choice {
  kind: number;
  stand: Stand;
}

/** A problem as the search sees it: in space, where the globe's distances are chords. */
export class Setting {
  readonly metric: Metric;
  readonly kinds: Kind[];
  /** Per kind, a distance within which its circle surely holds a place. */
  readonly reaches: number[];
  /** The kinds that may be used and have somewhere to stand, largest first. */
  readonly usable: number[];
  /** The smallest usable radius. */
  readonly grain: number;
  /** Per kind, where its centers may lie. */
  readonly grounds: (Patch | null)[];
  /** Empty unless the domain is lines. */
  readonly segments: Segment[];
  readonly bans: Ban[];
  readonly onGlobe: boolean;
  readonly dimension: number;
  /** Whether free centers are found by a climb: past three dimensions, and where rows are only samples of a volume. */
  readonly isClimbed: boolean;
  readonly hasSitePrices: boolean;
  private readonly siteOf: ReturnType<typeof siteFinder>;

  constructor(readonly problem: Problem) {
    const { shape, space } = problem.domain;
    const { kinds, sites, centers, within, forbidden } = problem.parameters;
    const homes: Shape[] = within ? [within] : centers === 'DOMAIN' && hasInterior(shape) ? [shape] : [];
    this.metric = metricOf(problem);
    this.kinds = kinds;
    this.onGlobe = space === 'globe';
    this.dimension = spaceOf(space).dimension;
    this.isClimbed = !sites && this.dimension > (hasInterior(shape) ? 2 : 3);
    this.reaches = kinds.map(({ radius }) => this.reachOf(radius));
    this.segments = shape.type === 'lines' ? segmentsOf(shape, this.onGlobe) : [];
    this.bans = [
      ...homes.map((home): Ban => ({ shape: home, side: 'outside' })),
      ...forbidden.map((area): Ban => ({ shape: area, side: 'inside' })),
    ];
    this.grounds = sites ? this.siteGrounds() : Array<Patch | null>(kinds.length).fill(this.freeGround());
    this.usable = [...kinds.keys()].filter((kind) => kinds[kind].limit > 0 && this.grounds[kind]);
    this.grain = kinds[this.usable.at(-1) ?? 0].radius;
    this.hasSitePrices = sites?.some(({ price }) => price) ?? false;
    // Only a plan that another search found needs it, and a million sites take a second to list.
    let find: ReturnType<typeof siteFinder> | undefined;
    this.siteOf = (circle) => (find ??= siteFinder(sites ?? []))(circle);
  }

  /** Half of the verifier's tolerance is used; the rest is left for rounding. */
  reachOf(radius: number): number {
    const length = radius * (1 + TOLERANCE / 2);
    return this.onGlobe ? 2 * ROUNDEST * Math.sin(Math.min(length / (2 * ROUNDEST), Math.PI / 2)) - 1e-7 : length;
  }

  /** Whether an allowed circle meets the ball, or all but does. */
  mayReach(ball: Ball): boolean {
    return this.usable.some((kind) => {
      const reach = this.metric.reach(this.kinds[kind].radius) + ball.radius;
      const meets = (patch: Patch): boolean => {
        const apart = distance(patch, ball);
        if (apart - patch.radius > reach) return false;
        // Past three dimensions, halving a patch that only just misses the ball would have no end.
        if (patch.rest && patch.radius < reach / 2 && patch instanceof CellPatch) return true;
        return (apart <= reach && patch.stand() !== null) || patch.radius < 1e-5 * reach || patch.parts().some(meets);
      };
      return meets(this.grounds[kind]!);
    });
  }

  /** In space: a free center at a point, or as near it as its home allows. Null if that is forbidden. */
  standAt(point: Point): Stand | null {
    let center = point;
    for (const ban of this.bans) {
      if (ban.side === 'inside' || isAllowed([ban], center)) continue;
      const home = geometryOf(ban.shape);
      const corners = home.corners();
      const middle = point.map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
      center = home.nearestPoint(center);
      center = along(center, minus(middle, center), 1e-10);
    }
    if (!isAllowed(this.bans, center)) return null;
    const { x, y, z, rest } = this.metric.place(center);
    return { x, y, z, rest, center, price: 0 };
  }

  costOf({ kind, stand }: Choice): number {
    return this.kinds[kind].cost + stand.price;
  }

  circlesOf(choices: Choice[]): Circle[] {
    return choices.map(({ kind, stand }) => ({ center: stand.center, radius: this.kinds[kind].radius }));
  }

  choicesOf(circles: Circle[]): Choice[] {
    return circles.map((circle) => {
      const { x, y, z, rest } = this.metric.place(circle.center);
      const price = this.hasSitePrices ? (this.siteOf(circle)?.price ?? 0) : 0;
      return { kind: kindIndexOf(this.kinds, circle.radius), stand: { x, y, z, rest, center: circle.center, price } };
    });
  }

  private siteGrounds(): (Patch | null)[] {
    const sites = this.problem.parameters.sites!;
    const patches = sites.map(({ center, price }) => {
      const { x, y, z, rest } = this.metric.place(center);
      return new SitePatch({ x, y, z, rest, center, price: price ?? 0 });
    });
    const all = groupOf(patches);
    return this.kinds.map(({ radius }) => {
      const taking = patches.filter((_, site) => takesRadius(sites[site], radius));
      return taking.length === sites.length ? all : groupOf(taking);
    });
  }

  private freeGround(): Patch | null {
    const { problem, metric, bans, segments } = this;
    const ground: Ground = { metric, bans, keptRadius: this.kinds.at(-1)!.radius, keptCount: 0 };
    if (segments.length > 0 && problem.parameters.centers === 'DOMAIN')
      return groupOf(segments.map((segment) => new SegmentPatch(ground, segment, bans)));
    return new CellPatch(ground, usefulBox(problem), bans);
  }
}

const settings = new WeakMap<Kind[], Setting>();

/** The points of a curve differ only in their number of circles, so they share one setting. */
export function settingOf(problem: Problem): Setting {
  const { domain, parameters } = problem;
  const known = settings.get(parameters.kinds);
  const isSame = (key: keyof Parameters): boolean =>
    key === 'circles' || key === 'input' || parameters[key] === known!.problem.parameters[key];
  if (known?.problem.domain === domain && (Object.keys(parameters) as (keyof Parameters)[]).every(isSame)) return known;
  const setting = new Setting(problem);
  settings.set(parameters.kinds, setting);
  return setting;
}
