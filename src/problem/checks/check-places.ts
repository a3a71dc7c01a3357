import { toSphere } from '../../geometry/conformal-sphere.js';
import { DEGREE, EQUATORIAL_RADIUS } from '../../geometry/ellipsoid.js';
import { angleBetween, enclosingCap, type GlobeShape } from '../../geometry/enclosing-cap.js';
import { compareCoordinates } from '../../geometry/rings.js';
import type { Point, SpaceName } from '../../geometry/shape.js';
import { spaceOf } from '../../geometry/space.js';
import { checkDegrees } from './check-degrees.js';
import { roundRadius } from './check-kinds.js';
import type { Field } from '../field.js';
import type { CircleInput, SiteInput } from '../input.js';
import { LIMITS } from '../limits.js';
import type { Domain } from '../problem.js';
import { counted, place } from '../wording.js';

/** No circle of an allowed radius reaches a domain of an allowed size from this far off its middle. */
export const OUT_OF_REACH = 100 * DEGREE;

export function checkPosition(field: Field, space: SpaceName): Point {
  const point = field.point(spaceOf(space).dimension);
  return space === 'globe' ? checkDegrees(field, point) : point;
}

/** False only on the far side of the globe, which the domain's chart cannot show. */
export function isWithinReach(domain: Domain, point: Point): boolean {
  if (!hasFarSide(domain)) return true;
  return angleBetween(enclosingCap(domain.shape as GlobeShape).middle, toSphere(point)) < OUT_OF_REACH;
}

/** Points and lines may lie all over the globe, and areas may not. */
export function hasFarSide({ space, shape }: Domain): boolean {
  return space === 'globe' && EQUATORIAL_RADIUS * enclosingCap(shape as GlobeShape).angle <= LIMITS.globeReach;
}

/** Circles as users give them, in their order. A price, as a result's circles have one, is let pass and left out. */
export function checkCircles(field: Field, space: SpaceName): CircleInput[] {
  const largest = space === 'globe' ? LIMITS.largestGlobeRadius : LIMITS.largestLength;
  return field.items('circles', 0, LIMITS.circles).map((item) => {
    const { center, radius, name } = item.members(['center', 'radius', 'name', 'price']);
    return {
      center: checkPosition(center, space),
      radius: radius.positive(LIMITS.smallestLength, largest),
      ...name.name(),
    };
  });
}

export function checkExisting(field: Field, space: SpaceName): CircleInput[] {
  return checkCircles(field, space).sort(
    (a, b) => compareCoordinates(a.center, b.center) || a.radius - b.radius || compareNames(a, b),
  );
}

/** Sorted. Of several sites in one place the cheapest is kept, as a site takes any number of circles. */
export function checkSites(field: Field, space: SpaceName, warnings: string[]): SiteInput[] {
  const sites = field.items('sites', 1, LIMITS.sites).map((item): SiteInput => {
    const { center, name, price, maxRadius } = item.members(['center', 'name', 'price', 'maxRadius']);
    return {
      center: checkPosition(center, space),
      ...name.name(),
      ...(price.given && { price: price.nonNegative(LIMITS.price) }),
      ...(maxRadius.given && { maxRadius: roundRadius(maxRadius.length()) }),
    };
  });
  const unpriced = sites.filter(({ price }) => price === undefined);
  if (unpriced.length > 0 && unpriced.length < sites.length) {
    const first = place(unpriced[0].center);
    warnings.push(
      `${field.label}: took the price of ${counted(unpriced.length, 'site')} with none as 0, first at ${first}.`,
    );
    for (const site of unpriced) {
      const { maxRadius } = site;
      // The order of the fields is part of a problem's id.
      delete site.maxRadius;
      Object.assign(site, { price: 0 }, maxRadius && { maxRadius });
    }
  }

  sites.sort(
    (a, b) =>
      compareCoordinates(a.center, b.center) ||
      (a.price ?? 0) - (b.price ?? 0) ||
      largestAt(b) - largestAt(a) ||
      compareNames(a, b),
  );
  const repeatsLast = (site: SiteInput, i: number): boolean =>
    i > 0 && compareCoordinates(site.center, sites[i - 1].center) === 0;
  const repeats = sites.filter(repeatsLast);
  let [kept] = sites;
  const rival = sites.find((site, i) => {
    if (!repeatsLast(site, i)) kept = site;
    return largestAt(site) > largestAt(kept);
  });
  if (rival) {
    field.fail(
      `has two sites at ${place(rival.center)}, of which the dearer takes larger circles. Keep one, or move one a little.`,
      'UNSUPPORTED',
      rival.center,
    );
  }
  if (repeats.length > 0) {
    warnings.push(
      `${field.label}: dropped ${counted(repeats.length, 'site')} in the same place as another that costs no more, ` +
        `first at ${place(repeats[0].center)}.`,
    );
  }
  return sites.filter((site, i) => !repeatsLast(site, i));
}

function largestAt({ maxRadius = Number.MAX_VALUE }: SiteInput): number {
  return maxRadius;
}

/** By code unit, which no locale changes. */
function compareNames({ name: a = '' }: { name?: string }, { name: b = '' }: { name?: string }): number {
  return Number(a > b) - Number(a < b);
}
