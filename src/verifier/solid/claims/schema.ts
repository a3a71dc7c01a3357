import { z } from 'zod';
import { listOf } from '../../core/claims/schema.js';
import { isPoint } from '../../core/form.js';
import { dimensionOf, once, type Point, type Problem } from '../../core/problem.js';

/** The form of a claim that holds only in space. It says nothing of whether the claim is true. */
export const solidClaimSchema = once(({ domain: { space }, parameters: { kinds } }: Problem) => {
  const dimension = dimensionOf(space);
  const [whole, amount] = [z.int().min(0), z.number().min(0).max(1e300)];
  const inequality = { demand: amount, capacities: z.array(amount).length(kinds.length) };
  // A share of a smaller weight could be rounded to nothing.
  const weight = amount.max(1e30).refine((value) => value === 0 || value >= 1e-30, 'expected 0, or 1e-30 or more');
  const shell = z.strictObject({ radius: amount, weight, price: amount.max(1) });
  const isNode = (node: unknown): boolean =>
    Array.isArray(node) && node.length > 0 && node.findIndex((item) => !Number.isInteger(item) || item < 0) < 0;
  return z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('assignment'),
      counts: z.array(whole.max(1000)).length(kinds.length),
      points: listOf<Point>(`points of ${dimension} coordinates`, (value) => isPoint(space, value)),
      nodes: listOf<number[]>('lists of indices', isNode),
    }),
    z.strictObject({ type: z.literal('simplex'), order: whole.min(1).max(dimension), ...inequality }),
    z.strictObject({
      type: z.literal('lattice'),
      ticks: z.array(whole.min(1).max(2 ** 20)).length(dimension),
      ...inequality,
    }),
    z.strictObject({ type: z.literal('shells'), shells: z.array(shell).min(1).max(1000), ...inequality }),
    z.strictObject({ type: z.literal('poles'), ...inequality }),
  ]);
});

export type SolidClaim = z.infer<ReturnType<typeof solidClaimSchema>>;
export type SolidClaimOf<Type extends SolidClaim['type']> = Extract<SolidClaim, { type: Type }>;
