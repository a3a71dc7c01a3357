import { PLAIN_NUMBER } from '../length.js';
import type { FeatureFile, TableContext } from './features.js';
import { FormatError } from './format-error.js';
import { type Content, readFeatures } from './read-features.js';

/** Far more than a table's layout is judged by. */
const HEAD_LENGTH = 50_000;

/** A long table: its first rows as features, and the others one by one, so that they never fill the memory. */
export interface PlainTable {
  head: FeatureFile;
  /** Stops and returns false at the first row that is not plain. The file must then be read as any other. */
  forEachRow(visit: (cells: string[], line: number) => void): boolean;
}

/** Null for all but a long table with plain numbers for its coordinates and weights. */
export function plainTableOf({ text, json, choice }: Content, context: TableContext): PlainTable | null {
  const start = text.indexOf('\n', HEAD_LENGTH) + 1;
  if (
    json !== undefined ||
    start === 0 ||
    /total|sum|average|mean/i.test(text.trimEnd().slice(-200).split('\n').at(-1)!)
  )
    return null;
  let head: FeatureFile;
  try {
    head = readFeatures({ text: text.slice(0, start), choice }, context);
  } catch (error) {
    if (error instanceof FormatError) return null;
    throw error;
  }
  const { layout, features, decimalMark } = head;
  if (!layout || features.length < 2 || decimalMark !== '.' || layout.separator === ' ' || features[0].columns.system)
    return null;
  const { separator, axes, width } = layout;
  const { weight } = features[0].columns;
  const numeric = [...axes, ...(weight ? [weight] : [])].map(({ index }) => index);
  return {
    head,
    forEachRow(visit) {
      let line = text.slice(0, start).split(/\r\n|\n|\r/).length;
      for (let from = start, to; from < text.length; from = to + 1, line++) {
        to = text.indexOf('\n', from);
        if (to < 0) to = text.length;
        const row = text.slice(from, text[to - 1] === '\r' ? to - 1 : to);
        if (row === '') continue;
        const cells = row.includes('"') ? splitQuoted(row, separator) : row.split(separator);
        if (!cells || cells.length > width || row[0] === '#' || row.includes('\r')) return false;
        for (const index of numeric) {
          cells[index] = cells[index]?.trim() ?? '';
          if (!PLAIN_NUMBER.test(cells[index])) return false;
        }
        visit(cells, line);
      }
      return true;
    },
  };
}

/** Null unless each quotation mark begins a cell, ends it or is doubled within it. */
function splitQuoted(row: string, separator: string): string[] | null {
  const cells: string[] = [];
  let open = '';
  for (const piece of row.split(separator)) {
    open += piece;
    if (!open.includes('"')) cells.push(open);
    else if (/^"[^"]*(""[^"]*)*"$/.test(open)) cells.push(open.slice(1, -1).replaceAll('""', '"'));
    else {
      open += separator;
      continue;
    }
    open = '';
  }
  return open === '' ? cells : null;
}
