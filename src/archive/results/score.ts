import { Prisma } from '../generated/client.js';

/** A row of "Solution"'s score under its problem's objective, least best; null if it is no answer. "Bound".cost bounds it. */
export const SCORE = Prisma.sql`(CASE WHEN covers <> 'NODES' THEN cost END)`;
