import { Fault, placeText } from '../fault.js';
import { Metric } from '../metric.js';
import { order, pointAt, sum, TOLERANCE } from '../problem.js';
import type { Circle, Point, Problem, Shape, SpaceName } from '../problem.js';
import { regionOf } from '../region.js';
import { distanceIn, indexPlaces, placeOf, type Place } from '../space.js';
import type { Reach } from './ball.js';
import { unsettledFlat, type FlatGuide } from './flat.js';
import { pointOn, stretchesOf } from './lines.js';
import { depthsOf, needsOf } from './points.js';
import type { Placed } from './rules.js';
import { commonBody, unsettledSolid, type SolidGuide } from './solid.js';

/**
 * Makes the guides for one area. They choose the cuts and limit the work, and have `recount` look at a point that
 * seems thin, which throws if it is. So they change how fast a verdict comes, and never make one an acceptance.
 */
export type Guides = (job: { circles: Reach[]; k: number; recount(point: Point): void }) => {
  flat: FlatGuide;
  solid: SolidGuide;
};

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
  const { domain, parameters } = problem;
  const circles = parameters.k > 1 ? mergeCopies(given) : given;
  const [metric, near] = [new Metric(problem), circlesNear(domain.space, circles)];
  const { space, shape } = domain;
  for (const zone of parameters.zones) if ('point' in zone) checkPoint(space, near, zone.point, zone.k);
  if (shape.type === 'points') {
    const [depths, needs] = [depthsOf(problem, circles), needsOf(problem)];
    const thin = depths.findIndex((depth, i) => depth < needs[i]);
    return thin < 0 ? undefined : refuse(problem, circles, [pointAt(shape, thin)]);
  }
  if (shape.type === 'lines') {
    const thin = [...stretchesOf(problem, near)].filter(({ depth, need }) => depth < need);
    const widest = thin.sort((a, b) => b.to - b.from - (a.to - a.from)).slice(0, MOST_DOUBTS);
    return refuse(
      problem,
      circles,
      widest.flatMap(({ edge, from, to }) => [(from + to) / 2, from, to].map((share) => pointOn(edge, share))),
    );
  }
  for (const zone of [{ shape, k: parameters.k }, ...parameters.zones.filter((zone) => 'shape' in zone)]) {
    const recount = (point: Point): void => checkPoint(space, near, point, zone.k);
    const around = metric.enclose(regionOf(zone.shape).box);
    const own = zone.shape === shape ? circles : near(around, around.radius + metric.rounding);
    const doubts: Point[] = [];
    for (const point of unsettled(
      { space, shape },
      zone.shape,
      own,
      zone.k,
      guides({ circles: own, k: zone.k, recount }),
    ))
      if (doubts.push(point) > MOST_DOUBTS) break;
    if (doubts.length > 0) throw undecided(doubts[0]);
  }
}

/** Throws if there is any point in doubt: for one that is truly thin, if it can. */
function refuse(problem: Problem, circles: Reach[], doubts: Point[]): void {
  checkNodes(problem, circles, doubts);
  if (doubts.length > 0) throw undecided(doubts[0]);
}

function undecided(point: Point): Fault {
  const reason = 'the circles reach it so narrowly that rounding decides. Make them overlap a little more';
  return new Fault('UNDECIDED', `The covering could not be settled near ${placeText(point)}: ${reason}.`, point);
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

/** In the part of the domain that `part` has. A zone's polygons are already clipped to a polygonal domain. */
function unsettled(
  { space, shape }: { space: SpaceName; shape: Shape },
  part: Shape,
  circles: Reach[],
  k: number,
  { flat, solid }: ReturnType<Guides>,
): Iterable<Point> {
  const both = [...new Set([shape, part])];
  if (space === 'solid')
    return unsettledSolid(commonBody(both.filter((one) => one.type !== 'polygons')), circles, k, solid);
  const rim = Math.min(...both.map((one) => ('radius' in one ? one.radius : Infinity)));
  return unsettledFlat(
    { space, shape: both.findLast((one) => one.type === 'polygons') ?? { type: 'disc', radius: rim }, rim },
    circles,
    k,
    flat,
  );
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
