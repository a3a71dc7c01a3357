import { widthIn } from './check-extent.js';
import { circleEstimator } from './estimate-circles.js';
import type { Field } from '../field.js';
import { LIMITS } from '../limits.js';
import type { Domain, Problem } from '../problem.js';
import { figure } from '../wording.js';

const METRES = ' Lengths on the globe are metres.';

export function radiusLimits({ space, shape }: Domain): { smallest: number; largest: number } {
  const width = widthIn(space, shape);
  const onGlobe = space === 'globe';
  // One circle about a few points may be of any size.
  const widest = shape.type === 'points' ? Infinity : LIMITS.largestRadius * width;
  return {
    smallest: Math.max(LIMITS.smallestRadius * width, onGlobe ? LIMITS.smallestGlobeRadius : 0),
    largest: Math.min(widest, onGlobe ? LIMITS.largestGlobeRadius : LIMITS.largestLength),
  };
}

/** Refuses radii out of all proportion to the domain. */
export function checkRadii(radii: Field, { domain, parameters }: Problem): void {
  const { smallest, largest } = radiusLimits(domain);
  const odd = parameters.kinds.find(({ radius }) => radius < smallest || radius > largest);
  if (!odd) return;
  const width = widthIn(domain.space, domain.shape);
  radii.fail(
    `has the radius ${figure(odd.radius, 12)}. For a domain ${roughly(width, 3)} wide, radii must lie between ` +
      `${roughly(smallest, 3)} and ${roughly(largest, 3)}.${domain.space === 'globe' ? METRES : ''}`,
    'LIMIT_EXCEEDED',
  );
}

/** Refuses a problem that needs more circles than the limit, and names a radius that would do. */
export function checkCircleCount(radii: Field, problem: Problem): void {
  const { kinds, sites, circles, budget = Infinity } = problem.parameters;
  if (circles || kinds.every(({ cost }) => budget < LIMITS.circles * cost)) return;
  // The largest radius in ample supply decides. With none, or with sites, the input itself caps the circles.
  const radius = kinds.find(({ limit }) => limit > LIMITS.circles)?.radius;
  if (radius === undefined || sites) return;
  const needed = neededCircles(problem);
  if (needed(radius) <= LIMITS.circles) return;

  const { space, shape } = problem.domain;
  const width = widthIn(space, shape);
  let enough = Math.max(radius, LIMITS.smallestRadius * width);
  while (enough < width && needed(enough) > LIMITS.circles) enough *= 1.05;
  radii.fail(
    `would need about ${roughly(needed(radius), 2)} circles of radius ${figure(radius, 12)}, and the limit is ` +
      `${figure(LIMITS.circles)}. Use a radius of ${roughly(enough * 1.05, 2)} or more, a lower k or a smaller ` +
      `domain.${space === 'globe' ? METRES : ''}`,
    'LIMIT_EXCEEDED',
  );
}

function roughly(value: number, digits: number): string {
  return figure(Number(value.toPrecision(digits)));
}

function neededCircles({ domain, parameters: { k, zones } }: Problem): (radius: number) => number {
  const inDomain = circleEstimator(domain.space, domain.shape);
  const inZones = zones.map((zone) => ('shape' in zone ? circleEstimator(domain.space, zone.shape) : () => 1));
  return (radius) => {
    const once = inDomain(radius);
    return zones.reduce((sum, zone, i) => sum + (zone.k - k) * Math.min(once, inZones[i](radius)), k * once);
  };
}
