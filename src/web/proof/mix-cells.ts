import { CLOSED_GAP } from '../../problem/gap.js';
import { isRefuted, mixCost } from '../../problem/mixes.js';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../problem/result.js';

const MOST_ROWS = 24;
const MOST_COLUMNS = 60;
/** With one radius, the counts shown below the bound. */
const LEAD_IN = 12;

export interface MixCell {
  counts: number[];
  cost: number;
  status: 'refuted' | 'open' | 'best';
}

/** The best mix and every cheaper one, or null where they do not fit a small map of one or two radii. */
export function mixCellsOf(problem: Problem, { solution, bound }: Result): MixCell[] | null {
  const { kinds, sites } = problem.parameters;
  if (solution?.covers !== 'DOMAIN' || !bound || bound.evidence === 'UNCHECKED') return null;
  // Where sites have prices, a mix has no one cost.
  if (kinds.length > 2 || sites?.some((site) => site.price)) return null;
  const most = kinds.map((kind) => Math.min(kind.limit, Math.floor((solution.cost / kind.cost) * (1 + CLOSED_GAP))));
  const firstColumn = kinds.length === 1 ? Math.max(0, Math.floor(bound.cost / kinds[0].cost) - LEAD_IN) : 0;
  const lastColumn = most.at(-1)!;
  const lastRow = kinds.length === 1 ? 0 : most[0];
  if (!(lastRow < MOST_ROWS && lastColumn - firstColumn < MOST_COLUMNS)) return null;

  const claims = bound.certificate?.claims ?? [];
  const cells: MixCell[] = [{ counts: solution.counts, cost: solution.cost, status: 'best' }];
  for (let row = 0; row <= lastRow; row++) {
    for (let column = firstColumn; column <= lastColumn; column++) {
      const counts = kinds.length === 1 ? [column] : [row, column];
      const cost = mixCost(problem, counts);
      if (cost >= solution.cost * (1 - CLOSED_GAP)) break;
      const refuted = cost < bound.cost * (1 - CLOSED_GAP) || isRefuted(problem, claims, counts);
      cells.push({ counts, cost, status: refuted ? 'refuted' : 'open' });
    }
  }
  return cells;
}
