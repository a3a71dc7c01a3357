import type { FlatShape, Point, Shape, SolidShape, SpaceName } from '../geometry/shape.js';
import { spaceOf } from '../geometry/space.js';
import type { CircleInput } from '../problem/input.js';
import { TOLERANCE, type Domain, type Problem } from '../problem/problem.js';
import type { Reach, ThinPlace } from './depth/ball.js';
import { findThinFlatPlace } from './depth/flat-depth.js';
import { distanceIn, positionIn } from './depth/metric.js';
import { findThinSolidPlace } from './depth/solid-depth.js';
import { checkCenters } from './rules/centers.js';
import { checkKinds } from './rules/kinds.js';
import { checkSeparation } from './rules/separation.js';
import { ACCEPTED, placeText, refuse, type Refusal, type Verdict } from './verdict.js';

/** Whether these circles, with the existing ones, cover every point as often as it needs and meet every constraint. */
export function verifyCovering(problem: Problem, circles: CircleInput[]): Verdict {
  const reaches = checkRules(problem, circles);
  return Array.isArray(reaches) ? checkDepth(problem, reaches) : reaches;
}

/** The depth alone, for circles of any radii that need meet no constraint. */
export function verifyDepth(problem: Problem, circles: CircleInput[]): Verdict {
  return checkDepth(
    problem,
    [...circles, ...problem.parameters.existing].map((circle) => reachOf(circle)),
  );
}

/** The same as `verifyCovering` for these points alone. It says nothing of the rest of the domain. */
export function verifyNodeCovering(problem: Problem, circles: CircleInput[], nodes: Point[]): Verdict {
  const reaches = checkRules(problem, circles);
  if (!Array.isArray(reaches)) return reaches;
  const { space } = problem.domain;
  const { k, zones } = problem.parameters;
  const depthAt = depthCounter(space, reaches);
  for (const node of nodes) {
    const around = zones.filter((zone) =>
      'point' in zone ? zone.point.join() === node.join() : spaceOf(space).contains(zone.shape, node),
    );
    const need = Math.max(k, ...around.map((zone) => zone.k));
    if (depthAt(node, need) < need) return uncovered(node, depthAt(node, need), need);
  }
  return ACCEPTED;
}

/** Checks all but the depth, and returns the new and existing circles as the depth check takes them. */
export function checkRules(problem: Problem, circles: CircleInput[]): Refusal | Reach[] {
  const { kinds, existing } = problem.parameters;
  const kindOf = checkKinds(problem, circles);
  if (!Array.isArray(kindOf)) return kindOf;
  const strays = checkCenters(problem, circles);
  if (!Array.isArray(strays)) return strays;
  const placed = circles.map(({ center }, i) => reachOf({ center, radius: kinds[kindOf[i]].radius }, strays[i]));
  return checkSeparation(problem, circles, kindOf) ?? placed.concat(existing.map((circle) => reachOf(circle)));
}

function reachOf({ center, radius }: CircleInput, stray = 0): Reach {
  return { center, reach: radius * (1 + TOLERANCE) - stray, copies: 1 };
}

function checkDepth({ domain, parameters: { k, zones } }: Problem, circles: Reach[]): Verdict {
  const reaches = k > 1 ? mergeCopies(circles) : circles;
  let counter: ReturnType<typeof depthCounter> | undefined;
  for (const zone of [{ shape: domain.shape, k }, ...zones]) {
    const thin =
      'point' in zone ? { point: zone.point, certain: true } : findThinPlace(domain, zone.shape, reaches, zone.k);
    if (!thin) continue;
    const depth = (counter ??= depthCounter(domain.space, reaches))(thin.point, zone.k);
    if (thin.certain && depth < zone.k) return uncovered(thin.point, depth, zone.k);
    if ('shape' in zone) {
      const reason = 'the circles reach it so narrowly that rounding decides. Make them overlap a little more';
      return refuse(
        'UNDECIDED',
        `The covering could not be settled near ${placeText(thin.point)}: ${reason}.`,
        thin.point,
      );
    }
  }
  return ACCEPTED;
}

/** Looks in the part of the domain that `part` has. A polygon of a zone is already clipped to a polygonal domain. */
function findThinPlace({ space, shape }: Domain, part: Shape, circles: Reach[], k: number): ThinPlace | null {
  if (space === 'solid') return findThinSolidPlace([...new Set([shape, part])] as SolidShape[], circles, k);
  const [outline, other] = (part.type === 'disc' ? [shape, part] : [part, shape]) as FlatShape[];
  return findThinFlatPlace(space, outline, other.type === 'disc' ? other.radius : Infinity, circles, k);
}

function mergeCopies(circles: Reach[]): Reach[] {
  const order = (a: Reach, b: Reach): number =>
    a.center[0] - b.center[0] ||
    a.center[1] - b.center[1] ||
    (a.center[2] ?? 0) - (b.center[2] ?? 0) ||
    a.reach - b.reach;
  const merged: Reach[] = [];
  for (const circle of circles.toSorted(order)) {
    const last = merged.at(-1);
    if (last && order(last, circle) === 0) last.copies += circle.copies;
    else merged.push({ ...circle });
  }
  return merged;
}

/** Counts the circles that hold a point, and stops at `enough`. */
function depthCounter(space: SpaceName, circles: Reach[]): (point: Point, enough: number) => number {
  const positions = circles.map(({ center }) => positionIn(space, center));
  return (point, enough) => {
    const [x, y, z] = positionIn(space, point);
    let depth = 0;
    for (let i = 0; i < circles.length && depth < enough; i++) {
      const { center, reach, copies } = circles[i];
      const near =
        (positions[i][0] - x) ** 2 + (positions[i][1] - y) ** 2 + (positions[i][2] - z) ** 2 <= 1.01 * reach ** 2;
      if (near && distanceIn(space, center, point) <= reach) depth += copies;
    }
    return depth;
  };
}

function uncovered(point: Point, depth: number, need: number): Refusal {
  const circles = depth === 0 ? 'no circle' : depth === 1 ? '1 circle' : `${depth} circles`;
  return refuse('UNCOVERED', `The point ${placeText(point)} lies in ${circles} and needs ${need}.`, point);
}
