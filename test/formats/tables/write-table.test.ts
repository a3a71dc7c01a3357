import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { cellText } from '../../../src/formats/tables/table.js';
import { writeTable } from '../../../src/formats/tables/write-table.js';

const NAMES = [
  '[1cm] #$%&_{}\\^~<>|"',
  "*star* a--b ``q'' !` \\input{missing} \\end{tabular}",
  '=SUM(A1)\n\n% two ^^M lines\0',
  'Zürich Łódź São Tomé Świętokrzyskie Казань 東京 α 🛰 1 × 2 km²',
  '<img src=x> [a](http://b.c) www.d.e :smile:',
];
const TABLE = {
  columns: [
    { name: 'Name' },
    { name: 'Density', group: NAMES[0], digits: { decimals: 3, rounding: 'up' } },
    { name: 'Bound', group: NAMES[0], digits: { decimals: 3, rounding: 'down' } },
  ],
  rows: NAMES.map((name) => [name, 1.2341, 1.2339]),
  note: NAMES[1],
};

it('cuts a figure towards the side on which it stays true, and by less than a digit', () => {
  const cases = [
    [1.1, { decimals: 3, rounding: 'up' }, '1.100'],
    [1.9999, { decimals: 3, rounding: 'down' }, '1.999'],
    [0.07, { decimals: 2, rounding: 'up', percent: true }, '7.00%'],
    [1e-12, { decimals: 2, rounding: 'up', percent: true }, '0.01%'],
    [0.99999995, { significant: 6, rounding: 'down' }, '0.999999'],
    [999_999.1, { significant: 6, rounding: 'up' }, '1000000'],
  ];
  for (const [value, digits, text] of cases) expect(cellText({ value, ...digits })).toBe(text);
  const digits = fc.constantFrom({ decimals: 3 }, { significant: 4 });
  const holds = fc.property(fc.double({ min: 1e-9, max: 1e9, noNaN: true }), digits, (value, cut) => {
    const [low, high] = ['down', 'up'].map((rounding) => Number(cellText({ value, ...cut, rounding })));
    return low <= value && value <= high && high - low <= 1.001e-3 * (cut.decimals ? 1 : value);
  });
  fc.assert(holds, { seed: 1, numRuns: 2000 });
});

it('keeps every digit in CSV, and no formula', () => {
  const [heading, ...rows] = parse(writeTable(TABLE, 'csv'));
  expect(heading).toEqual(['Name', `${NAMES[0]}: Density`, `${NAMES[0]}: Bound`]);
  expect(rows[2]).toEqual([`'${NAMES[2]}`, '1.2341', '1.2339']);
});

it('leaves no markup in Markdown', () => {
  const lines = writeTable(TABLE, 'markdown').split('\n');
  for (const [index, name] of NAMES.entries()) {
    const cells = lines[index + 2].match(/(\\.|[^|])+/g)!.map((cell) => cell.trim());
    expect(cells.map((cell) => cell.replace(/\\(.)/g, '$1'))).toEqual([cellText(name), '1.235', '1.233']);
    expect(cells[0].replace(/\\./g, '')).not.toMatch(/[*_`<[$&~]|:\/|www\./);
  }
});

it('writes LaTeX that compiles with no package, whatever the names hold', ({ skip }) => {
  skip(Boolean(spawnSync('pdflatex', ['--version']).error), 'pdflatex is not installed');
  const cwd = mkdtempSync(join(tmpdir(), 'kcover-latex-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const everyCharacter = Array.from({ length: 0x250 / 8 }, (_, row) => [
    String.fromCodePoint(...Array.from({ length: 8 }, (_, i) => 8 * row + i)),
  ]);
  const rows = [...TABLE.rows, ['–—‘’“”… ≤ ≥ −'], ...everyCharacter];
  writeFileSync(join(cwd, 'table.tex'), writeTable({ ...TABLE, rows }, 'latex'));
  const shown = '\\showoutput\\showboxdepth=99 \\showboxbreadth=9999';
  writeFileSync(
    join(cwd, 'paper.tex'),
    `\\documentclass{article}${shown}\\begin{document}\\input{table}\\end{document}`,
  );
  const flags = ['-interaction=batchmode', '-halt-on-error', '-no-shell-escape', '-output-format=dvi'];
  const { status } = spawnSync('pdflatex', [...flags, 'paper.tex'], { cwd });
  const log = readFileSync(join(cwd, 'paper.log'), 'latin1');
  expect(status, log.slice(-1500)).toBe(0);
  expect(log).not.toMatch(/Missing character|Overfull \\vbox/);
  // The log lists every glyph that was set.
  const set = [...log.matchAll(/^\.+\\\w+\/\S+ (\S)$/gm)].map(([, glyph]) => glyph).join('');
  for (const text of ['[1cm]#$%&', '*star*a--b', 'inputfmissingg', '[U+6771][U+4EAC]', '1.2351.233']) {
    expect(set).toContain(text);
  }
});
