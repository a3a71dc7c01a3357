import type { Field } from '../field.js';
import type { KindInput, SeparationInput } from '../input.js';
import { LIMITS } from '../limits.js';
import { listed } from '../wording.js';

const MOST_COUNT = 2 ** 31 - 1;

export interface CheckedKinds {
  /** Largest first, with distinct radii. */
  kinds: KindInput[];
  /** The radii in the user's order, with any repeats. */
  asListed: number[];
  /** `radii` or `kinds`, whichever was given. */
  field: Field;
}

/** So that 0.5500000000000002 is 0.55. */
export function roundRadius(radius: number): number {
  return Number(radius.toPrecision(12));
}

export function checkKinds(radii: Field, kinds: Field, warnings: string[]): CheckedKinds {
  if (radii.given && kinds.given) kinds.fail('cannot stand beside radii, which is short for it. Give one of the two.');
  const field = kinds.given ? kinds : radii;
  const given = kinds.given
    ? kinds.items('kinds', 1, LIMITS.radii).map(checkKind)
    : radii.items('radii', 1, LIMITS.radii).map((radius): KindInput => ({ radius: roundRadius(radius.length()) }));

  const unpriced = given.find(({ price }) => price === undefined);
  if (unpriced && given.some(({ price }) => price !== undefined)) {
    field.fail(`has no price for the radius ${unpriced.radius}. Give every kind a price, or none.`);
  }
  const distinct = new Map<number, KindInput>();
  for (const kind of given) {
    const twin = distinct.get(kind.radius);
    if (twin && (twin.price !== kind.price || twin.limit !== undefined || kind.limit !== undefined)) {
      field.fail(`has the radius ${kind.radius} twice. Give it once, with one price and one limit.`);
    }
    if (twin) warnings.push(`${field.label}: dropped a repeat of the radius ${kind.radius}.`);
    distinct.set(kind.radius, kind);
  }
  const sorted = [...distinct.values()].sort((a, b) => b.radius - a.radius);
  return { kinds: sorted, asListed: given.map(({ radius }) => radius), field };
}

function checkKind(field: Field): KindInput {
  const { radius, price, limit } = field.members(['radius', 'price', 'limit']);
  return {
    radius: roundRadius(radius.length()),
    ...(price.given && { price: price.nonNegative(LIMITS.price) }),
    ...(limit.given && { limit: limit.whole(0, MOST_COUNT) }),
  };
}

export interface CheckedSeparation {
  /** By the two kinds' indices; null where no pair has a separation. */
  matrix: number[][] | null;
  /** What holds for every pair, and then only the pairs that need more. */
  input: { separation?: number; separations?: SeparationInput[] };
}

export function checkSeparation(separation: Field, separations: Field, radii: number[]): CheckedSeparation {
  const common = separation.given ? separation.nonNegative(LIMITS.largestLength) : 0;
  const matrix = radii.map(() => radii.map(() => common));
  for (const item of separations.given ? separations.items('separations', 0, LIMITS.radii ** 2) : []) {
    const members = item.members(['radii', 'distance']);
    const pair = members.radii.items('radii', 1, 2).map((radius) => indexOfRadius(radius, radii));
    const [a, b = a] = pair;
    matrix[a][b] = matrix[b][a] = Math.max(matrix[a][b], members.distance.nonNegative(LIMITS.largestLength));
  }

  const least = Math.min(...matrix.flat());
  const pairs = matrix.flatMap((row, a) =>
    row.flatMap((distance, b) => (b >= a && distance > least ? [{ radii: [radii[a], radii[b]], distance }] : [])),
  );
  return {
    matrix: least > 0 || pairs.length > 0 ? matrix : null,
    input: { ...(least > 0 && { separation: least }), ...(pairs.length > 0 && { separations: pairs }) },
  };
}

function indexOfRadius(field: Field, radii: number[]): number {
  const index = radii.indexOf(roundRadius(field.length()));
  return index >= 0 ? index : field.expect(`one of the problem's radii, ${listed(radii.map(String), 'or')}`);
}
