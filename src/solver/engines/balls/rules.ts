import type { HalfSpace } from '../../../geometry/half-spaces.js';
import type { Point } from '../../../geometry/shape.js';
import { dot, minus, norm } from '../../../geometry/vector.js';
import type { Layout } from '../../kernels/layout.js';
import { Buckets } from './diagram/buckets.js';
import { type Body, centersOf, depthIn, type Scene } from './scene.js';

/** A rule may be broken by this share of a length, which is well within the verifier's tolerance. */
const ROUNDING = 1e-10;

/** With none, a center that strays from the domain loses nothing by being put back. */
export function hasRules({ separation, forbidden, home, domain }: Scene): boolean {
  return separation !== null || forbidden.length > 0 || (home !== null && home !== domain);
}

/** Moves each center, in place, to a near point where it is allowed. Returns whether all rules then hold. */
export function obey(scene: Scene, layout: Layout, scale: number): boolean {
  for (const [ball, center] of centersOf(scene, layout).entries()) {
    const point = allowedPoint(scene, center, scale);
    if (!point) return false;
    layout.centers.set(point, ball * scene.dimension);
  }
  for (const { distance, least } of closePairs(scene, layout, 0)) if (distance < least * (1 - ROUNDING)) return false;
  return true;
}

/** The point itself if a center may lie there, else a near one; null if none turns up. */
export function allowedPoint(scene: Scene, center: Point, scale: number): Point | null {
  const { home, forbidden, radii } = scene;
  const slack = ROUNDING * scale * radii[radii.length - 1];
  let point = home?.nearestPoint(center) ?? center;
  for (const area of forbidden) if (depthIn(area, point) > slack) point = pushedOut(scene, area, point, slack);
  return isAllowed(scene, point, slack) ? point : null;
}

/** The pairs that are within `margin` of breaking their separation. */
export function* closePairs(
  { separation, dimension }: Scene,
  { kinds, centers }: Layout,
  margin: number,
): Generator<{ ball: number; other: number; distance: number; least: number }> {
  if (!separation) return;
  const reach = Math.max(...separation.flat()) + margin;
  const buckets = new Buckets(centers, dimension, reach);
  for (let ball = 0; ball < kinds.length; ball++) {
    for (let item = buckets.search(centers, ball * dimension, reach) - 1; item >= 0; item--) {
      const other = buckets.found[item];
      const [distance, least] = [Math.sqrt(buckets.squares[item]), separation[kinds[ball]][kinds[other]]];
      if (other > ball && least > 0 && distance < least + margin) yield { ball, other, distance, least };
    }
  }
}

/** The plane past which a point is out of a forbidden area soonest. */
export function exitOf(area: Body, point: Point): HalfSpace {
  if (area.round) {
    const way = norm(minus(point, area.middle)) > 0 ? minus(point, area.middle) : point.map(() => 1);
    const normal = way.map((value) => value / norm(way));
    return { normal, offset: dot(normal, area.middle) + area.reach };
  }
  const lengths = area.faces.map(({ normal, offset }) => offset - dot(normal, point));
  return area.faces[lengths.indexOf(Math.min(...lengths))];
}

function pushedOut(scene: Scene, area: Body, point: Point, slack: number): Point {
  const foot = footOn(exitOf(area, point), point);
  if (isAllowed(scene, foot, slack)) return foot;
  const feet = area.faces.map((face) => footOn(face, point)).filter((other) => isAllowed(scene, other, slack));
  return feet.sort((a, b) => norm(minus(a, point)) - norm(minus(b, point)))[0] ?? foot;
}

function footOn({ normal, offset }: HalfSpace, point: Point): Point {
  const length = offset - dot(normal, point);
  return point.map((value, axis) => value + length * normal[axis]);
}

function isAllowed({ home, forbidden, origin }: Scene, point: Point, slack: number): boolean {
  const rounding = slack + 4 * Number.EPSILON * (norm(origin) + norm(point));
  return (!home || depthIn(home, point) >= -rounding) && forbidden.every((area) => depthIn(area, point) <= rounding);
}
