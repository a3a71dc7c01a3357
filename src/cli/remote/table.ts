import { cellText as shownText, type Table } from '../../formats/tables/table.js';
import { printable } from '../printable.js';

export type Cell = string | number | null | undefined;

const WIDEST_CELL = 48;

/** Columns for a terminal. Those named in `figures` are set flush right. */
export function tableText(headers: string[], rows: Cell[][], figures: string[] = []): string {
  return aligned([headers, ...rows], (column) => figures.includes(headers[column]));
}

/** A group's name stands over the first of its columns. */
export function terminalText({ columns, rows, note }: Table): string {
  const names = columns.map(({ name }) => name);
  const cells = rows.map((row) => columns.map((column, at) => shownText(row[at], column) || null));
  const groups = columns.map(({ group }, at) => (group === columns[at - 1]?.group ? '' : (group ?? '')));
  const lines = groups.some(Boolean) ? [groups, names, ...cells] : [names, ...cells];
  return aligned(lines, (at) => columns[at].digits !== undefined) + (note ? `\n${printable(note)}\n` : '');
}

function aligned(cells: Cell[][], isFigure: (column: number) => boolean): string {
  const lines = cells.map((row) => row.map(cellText));
  const widths = lines[0].map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  const padded = (text: string, column: number): string =>
    isFigure(column) ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  return lines.map((line) => `${line.map(padded).join('  ').trimEnd()}\n`).join('');
}

/** To the minute, in UTC. */
export function minute(moment: string | null): Cell {
  return moment?.slice(0, 16).replace('T', ' ');
}

function cellText(cell: Cell): string {
  const characters = [...printable(String(cell ?? '-').replace(/\s+/g, ' '))];
  return characters.length > WIDEST_CELL ? `${characters.slice(0, WIDEST_CELL - 1).join('')}…` : characters.join('');
}
