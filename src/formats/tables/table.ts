import type { Cell } from '../csv-text.js';

export const TABLE_FORMATS = ['csv', 'markdown', 'latex'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** How a number is cut for people. CSV keeps every digit. */
export interface Digits {
  /** A fixed number of them after the point. */
  decimals?: number;
  /** Or at most this many in all. With neither, nothing is cut. */
  significant?: number;
  /** The side on which the figure stays true: a covering's density `up`, its bound `down`. By default the nearest. */
  rounding?: 'up' | 'down';
  /** Shows 0.25 as 25%. */
  percent?: boolean;
}

export interface Column {
  name: string;
  /** Makes it a column of figures, which are set flush right. */
  digits?: Digits;
  /** A heading over neighbouring columns. */
  group?: string;
}

/** A figure may bring its own digits, where the rows of a column differ in kind. */
export type TableCell = Cell | (Digits & { value: number });

export interface Table {
  columns: Column[];
  rows: TableCell[][];
  /** Under the table, for people: a credit, or how to read it. */
  note?: string;
}

export function isFigure(cell: TableCell): cell is Digits & { value: number } {
  return typeof cell === 'object' && cell !== null;
}

/** Where a format has no headings over headings. */
export function fullName({ name, group }: Column): string {
  return group === undefined ? name : `${group}: ${name}`;
}

/** For people, on one line. */
export function cellText(cell: TableCell, { digits = {} }: Pick<Column, 'digits'> = {}): string {
  if (isFigure(cell)) return figureText(cell.value, cell);
  if (typeof cell === 'number') return figureText(cell, digits);
  return String(cell ?? '')
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Surrogate}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd')
    .trim();
}

function figureText(given: number, { decimals, significant, rounding, percent }: Digits): string {
  if (!Number.isFinite(given)) return String(given);
  // Moving the point of the shortest decimal is exact, where 100 × 0.07 is not 7.
  const [mantissa, exponent] = given.toExponential().split('e');
  const magnitude = Number(exponent) + (percent ? 2 : 0);
  const value = Number(`${mantissa}e${magnitude}`);
  const suffix = percent ? '%' : '';
  if (decimals === undefined && significant === undefined) return value + suffix;

  const cut = (number: number): string =>
    decimals === undefined ? String(Number(number.toPrecision(significant))) : number.toFixed(decimals);
  const unit = 10 ** (decimals === undefined ? magnitude + 1 - significant! : -decimals);
  const nearest = Number(cut(value));
  const isFalse = rounding === 'up' ? nearest < value : rounding === 'down' && nearest > value;
  return cut(isFalse ? nearest + Math.sign(value - nearest) * unit : nearest) + suffix;
}
