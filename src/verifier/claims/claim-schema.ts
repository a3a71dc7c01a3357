import { z } from 'zod';
import type { Claim } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';

/** With these limits every sum of weights and multipliers is an integer that a double holds exactly. */
export const MOST_WEIGHT = 2 ** 30;
const MOST_POINTS = 2 ** 21;
export const MOST_RULES = 400;

/** Checks long lists in one pass, and stops at the first fault. */
function listOf<T>(what: string, holds: (item: unknown) => boolean): z.ZodType<T[]> {
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.length <= MOST_POINTS && list.findIndex((item) => !holds(item)) < 0;
  return z.custom<T[]>(isList, `expected a list of at most ${MOST_POINTS} ${what}`);
}

/** The form of a claim about this problem. It says nothing of whether the claim is true. */
export function claimSchema({ domain, parameters }: Problem): z.ZodType<Claim> {
  const dimension = domain.space === 'solid' ? 3 : 2;
  const kindCount = parameters.kinds.length;
  const limits = domain.space === 'globe' ? [180, 90] : [1e100, 1e100, 1e100];
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) &&
    point.length === dimension &&
    point.findIndex((value, axis) => !(typeof value === 'number' && Math.abs(value) <= limits[axis])) < 0;
  const isWeight = (value: unknown): boolean =>
    typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MOST_WEIGHT;

  const point = z.custom<number[]>(isPoint, `expected a point of ${dimension} coordinates`);
  const points = listOf<number[]>(`points of ${dimension} coordinates`, isPoint);
  const weights = listOf<number>(`integers from 0 to ${MOST_WEIGHT}`, isWeight);
  const whole = z.int().min(0);
  const perKind = z.array(whole).length(kindCount);
  const split = z.strictObject({
    kinds: z.array(whole.lt(kindCount)).min(1).max(kindCount),
    box: z.array(z.number().min(-1e100).max(1e100)).length(2 * dimension),
    sense: z.enum(['atLeast', 'atMost']),
    count: whole.max(MOST_WEIGHT),
    mirrors: z.array(whole).max(47).optional(),
  });
  const leaf = z.strictObject({ steps: weights, weights, multipliers: weights, capacities: perKind });
  const isNode = (node: unknown): boolean =>
    (typeof node === 'object' && node !== null && 'weights' in node ? leaf : split).safeParse(node).success;
  const tree = {
    origin: point,
    symmetries: z.array(z.array(z.int()).length(dimension)).max(47),
    points,
    nodes: listOf<z.infer<typeof split | typeof leaf>>('well-formed splits and leaves', isNode),
  };
  return z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('area'), measure: z.number().min(0) }),
    z.strictObject({ type: z.literal('unreachable'), point }),
    z.strictObject({ type: z.literal('weights'), points, weights, demand: whole.min(1), capacities: perKind }),
    z.strictObject({ type: z.literal('sites'), points, weights, cost: z.number().min(0) }),
    z.strictObject({ type: z.literal('mix'), counts: perKind, ...tree }),
    z.strictObject({ type: z.literal('infeasible'), ...tree }),
  ]);
}
