import { CsvError, parse } from 'csv-parse/sync';
import { namesText, quote } from '../../problem/wording.js';
import { type Columns, columnsOf, hasAxes } from './columns.js';
import type { Warn } from './features.js';
import { FormatError } from './format-error.js';
import { readQuantity } from './numbers.js';
import { isPlainlyPair, pairIn } from './read-pair.js';
import { isWkt } from './read-wkt.js';

export interface Row {
  line: number;
  /** Trimmed, and without empty cells at the end. */
  cells: string[];
  afterBlank: boolean;
}

export interface Table {
  separator: string;
  /** Empty where there is no header. */
  headings: string[];
  /** A `geometry` or a `pair` is among them only where the cells bear it out. */
  columns: Columns;
  /** The rows that are not blank, from below the header or else from the first number on. */
  rows: Row[];
}

/** A comma comes late, as it may be a decimal comma. A blank stands for any run of white space. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const ROWS_TO_JUDGE_BY = 100;
const LINE_END = /\r\n|\n|\r/g;

/** Finds the separator and the header of a table, below whatever titles it has. */
export function findTable(text: string, warn: Warn): Table {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const separator = declared ?? guessSeparator(text);
  const all = splitRows(text, separator);
  const { header, start } = layoutOf(all.slice(0, ROWS_TO_JUDGE_BY)) ?? layoutByNumbers(all, separator, text);
  const lost = all.slice(0, Math.max(0, header)).find(isNumeric);
  if (lost) warn(`skipped the numbers above the header, first line ${lost.line}: ${quote(lost.cells.join(' '))}.`);
  const [headings, rows] = [headingsAt(all, header), all.slice(start)];
  return { separator, headings, columns: columnsBorneOut(headings, rows.slice(0, ROWS_TO_JUDGE_BY)), rows };
}

/** In a header of two rows, a cell that is merged over both has its text in the upper one. */
function headingsAt(rows: Row[], header: number): string[] {
  if (header < 0) return [];
  const { cells, afterBlank } = rows[header];
  const upper = afterBlank ? [] : (rows[header - 1]?.cells ?? []);
  if (upper.filter(Boolean).length < 2 || upper.some(isNumber)) return cells;
  const width = rows
    .slice(header, header + ROWS_TO_JUDGE_BY)
    .reduce((most, row) => Math.max(most, row.cells.length), 0);
  const isMerged = upper.some((cell, index) => !cell && cells[index]);
  return isMerged
    ? Array.from({ length: width }, (_, index) => cells[index] || upper[index] || '').slice(
        0,
        Math.max(cells.length, upper.length),
      )
    : cells;
}

export function isNumber(cell: string): boolean {
  return readQuantity(cell, '.') !== null;
}

/** Whether a cell is a whole geometry, in WKT, hexadecimal WKB or GeoJSON. */
export function isGeometry(cell: string): boolean {
  if (cell.startsWith('{')) return cell.endsWith('}') && /"(coordinates|geometries)"/.test(cell);
  return (
    isWkt(cell) &&
    (/(\)|empty)$/i.test(cell.slice(-5)) || (cell.length >= 42 && !/[^\\\dxa-f]/i.test(cell))) &&
    !/[|\t]/.test(cell)
  );
}

function isNumeric({ cells }: Row): boolean {
  return cells.length > 1 && cells.every(isNumber);
}

/** A column that holds geometries or pairs is known by its cells, whatever it is called. */
function columnsBorneOut(headings: string[], rows: Row[]): Columns {
  const { geometry, pair, ...columns }: Columns = columnsOf(headings);
  const found = (
    named: Columns['pair'],
    fits: (cell: string) => unknown,
    plainly: (cell: string) => boolean,
  ): Columns['pair'] => {
    if (named && rows.some(({ cells }) => fits(cells[named.index] ?? ''))) return named;
    const index = rows.find(({ cells }) => cells.some(plainly))?.cells.findIndex(plainly);
    return index === undefined ? undefined : { index, heading: headings[index] ?? '', unit: '' };
  };
  // Portals repeat the coordinates' columns as a point in another.
  const isNews = (cell: string): boolean => isGeometry(cell) && !(hasAxes(columns) && /point/i.test(cell.slice(0, 30)));
  const shapes = found(geometry, (cell) => isWkt(cell) || isGeometry(cell), isNews);
  if (shapes) return { ...columns, geometry: shapes };
  const pairs = hasAxes(columns) ? undefined : found(pair, pairIn, isPlainlyPair);
  return pairs ? { ...columns, pair: pairs } : columns;
}

