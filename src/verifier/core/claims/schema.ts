import { z } from 'zod';
import { isPoint } from '../form.js';
import { dimensionOf, once, type Point, type Problem } from '../problem.js';

/** With these limits every sum of weights and multipliers is an integer that a double holds exactly. */
const MOST_WEIGHT = 2 ** 30;
const MOST_POINTS = 2 ** 21;

/** Checks long lists in one pass, and stops at the first fault. */
export function listOf<T>(what: string, holds: (item: unknown) => boolean): z.ZodType<T[]> {
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.length <= MOST_POINTS && list.findIndex((item) => !holds(item)) < 0;
  return z.custom<T[]>(isList, `expected a list of at most ${MOST_POINTS} ${what}`);
}

/** The form of a claim about this problem. It says nothing of whether the claim is true. */
export const claimSchema = once(({ domain: { space }, parameters: { kinds, k } }: Problem) => {
  const dimension = dimensionOf(space);
  const isWeight = (value: unknown): boolean => Number.isInteger(value) && +value! >= 0 && +value! <= MOST_WEIGHT;
  const point = z.custom<Point>((value) => isPoint(space, value), `expected a point of ${dimension} coordinates`);
  const points = listOf<Point>(`points of ${dimension} coordinates`, (value) => isPoint(space, value));
  const weights = listOf<number>(`integers from 0 to ${MOST_WEIGHT}`, isWeight);
  const [whole, amount, coordinate] = [z.int().min(0), z.number().min(0), z.number().min(-1e100).max(1e100)];
  const perKind = z.array(whole).length(kinds.length);
  const split = z.strictObject({
    kinds: z.array(whole.lt(kinds.length)).refine((list) => list.length > 0 && new Set(list).size === list.length),
    box: z.array(coordinate).length(2 * dimension),
    sense: z.enum(['atLeast', 'atMost']),
    count: whole.max(MOST_WEIGHT),
    mirrors: z.array(whole).max(47).optional(),
    turns: z.literal(true).optional(),
  });
  const leaf = z.strictObject({ steps: weights, weights, multipliers: weights, capacities: perKind });
  const isNode = (node: unknown): boolean => ('weights' in Object(node) ? leaf : split).safeParse(node).success;
  const nodes = listOf<z.infer<typeof split | typeof leaf>>('well-formed splits and leaves', isNode);
  const tree = { origin: point, symmetries: z.array(z.array(z.int()).length(dimension)).max(47), points, nodes };
  const cells = {
    order: whole.min(1).max(k),
    origin: point,
    demand: amount,
    capacities: z.array(amount).length(kinds.length),
  };
  const polygon = z.array(z.array(coordinate).length(2)).min(3).max(1024);
  return z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('area'), measure: amount }),
    z.strictObject({ type: z.literal('unreachable'), point }),
    z.strictObject({ type: z.literal('weights'), points, weights, demand: whole.min(1), capacities: perKind }),
    z.strictObject({ type: z.literal('sites'), points, weights, cost: amount }),
    z.strictObject({ type: z.literal('mix'), counts: perKind, ...tree }),
    z.strictObject({ type: z.literal('infeasible'), ...tree }),
    z.strictObject({
      type: z.literal('hexagon'),
      ...cells,
      inset: amount,
      holePrice: amount,
      rows: whole.min(1).max(2 ** 17),
    }),
    z.strictObject({ type: z.literal('convex'), ...cells, polygon, perimeterWeight: amount }),
  ]);
});

export type Claim = z.infer<ReturnType<typeof claimSchema>>;
export type ClaimOf<Type extends Claim['type']> = Extract<Claim, { type: Type }>;
export type { Fact } from '../problem.js';
