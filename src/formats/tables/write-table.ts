import { csvText } from '../csv-text.js';
import { writeLatex } from './latex.js';
import { writeMarkdown } from './markdown.js';
import { fullName, isFigure, type Table, type TableFormat } from './table.js';

export const TABLE_EXTENSIONS: Record<TableFormat, string> = { csv: 'csv', markdown: 'md', latex: 'tex' };

const WRITERS: Record<TableFormat, (table: Table) => string> = {
  csv: ({ columns, rows }) =>
    csvText([columns.map(fullName), ...rows.map((row) => row.map((cell) => (isFigure(cell) ? cell.value : cell)))]),
  markdown: writeMarkdown,
  latex: writeLatex,
};

/** Whatever a cell, a heading or the note holds stays text in the program that reads the format. */
export function writeTable(table: Table, format: TableFormat): string {
  return WRITERS[format](table);
}