/** The one that gives the earliest header; failing that, the one that gives the most rows of numbers. */
function guessSeparator(text: string): string {
  const trials = SEPARATORS.map((separator) => {
    const rows = sampleRows(text, separator);
    const layout = layoutOf(rows);
    const below = rows.slice(layout?.start).slice(0, 3);
    const isSplit = ({ cells }: Row): boolean => cells.length > 1 || isWkt(cells[0]) || isGeometry(cells[0]);
    const isPairs = (): boolean => rows[layout?.header ?? -1]?.cells.length === 1 && !/[;|,]/.test(rows[0].cells[0]);
    const borneOut = layout && (below.length === 0 || below.some(isSplit) || isPairs());
    // Titles and headers alike split at blanks, so a header found that way comes after any other.
    const rank = !borneOut
      ? Infinity
      : separator === ' '
        ? Number.MAX_SAFE_INTEGER
        : rows[Math.max(0, layout.header)].line;
    const partly = rows.filter(({ cells }) => cells.filter(isNumber).length > 1).length;
    return { separator, rank, numeric: rows.filter(isNumeric).length, partly };
  });
  const [best] = trials.sort((a, b) => a.rank - b.rank || b.numeric - a.numeric || b.partly - a.partly);
  return best.rank < Infinity || best.partly > 0 ? best.separator : ',';
}

function sampleRows(text: string, separator: string): Row[] {
  try {
    return splitRows(text, separator, ROWS_TO_JUDGE_BY);
  } catch (error) {
    // An unclosed quote is reported once the separator is known; the lines above it may still show which that is.
    if (!(error instanceof FormatError)) throw error;
    return splitRows(text.replaceAll('"', ''), separator, ROWS_TO_JUDGE_BY);
  }
}

/** Indices of rows. `header` is -1 where there is none. */
interface Layout {
  header: number;
  start: number;
}

/** By the last row above the numbers that names the coordinates, as a title may name them too; or by the geometries. */
function layoutOf(rows: Row[]): Layout | null {
  const namesCoordinates = ({ cells }: Row, at: number): boolean => {
    const columns = columnsOf(cells);
    const { geometry, pair } = columns;
    const isAbove = (index: number, fits: (cell: string) => unknown): boolean =>
      rows.slice(at + 1).some((row) => fits(row.cells[index] ?? ''));
    return Boolean(
      hasAxes(columns) || (geometry && isAbove(geometry.index, isWkt)) || (pair && isAbove(pair.index, pairIn)),
    );
  };
  const isPlace = (cell: string): boolean => isGeometry(cell) || isPlainlyPair(cell);
  const place = rows.findIndex(({ cells }) => cells.some(isPlace));
  const first = rows.findIndex(namesCoordinates);
  if (first >= 0) {
    const data = rows.findIndex(({ cells }, at) => at > first && (cells.some(isNumber) || at === place));
    const header = data < 0 ? first : rows.slice(0, data).findLastIndex(namesCoordinates);
    return { header, start: header + 1 };
  }
  if (place < 0) return null;
  const width = rows[place].cells.length;
  const header = rows.slice(0, place).findIndex(({ cells }) => cells.length >= width && !cells.some(isNumber));
  if (header >= 0) return { header, start: header + 1 };
  return rows[place].cells.some(isGeometry) ? { header, start: 0 } : null;
}

/** A row of words right above the numbers, and as wide, is a header though it is not understood. */
function layoutByNumbers(rows: Row[], separator: string, text: string): Layout {
  const start = rows.findIndex(({ cells }) => cells.some(isNumber) && !cells[0].startsWith('#'));
  if (start < 0) {
    const { cells = [] } = rows.length > 1 ? rows[0] : {};
    throw new FormatError(
      `is not GeoJSON, WKT or a table of coordinates: it ` +
        (cells.length > 1 ? namesText(cells, 'has the columns') : `begins with ${quote(text.trimStart())}`) +
        '. A table needs columns named x and y, or lon and lat.',
    );
  }
  const [above = [], { length }] = [rows[start - 1]?.cells, rows[start].cells];
  const isHeader = separator === ' ' ? above.length === length && !above[0].startsWith('#') : above.length >= length;
  return { header: isHeader && above.length > 1 ? start - 1 : -1, start };
}

function splitRows(text: string, separator: string, most?: number): Row[] {
  const rows: Row[] = [];
  let line = 1;
  let afterBlank = false;
  for (const record of splitRecords(text, separator, most)) {
    const cells = record.map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    // A header in a comment, as NumPy and gnuplot have it.
    if (separator === ' ' && cells[0] === '#' && hasAxes(columnsOf(cells))) cells.shift();
    if (cells.length > 0) rows.push({ line, cells, afterBlank });
    afterBlank = cells.length === 0;
    line += 1 + record.reduce((breaks, cell) => breaks + (cell.match(LINE_END)?.length ?? 0), 0);
  }
  return rows;
}

function splitRecords(text: string, separator: string, most?: number): string[][] {
  if (separator === ' ') return text.split(LINE_END, most).map((line) => line.trim().split(/[ \t]+/));
  try {
    return parse(text, {
      delimiter: separator,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: separator !== '\t',
      to: most,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    throw new FormatError(
      `has a quotation mark in row ${row} that is not closed where its cell ends. Close or remove it.`,
    );
  }
}
