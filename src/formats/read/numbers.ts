import { PLAIN_NUMBER, splitUnit } from '../length.js';

/** What a file's numbers have between whole and fraction. Null where the file does not show it, or has both. */
export type DecimalMark = '.' | ',' | null;

export interface Quantity {
  value: number;
  /** What was typed beside the number; empty if nothing. */
  unit: string;
}

/** Either 1234 or a little over 1. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([., '])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?$/;
const MINUTES_AND_SECONDS = `(?:([\\d.,]+) *['′’] *(?:([\\d.,]+) *(?:"|”|'') *)?)?`;
const SEXAGESIMAL = new RegExp(`^([NSEW])? *([+-]?)([\\d.,]+) *(?:(?:°|deg) *${MINUTES_AND_SECONDS})?([NSEW])?$`, 'i');
const LONGEST_NUMBER = 400;

/** The mark that the unambiguous numbers among these cells use, or `usual` where none has one. */
export function decimalMarkOf(cells: string[], usual: DecimalMark): DecimalMark {
  const marks = new Set<DecimalMark>();
  for (const cell of cells) marks.add(markShownBy(PLAIN_NUMBER.test(cell) ? cell : tidy(cell).digits));
  if (marks.has('.')) return marks.has(',') ? null : '.';
  return marks.has(',') ? ',' : usual;
}

/** The first of these cells, if each of them that has a mark at all could be read both ways. */
export function firstDoubtful(cells: string[]): string | undefined {
  const marked = cells.filter((cell) => /[.,]/.test(cell));
  return marked.every((cell) => AMBIGUOUS.test(cell)) ? marked[0] : undefined;
}

/** A number as spreadsheets and people write it; 'ambiguous' for one like 1,234 where the mark is not known. */
export function readQuantity(cell: string, mark: DecimalMark): Quantity | 'ambiguous' | null {
  if (mark === '.' && PLAIN_NUMBER.test(cell)) return finite(Number(cell), '');
  const { digits, unit } = tidy(cell);
  const ambiguous = AMBIGUOUS.test(digits);
  if (ambiguous && mark === null) return 'ambiguous';
  const grouping = ambiguous && digits.includes(mark as string) ? undefined : GROUPED.exec(digits)?.[1];
  const plain = (grouping ? digits.replaceAll(grouping, '') : digits).replace(',', '.');
  return PLAIN_NUMBER.test(plain) ? finite(Number(plain), unit) : null;
}

/** Decimal degrees or degrees, minutes and seconds, with a sign or one of the two `hemispheres`, such as "NS". */
export function readDegrees(cell: string, hemispheres: string): number | null {
  if (PLAIN_NUMBER.test(cell)) return finite(Number(cell), '')?.value ?? null;
  if (cell.length > LONGEST_NUMBER) return null;
  const text = withSignInFront(cell.replace('″', '"').replace('º', '°').normalize('NFKC').replace(/[−–]/, '-'));
  if (PLAIN_NUMBER.test(text.replace(',', '.'))) return readDegrees(text.replace(',', '.'), hemispheres);
  const [, before, sign, whole, minutes = '0', seconds = '0', after] = SEXAGESIMAL.exec(text) ?? [];
  if (whole === undefined) return null;
  const [d, m, s] = [whole, minutes, seconds].map((part) => Number(part.replace(',', '.')));
  const letter = (before ?? after)?.toUpperCase();
  if (!(d >= 0 && m < 60 && s < 60) || (letter && (sign || !hemispheres.includes(letter)))) return null;
  return (sign === '-' || letter === hemispheres[1] ? -1 : 1) * (d + m / 60 + s / 3600);
}

function markShownBy(digits: string): DecimalMark {
  if (AMBIGUOUS.test(digits) || !/\d/.test(digits)) return null;
  const [, grouping, decimal] = GROUPED.exec(digits) ?? [];
  if (decimal) return decimal as DecimalMark;
  if (grouping === '.' || grouping === ',') return grouping === '.' ? ',' : '.';
  return (/[.,]/.exec(digits)?.[0] ?? null) as DecimalMark;
}

/** Parts a cell into its unit or currency and the rest, in ASCII and with any minus sign in front. */
function tidy(cell: string): { digits: string; unit: string } {
  if (cell.length > LONGEST_NUMBER) return { digits: '', unit: '' };
  const text = cell.normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'");
  const currency = /\p{Sc}|^(USD|EUR|GBP|CHF)/u.exec(text)?.[0] ?? '';
  const [number, unit] = splitUnit(text.replace(currency, '').trim());
  return { digits: withSignInFront(number), unit: unit || currency };
}

/** Accountants write (25) or 25-, and a spreadsheet may guard -25 with an apostrophe. */
function withSignInFront(number: string): string {
  return number.replace(/^\((.*)\)$|^(.*)-$|^'-(.*)$/, '-$1$2$3');
}

function finite(value: number, unit: string): Quantity | null {
  return Number.isFinite(value) ? { value, unit } : null;
}
