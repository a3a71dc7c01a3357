export type Cell = string | number | boolean | null | undefined;

/** What makes a spreadsheet run a cell as a formula, after any apostrophes that guard it already. */
const FORMULA = /^'*(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

/** Comma-separated lines, each with its line end. Numbers keep every digit, and text is never taken for a formula. */
export function csvText(rows: Iterable<readonly Cell[]>): string {
  return Array.from(rows, (row) => `${row.map(cellText).join()}\n`).join('');
}

/** Undoes the guard that `csvText` puts before text that looks like a formula. */
export function unguarded(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

function cellText(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  // A spreadsheet in another locale splits at semicolons or tabs.
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
