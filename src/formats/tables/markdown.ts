import { cellText, fullName, type Table } from './table.js';

/** Markup, mathematics, emoji, and what GitHub would make a link of. */
const MARKUP = /[\\`*_[\]<>|~^&$#@{}]|:(?=\/|[\w+-]{1,60}:)|(?<=www)\./gi;

/** A table of GitHub's Markdown, with its columns lined up. */
export function writeMarkdown({ columns, rows, note }: Table): string {
  const lines = [
    columns.map((column) => escaped(cellText(fullName(column)))),
    ...rows.map((row) => columns.map((column, at) => escaped(cellText(row[at], column)))),
  ];
  const widths = columns.map((_, at) => lines.reduce((most, line) => Math.max(most, line[at].length), 3));
  lines.splice(
    1,
    0,
    columns.map(({ digits }, at) => (digits ? ':' : '-').padStart(widths[at], '-')),
  );
  const padded = (text: string, at: number): string =>
    columns[at].digits ? text.padStart(widths[at]) : text.padEnd(widths[at]);
  const table = lines.map((line) => `| ${line.map(padded).join(' | ')} |\n`).join('');
  return note ? `${table}\n${escaped(cellText(note))}\n` : table;
}

function escaped(text: string): string {
  return text.replace(MARKUP, '\\$&');
}
