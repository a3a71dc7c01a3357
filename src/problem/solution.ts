import { spaceOf } from '../geometry/space.js';
import type { CircleInput, SiteInput } from './input.js';
import type { Kind, Problem } from './problem.js';
import type { Circle, Covers, Solution } from './result.js';

/** Radii are rounded to 12 digits on the way in, so a circle's may differ from its kind's by this share. */
const SAME_RADIUS = 1e-11;

/** The index of the kind that has this radius, or -1. */
export function kindIndexOf(kinds: Kind[], radius: number): number {
  const exact = kinds.findIndex((kind) => kind.radius === radius);
  return exact >= 0 ? exact : kinds.findIndex((kind) => Math.abs(kind.radius - radius) <= SAME_RADIUS * kind.radius);
}

/** Finds the site on which a circle stands, to the last digit. */
export function siteFinder(sites: SiteInput[]): (circle: CircleInput) => SiteInput | undefined {
  const byCenter = new Map(sites.map((site) => [site.center.join(), site]));
  return ({ center }) => byCenter.get(center.join());
}

/** Whether a site takes circles of a kind's radius. */
export function takesRadius({ maxRadius = Infinity }: SiteInput, radius: number): boolean {
  return radius <= maxRadius;
}

export function hasLimitedSites({ parameters: { sites, kinds } }: Problem): boolean {
  return sites?.some((site) => !takesRadius(site, kinds[0].radius)) ?? false;
}

/** The figures of circles that have passed the verifier. */
export function solutionOf(problem: Problem, circles: CircleInput[], covers: Covers = 'DOMAIN'): Solution {
  const { kinds, priced, sites } = problem.parameters;
  const siteOf = siteFinder(sites ?? []);
  const counts = kinds.map(() => 0);
  let sitePrices = 0;
  const described = circles.map((circle) => {
    const index = kindIndexOf(kinds, circle.radius);
    const site = sites ? siteOf(circle) : undefined;
    const name = sites ? site?.name : circle.name;
    counts[index]++;
    sitePrices += site?.price ?? 0;
    // Adding 0 turns -0, which JSON cannot keep, into 0.
    const placed: Circle = { center: circle.center.map((value) => value + 0), radius: kinds[index].radius };
    if (name != null) placed.name = name;
    if (priced) placed.price = kinds[index].cost + (site?.price ?? 0);
    return placed;
  });
  const space = spaceOf(problem.domain.space);
  const total = (each: (kind: Kind) => number): number =>
    kinds.reduce((sum, kind, index) => sum + counts[index] * each(kind), 0);
  return {
    covers,
    counts,
    density: total((kind) => space.circleMeasure(kind.radius)) / problem.domain.measure,
    cost: total((kind) => kind.cost) + sitePrices,
    circles: described.sort((a, b) => b.radius - a.radius),
  };
}

/** The same for a plan that the verifier found to cover so much, where the existing circles alone cover `before`. */
export function planOf(problem: Problem, circles: CircleInput[], covered: number, before?: number): Solution {
  const { circles: placed, ...figures } = solutionOf(problem, circles, 'PART');
  const added = before === undefined ? {} : { added: Math.max(0, covered - before) };
  return { ...figures, covered, uncovered: problem.domain.measure - covered, ...added, circles: placed };
}
