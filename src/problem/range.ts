import { InputError } from './input-error.js';
import { figure } from './wording.js';

/** `from`, and every step after it up to and including `to`. */
export interface Range {
  from: number;
  to: number;
  /** 1 by default, between whole numbers. */
  step?: number | null;
}

/** The values as people would type them: 0.1 to 0.3 by 0.1 ends with 0.3. More than `most` are refused. */
export function valuesIn({ from, to, step: given }: Range, most: number, field: string[]): number[] {
  const refuse = (complaint: string, code: 'INVALID_VALUE' | 'LIMIT_EXCEEDED' = 'INVALID_VALUE'): never => {
    throw new InputError({ message: `${field.at(-1)}: the range from ${from} to ${to} ${complaint}`, code, field });
  };
  if (!(from >= 0 && to < Infinity)) refuse('must be finite, and cannot go below 0.');
  if (to < from) refuse('falls. Give the smaller end first.');
  const step = given ?? (Number.isInteger(from) && Number.isInteger(to) ? 1 : refuse('needs a step.'));
  if (!(step > 0 && step < Infinity)) refuse(`needs a step above 0, not ${step}.`);
  // A double holds 15 digits, and the sum's error lies beyond them.
  const valueAt = (index: number): number => (index === 0 ? from : Number((from + index * step).toPrecision(15)));
  const nearest = Math.round((to - from) / step);
  const length = valueAt(nearest) > Number(to.toPrecision(15)) && nearest > 0 ? nearest : nearest + 1;
  if (length > most) {
    refuse(`by ${step} has ${figure(length)} values, and a sweep at most ${most} runs.`, 'LIMIT_EXCEEDED');
  }
  return Array.from({ length }, (_, index) => valueAt(index));
}
