import { Fault, placeText } from '../fault.js';
import { Metric } from '../metric.js';
import { dimensionOf, order, pointAt, sum, TOLERANCE } from '../problem.js';
import type { Circle, Point, Problem, Shape, SpaceName } from '../problem.js';
import { regionOf } from '../region.js';
import { solids } from '../solids.js';
import { distanceIn, indexPlaces, placeOf, type Place } from '../space.js';
import type { Reach } from './ball.js';
import { unsettledFlat, type FlatGuide } from './flat.js';
import { pointOn, stretchesOf } from './lines.js';
import { depthsOf, pointsNear } from './points.js';
import type { Placed } from './rules.js';

/**
 * Makes the guides for one area. They choose the cuts and limit the work, and have `recount` look at a point that
 * seems thin, which throws if it is. So they change how fast a verdict comes, and never make one an acceptance.
 */
export type Guides = (job: { circles: Reach[]; k: number; recount(point: Point): void }) => { flat: FlatGuide };

const MOST_DOUBTS = 200;

export function reachOf({ center, radius }: Circle, stray = 0): Reach {
  return { center, reach: radius * (1 + TOLERANCE) - stray, copies: 1 };
}

/** The new circles, less what their centers stray, and the existing ones. */
export function reachesOf({ parameters: { kinds, existing } }: Problem, placed: Placed[]): Reach[] {
  const added = placed.map(({ center, kind, stray }) => reachOf({ center, radius: kinds[kind].radius }, stray));
  return added.concat(existing.map((circle) => reachOf(circle)));
}

/** That every point of the domain lies in as many of the circles as it needs. */
export function checkDepth(problem: Problem, given: Reach[], guides: Guides): void {
  const [{ space, shape }, { k, zones }] = [problem.domain, problem.parameters];
  const circles = k > 1 ? mergeCopies(given) : given;
  const [metric, near] = [new Metric(problem), circlesNear(space, circles)];
  const depths = shape.type === 'points' ? depthsOf(problem, circles) : [];
  const doubts: Point[] = [];
  for (const zone of [{ shape, k }, ...zones]) {
    const recount = (point: Point): void => checkPoint(space, near, point, zone.k);
    if ('point' in zone) recount(zone.point);
    else if (shape.type !== 'lines' && doubts.length === 0) {
      const [region, around] = [regionOf(zone.shape), metric.enclose(regionOf(zone.shape).box)];
      if (shape.type === 'points') {
        for (const i of pointsNear(problem.domain)(around, 1.01 * around.radius + metric.rounding))
          if (depths[i] < zone.k && (zone.shape === shape || region.contains(pointAt(shape, i))))
            recount(pointAt(shape, i));
        continue;
      }
      const own = zone.shape === shape ? circles : near(around, around.radius + metric.rounding);
      const both = [...new Set([shape, zone.shape as Shape])];
      for (const point of unsettled(space, both, { circles: own, k: zone.k, recount }, guides))
        if (doubts.push(point) > MOST_DOUBTS) break;
    }
  }
  if (shape.type === 'lines') {
    for (const { edge, from, to, depth, need } of stretchesOf(problem, near))
      if (depth < need && doubts.push(...[(from + to) / 2, from, to].map((at) => pointOn(edge, at))) > 1e4) break;
    checkNodes(problem, circles, doubts);
  }
  if (doubts.length === 0) return;
  const reason = 'the circles reach it so narrowly that rounding decides. Make them overlap a little more';
  throw new Fault('UNDECIDED', `The covering could not be settled near ${placeText(doubts[0])}: ${reason}.`, doubts[0]);
}

/** The same for these points alone. */
export function checkNodes(problem: Problem, circles: Reach[], nodes: Point[]): void {
  const { k, zones } = problem.parameters;
  const near = circlesNear(problem.domain.space, circles);
  for (const node of nodes) {
    const around = zones.filter((zone) =>
      'point' in zone ? `${zone.point}` === `${node}` : regionOf(zone.shape).contains(node),
    );
    checkPoint(problem.domain.space, near, node, Math.max(k, ...around.map((zone) => zone.k)));
  }
}

/** In what the domain and a zone have in common. A zone's polygons are already clipped to a polygonal domain. */
function unsettled(space: SpaceName, both: Shape[], job: Parameters<Guides>[0], guides: Guides): Iterable<Point> {
  if (dimensionOf(space) > 2) return solids().unsettled(both, job.circles, job.k, job.recount);
  const rim = Math.min(...both.map((one) => ('radius' in one ? one.radius : Infinity)));
  const outline = both.findLast((one) => one.type === 'polygons') ?? { type: 'disc', radius: rim };
  return unsettledFlat({ space, shape: outline, rim }, job.circles, job.k, guides(job).flat);
}

function mergeCopies(circles: Reach[]): Reach[] {
  const compare = (a: Reach, b: Reach): number => order(a.center, b.center) || a.reach - b.reach;
  const merged: Reach[] = [];
  for (const circle of circles.toSorted(compare)) {
    if (merged.length > 0 && compare(merged.at(-1)!, circle) === 0) merged.at(-1)!.copies += circle.copies;
    else merged.push({ ...circle });
  }
  return merged;
}

type Search = (from: Place, within: number) => Reach[];

/** The index is built when it is first needed. */
export function circlesNear(space: SpaceName, circles: Reach[]): Search {
  let near: ReturnType<typeof indexPlaces> | undefined;
  return (from, within) => {
    near ??= indexPlaces(
      circles.map(({ center }) => placeOf(space, center)),
      circles.map(({ reach }) => 1.01 * reach),
    );
    return near(from, within).map((index) => circles[index]);
  };
}

function checkPoint(space: SpaceName, near: Search, point: Point, need: number): void {
  const holders = near(placeOf(space, point), 0).filter(
    ({ center, reach }) => distanceIn(space, center, point) <= reach,
  );
  const depth = sum(holders, ({ copies }) => copies);
  if (depth >= need) return;
  const count = depth === 0 ? 'no circle' : depth === 1 ? '1 circle' : `${depth} circles`;
  throw new Fault('UNCOVERED', `The point ${placeText(point)} lies in ${count} and needs ${need}.`, point);
}
