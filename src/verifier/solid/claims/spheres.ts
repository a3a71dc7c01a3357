import type { Fact } from '../../core/claims/schema.js';
import { Budget, insist } from '../../core/fault.js';
import { dimensionOf, sum, type Problem } from '../../core/problem.js';
import { checkInequality } from './inequality.js';
import type { SolidClaimOf } from './schema.js';

// Claims on a domain that is a ball. docs/certificates.md proves both.

type Shell = SolidClaimOf<'shells'>['shells'][number];

/** Polygons of more sides count as the whole cap. */
const MOST_SIDES = 12;

function radiusOf({ domain: { shape } }: Problem): number {
  insist(shape.type === 'ball', 'The claim holds for a ball only.');
  return shape.radius;
}

export function checkPoles(problem: Problem, claim: SolidClaimOf<'poles'>): Fact {
  const radius = radiusOf(problem);
  const total = dimensionOf(problem.domain.space) - 1 + 2 * problem.parameters.k;
  return checkInequality(problem, claim, total, (reach, capacity) => capacity >= (reach < radius ? 1 : total));
}

export function checkShells(problem: Problem, claim: SolidClaimOf<'shells'>): Fact {
  const { shells } = claim;
  const [radius, dimension] = [radiusOf(problem), dimensionOf(problem.domain.space)];
  insist(
    shells.every((shell) => shell.radius <= radius),
    'A shell does not lie in the domain.',
  );
  insist(dimension === 3 || shells.every(({ price }) => price === 0), 'A shell has a price in three dimensions only.');
  const total = sum(shells, ({ weight, price }) => weight * (price > 0 ? 1 : problem.parameters.k)) * (1 - 1e-12);
  const budget = new Budget(shells.length * claim.capacities.length);
  return checkInequality(problem, claim, total, (reach, capacity) => {
    /** For centers at these distances from the origin. */
    function keeps(near: number, far: number): boolean {
      budget.spend(10 * shells.length);
      const load = sum(shells, (shell) => shell.weight * shareOf(shell, dimension, widestCap(shell, reach, near, far)));
      const middle = (near + far) / 2;
      return load <= capacity || (far - near > 1e-7 * reach && keeps(near, middle) && keeps(middle, far));
    }
    return keeps(0, radius + reach);
  });
}

/** Its angular radius, which rises with the center's distance up to √(radius² − reach²) and then falls. -1: no cap. */
export function widestCap({ radius }: Shell, reach: number, near: number, far: number): number {
  const peak = Math.sqrt(Math.max((radius - reach) * (radius + reach), 0));
  const distance = Math.min(Math.max(peak, near), far);
  const apart = Math.abs(radius - distance);
  if (apart > reach) return -1;
  if (radius + distance <= reach) return Math.PI;
  return 2 * Math.asin(Math.sqrt(Math.min((((reach - apart) / radius) * (reach + apart)) / (4 * distance), 1)));
}

/** At least the share of a shell that a cap serves. */
export function shareOf({ price }: Shell, dimension: number, angle: number): number {
  if (angle < 0) return 0;
  const whole = sinePower(dimension - 2, angle) / sinePower(dimension - 2, Math.PI) + 1e-13;
  if (price === 0) return whole;
  if (angle > 1.5) return 1;
  let most = whole - price * (MOST_SIDES + 1 - 6);
  for (let sides = 3; sides <= MOST_SIDES; sides++) {
    const polygon = 0.5 - (sides / (2 * Math.PI)) * Math.atan(Math.cos(angle) * Math.tan(Math.PI / sides));
    most = Math.max(most, polygon - price * (sides - 6) + 1e-13);
  }
  return most / (1 + 12 * price);
}

/** The integral of a power of the sine, from 0 to an angle. */
function sinePower(power: number, angle: number): number {
  if (power < 2) return power === 0 ? angle : 1 - Math.cos(angle);
  return ((power - 1) * sinePower(power - 2, angle) - Math.sin(angle) ** (power - 1) * Math.cos(angle)) / power;
}
