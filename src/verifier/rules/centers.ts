import type { CircleInput } from '../../problem/input.js';
import { TOLERANCE, type Problem } from '../../problem/problem.js';
import { kindIndexOf, siteFinder, takesRadius } from '../../problem/solution.js';
import { MOST_METRES_PER_DEGREE } from '../depth/surface.js';
import { placeText, refuse, type Refusal } from '../verdict.js';
import { signedDistanceTo } from './signed-distance.js';

/**
 * Checks that every center stands where it may. A center on a slanted edge is off it by a rounding, so one may stray
 * that far or by the tolerance; the distance is returned for each, and the depth check takes it off the radius.
 */
export function checkCenters({ domain, parameters }: Problem, circles: CircleInput[]): Refusal | number[] {
  const { sites, kinds, centers, forbidden } = parameters;
  if (sites) {
    const siteOf = siteFinder(sites);
    const stray = circles.find((circle) => !siteOf(circle));
    if (stray) return misplaced(stray.center, 'is none of the allowed sites');
    const large = circles.find(
      (circle) => !takesRadius(siteOf(circle)!, kinds[kindIndexOf(kinds, circle.radius)]?.radius ?? circle.radius),
    );
    if (large) return misplaced(large.center, `is a site that takes no radius above ${siteOf(large)!.maxRadius}`);
    return circles.map(() => 0);
  }
  const toDomain = centers === 'DOMAIN' ? signedDistanceTo(domain.space, domain.shape) : null;
  const toForbidden = forbidden.map((shape) => signedDistanceTo(domain.space, shape));
  const unit = domain.space === 'globe' ? MOST_METRES_PER_DEGREE : 1;
  const strays: number[] = [];
  for (const { center, radius } of circles) {
    const allowed = Math.max(TOLERANCE * radius, 4 * Number.EPSILON * unit * Math.hypot(...center));
    const outside = Math.max(0, toDomain?.(center, allowed) ?? 0);
    if (outside > allowed) return misplaced(center, 'lies outside the domain');
    const inside = Math.max(0, ...toForbidden.map((distance) => -distance(center, allowed)));
    if (inside > allowed) return misplaced(center, 'lies in a forbidden area');
    strays.push(outside + inside);
  }
  return strays;
}

function misplaced(center: number[], fault: string): Refusal {
  return refuse('CONSTRAINT', `The center ${placeText(center)} ${fault}.`, center);
}
