import { CLOSED_COVERAGE_GAP, CLOSED_GAP } from '../problem/gap.js';
import { cellText, type Digits } from './tables/table.js';

interface Figures {
  cost: number;
  density: number | null;
  /** The most that can be covered, where that is the question. */
  share?: number | null;
}

/**
 * A bound cut to the digits that people are shown, on the side on which it stays true. One that meets its answer is
 * left to read as the answer does.
 */
export function shownBound<Bound extends Figures>(
  bound: Bound,
  answer: Omit<Figures, 'density'> | null | undefined,
  costDigits = 6,
): Bound {
  const { cost, density, share } = bound;
  const cut = (value: number, digits: Digits): number => Number(cellText({ value, rounding: 'down', ...digits }));
  if (share != null) {
    const isClosed = answer?.share != null && share <= answer.share / (1 - CLOSED_COVERAGE_GAP);
    return isClosed ? bound : { ...bound, share: cut(Math.min(share, 1), { decimals: 4, rounding: 'up' }) };
  }
  if (answer && cost >= answer.cost * (1 - CLOSED_GAP)) return bound;
  return {
    ...bound,
    cost: Number.isInteger(cost) ? cost : cut(cost, { significant: costDigits }),
    density: density && cut(density, { decimals: 3 }),
  };
}
