import { z } from 'zod';
import { once, type Problem } from '../../core/problem.js';

export const MOST_ITEMS = 2 ** 22;

/** So far below overflow that no product with a cost or a count is infinite. */
const isAmount = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 1e200;
const isIndex = (value: unknown): boolean => Number.isInteger(value) && isAmount(value) && +value! <= 2 ** 30;

/** Checks long lists in one pass, and stops at the first fault. */
function listOf<T = number>(what: string, holds: (item: unknown) => boolean): z.ZodType<T[]> {
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.length <= MOST_ITEMS && list.findIndex((item) => !holds(item)) < 0;
  return z.custom<T[]>(isList, `expected a list of at most ${MOST_ITEMS} ${what}`);
}

/** The form of a claim about a partial question. It says nothing of whether the claim is true. */
export const partialClaimSchema = once(({ parameters: { kinds, share } }: Problem) => {
  const [amount, index, indices] = [
    z.number().min(0),
    z
      .int()
      .min(0)
      .max(2 ** 30),
    listOf('indices', isIndex),
  ];
  const amounts = listOf('numbers from 0', isAmount);
  const bound = share === undefined ? amount : amount.nullable();
  const step = z.number().positive().optional();
  const weighing = z.strictObject({
    steps: indices,
    values: amounts,
    prices: amounts.refine(({ length }) => length === 2 + kinds.length),
    narrows: z.literal(true).optional(),
  });
  const node = z.union([weighing, z.strictObject({ candidate: index, count: index }), z.strictObject({ row: index })]);
  const nodes = listOf<z.infer<typeof node>>('well-formed weighings and forks', (item) => node.safeParse(item).success);
  return z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('sizes'), bound, measure: amount.optional() }),
    z.strictObject({
      type: z.literal('loads'),
      bound,
      step,
      shares: listOf('shares from 0 to 1', (value) => isAmount(value) && +value! <= 1),
      capacities: amounts.refine(({ length }) => length === kinds.length),
    }),
    z.strictObject({
      type: z.literal('choices'),
      bound,
      step,
      groups: z.array(z.array(indices).max(MOST_ITEMS)).length(kinds.length).optional(),
      replaced: indices,
      nodes,
    }),
  ]);
});

export type PartialClaim = z.infer<ReturnType<typeof partialClaimSchema>>;
export type PartialClaimOf<Type extends PartialClaim['type']> = Extract<PartialClaim, { type: Type }>;
