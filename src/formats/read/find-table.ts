import { CsvError, parse } from 'csv-parse/sync';
import { quote } from '../../problem/wording.js';
import { type Columns, columnsOf } from './columns.js';
import { FormatError } from './format-error.js';
import { readQuantity } from './numbers.js';
import { isWkt } from './read-wkt.js';

export interface Row {
  line: number;
  /** Trimmed, and without empty cells at the end. */
  cells: string[];
}

export interface Table {
  separator: string;
  /** Null where no row names the coordinates. */
  header: { columns: Columns; width: number } | null;
  /** The rows that are not blank, from below the header or else from the first number on. */
  rows: Row[];
}

/** A comma comes late, as it may be a decimal comma. A blank stands for any run of white space. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const ROWS_TO_JUDGE_BY = 100;
const LINE_END = /\r\n|\n|\r/g;

/** Finds the separator and the header of a table, below whatever titles it has. */
export function findTable(text: string): Table {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  const separator = declared ?? guessSeparator(text);
  const rows = splitRows(text, separator);
  const at = headerAt(rows.slice(0, ROWS_TO_JUDGE_BY));
  if (at >= 0) {
    const { cells } = rows[at];
    return { separator, header: { columns: columnsOf(cells), width: cells.length }, rows: rows.slice(at + 1) };
  }
  const first = rows.findIndex(({ cells }) => cells.some(isNumber));
  if (first < 0) {
    throw new FormatError(
      `is not GeoJSON, WKT or a table of coordinates: it begins with ${quote(text.trimStart())}. ` +
        'A table needs columns named x and y, or lon and lat.',
    );
  }
  return { separator, header: null, rows: rows.slice(first) };
}

export function isNumber(cell: string): boolean {
  return readQuantity(cell, '.') !== null;
}

/** The one that gives the earliest header; failing that, the one that gives the most rows of numbers. */
function guessSeparator(text: string): string {
  const trials = SEPARATORS.map((separator) => {
    const rows = sampleRows(text, separator);
    const at = headerAt(rows);
    const below = rows.slice(at + 1, at + 4);
    const borneOut = below.length === 0 || below.some(({ cells }) => cells.length > 1 || isWkt(cells[0]));
    // Titles and headers alike split at blanks, so a header found that way comes after any other.
    const headerRank = at >= 0 && borneOut ? (separator === ' ' ? Number.MAX_SAFE_INTEGER : rows[at].line) : Infinity;
    const numeric = rows.filter(({ cells }) => cells.length > 1 && cells.every(isNumber)).length;
    return { separator, headerRank, numeric };
  });
  const [best] = trials.sort((a, b) => a.headerRank - b.headerRank || b.numeric - a.numeric);
  return best.headerRank < Infinity || best.numeric > 0 ? best.separator : ',';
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

/** The last row above the numbers that names the coordinates: a title may happen to name them too. */
function headerAt(rows: Row[]): number {
  const namesCoordinates = ({ cells }: Row, at: number): boolean => {
    const { x, y, lon, lat, wkt } = columnsOf(cells);
    return Boolean((x && y) || (lon && lat) || (wkt && isWkt(rows[at + 1]?.cells[wkt.index] ?? '')));
  };
  const first = rows.findIndex(namesCoordinates);
  if (first < 0) return -1;
  const numbers = rows.findIndex(({ cells }, at) => at > first && cells.some(isNumber));
  return numbers < 0 ? first : rows.slice(0, numbers).findLastIndex(namesCoordinates);
}

function splitRows(text: string, separator: string, most?: number): Row[] {
  const rows: Row[] = [];
  let line = 1;
  for (const record of splitRecords(text, separator, most)) {
    const cells = record.map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) rows.push({ line, cells });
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
