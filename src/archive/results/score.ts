import { Prisma } from '../generated/client.js';

/** A row of "Solution"'s score under its problem's objective, least best; null if it is no answer. "Bound".cost bounds it. */
export const SCORE = Prisma.sql`(CASE WHEN covers <> 'NODES' THEN coalesce(score, cost) END)`;

/** What a row of "Bound" proves of the cost: nothing, where it bounds the coverage. */
export const BOUND_COST = Prisma.sql`(CASE WHEN covered IS NULL THEN cost ELSE 0 END)`;
