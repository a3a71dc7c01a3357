import { cellText, type Column, type Table } from './table.js';

/** A `tabular` cannot break, and one that can needs a package. So a long table is several, each a page at most. */
const ROWS_PER_TABULAR = 40;

const COMMANDS: Record<string, string> = {
  ...Object.fromEntries([...'#$%&_{}'].map((character) => [character, `\\${character}`])),
  // After the end of a row the first two would be its arguments. The others would join their neighbours in ligatures.
  ...Object.fromEntries([..."[*`'"].map((character) => [character, `{}${character}{}`])),
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{\\char34}',
  '×': '$\\times$',
  '²': '$^2$',
  '³': '$^3$',
  '°': '$^\\circ$',
  '−': '$-$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
};

/** What pdfLaTeX sets with no package: the Latin letters that need no ogonek or stroke, and common punctuation. */
const PLAIN = /[ -~¡¿À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİıĹ-ľŁ-ňŌ-ťŨ-űŴ-žȘ-ț–—‘’“”…]/;

/** Any other character is set where the document can, and otherwise shows as its code point and stops nothing. */
const ANY_CHARACTER = String.raw`% Where pdfLaTeX shows [U+...], load fontenc for that script, or use LuaLaTeX or XeLaTeX with a font that has it.
\providecommand{\kcoverchar}[2]{\ifdefined\Umathchar#1\else\ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 {[U+#2]}\else
  \ifcsname u8:\detokenize{#1}\endcsname#1\else{[U+#2]}\fi\fi\fi}
`;

/** For `\input`. It needs no package. */
export function writeLatex({ columns, rows, note }: Table): string {
  const heading = [
    `\\begin{tabular}{${columns.map(({ digits }) => (digits ? 'r' : 'l')).join('')}}\n\\hline\n`,
    columns.some(({ group }) => group !== undefined) ? lineOf(groupHeadings(columns)) : '',
    lineOf(columns.map(({ name }) => escaped(cellText(name)))),
    '\\hline\n',
  ].join('');
  const lines = rows.map((row) => lineOf(columns.map((column, at) => escaped(cellText(row[at], column)))));
  const tabulars = Array.from({ length: Math.ceil(lines.length / ROWS_PER_TABULAR) || 1 }, (_, page) => {
    const body = lines.slice(page * ROWS_PER_TABULAR, (page + 1) * ROWS_PER_TABULAR).join('');
    return `${heading}${body}\\hline\n\\end{tabular}\n`;
  });
  const text = [...tabulars, ...(note ? [`{\\footnotesize ${escaped(cellText(note))}\\par}\n`] : [])].join('\n');
  return text.includes('\\kcoverchar') ? ANY_CHARACTER + text : text;
}

function groupHeadings(columns: Column[]): string[] {
  const starts = [...columns.keys()].filter((at) => at === 0 || columns[at].group !== columns[at - 1].group);
  return starts.map((start, index) => {
    const span = (starts[index + 1] ?? columns.length) - start;
    return `\\multicolumn{${span}}{c}{${escaped(cellText(columns[start].group))}}`;
  });
}

function lineOf(cells: string[]): string {
  return `${cells.join(' & ')} \\\\\n`;
}

function escaped(text: string): string {
  const parts = Array.from(text.normalize(), (character) => {
    if (COMMANDS[character] || PLAIN.test(character)) return COMMANDS[character] ?? character;
    return `\\kcoverchar{${character}}{${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}}`;
  });
  return parts.join('').replace(/([-,])(?=\1)/g, '$1{}');
}
