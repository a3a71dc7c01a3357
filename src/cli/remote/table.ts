import { printable } from '../printable.js';

export type Cell = string | number | null | undefined;

const WIDEST_CELL = 48;

/** Columns for a terminal. Those named in `figures` are set flush right. */
export function tableText(headers: string[], rows: Cell[][], figures: string[] = []): string {
  const lines = [headers, ...rows].map((row) => row.map(cellText));
  const widths = headers.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  const padded = (text: string, column: number): string =>
    figures.includes(headers[column]) ? text.padStart(widths[column]) : text.padEnd(widths[column]);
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
