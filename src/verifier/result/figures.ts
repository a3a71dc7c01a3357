import { refuse, type Refusal } from '../verdict.js';

const AGREEMENT = 1e-9;

/** Refuses a stated figure that differs from the true one. `scale` is the size against which rounding is judged. */
export function wrongFigure(name: string, stated: unknown, actual: unknown, scale = 0): Refusal | null {
  if (stated === undefined) return null;
  const same =
    typeof stated === 'number' && typeof actual === 'number'
      ? Math.abs(stated - actual) <= AGREEMENT * Math.max(scale, Math.abs(actual))
      : JSON.stringify(stated) === JSON.stringify(actual ?? null);
  if (same) return null;
  return refuse(
    'WRONG_FIGURE',
    `${name} is given as ${JSON.stringify(stated)}, but is ${JSON.stringify(actual ?? null)}.`,
  );
}
