import { quote } from '../../problem/wording.js';
import { decodeText } from '../decode-text.js';
import { PLAIN_NUMBER } from '../length.js';
import { hasAxes } from '../read/columns.js';
import { findTable } from '../read/find-table.js';
import { FormatError } from '../read/format-error.js';
import { LIMITS } from '../../problem/limits.js';
import { checkCells, damaged, type Holding, type Layer, type Members } from './layer.js';
import { childOf, childrenOf, type Element, parseXml } from './xml.js';

const FORMAT = 'an Excel workbook';
const MOST_ROWS = 2 ** 20;
const DAY = 86_400_000;
/** The built-in number formats that show a date. */
const DATE_FORMATS = /^(1[4-7]|22)$/;

interface Book {
  strings: string[];
  /** By a cell's style. */
  isDate: boolean[];
  epoch: number;
}

/** Each sheet is a layer, and is read as the CSV that it would be saved as, with every digit. */
export function readWorkbook(members: Members): Layer[] {
  const parse = (path: string, take?: (element: Element) => boolean): Element | undefined =>
    members.has(path) ? parseXml(decodeText(members.get(path)!()), FORMAT, take) : undefined;
  const relations = childrenOf(parse('xl/_rels/workbook.xml.rels'), 'Relationship').map((each) => each.attributes);
  const pathWhere = (fits: (relation: Element['attributes']) => unknown): string =>
    relations.find(fits)?.Target?.replace(/^\/?(xl\/)?/, 'xl/') ?? '';
  const partOf = (type: string): string => pathWhere(({ Type }) => Type?.endsWith(`/${type}`));

  const workbook = parse('xl/workbook.xml');
  const strings: string[] = [];
  parse(partOf('sharedStrings'), (element) => {
    if (element.name === 'si') checkCells(strings.push(textOf(element)));
    return element.name === 'si';
  });
  const is1904 = /^(1|true)$/.test(childOf(workbook, 'workbookPr')?.attributes.date1904 ?? '');
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const book = { strings, isDate: dateStyles(parse(partOf('styles'))), epoch };

  return childrenOf(childOf(workbook, 'sheets'), 'sheet').map(({ attributes: { name = '', id } }): Layer => {
    let text: string | undefined;
    const read = (): string => {
      if (text !== undefined) return text;
      const lines: string[] = [];
      let [cells, characters] = [0, 0];
      const takeRow = (row: Element): boolean => {
        if (row.name !== 'row') return false;
        const number = Number(row.attributes.r ?? lines.length + 1);
        if (!(number > lines.length && number <= MOST_ROWS)) throw damaged(FORMAT, 'its rows are out of order');
        const values = cellsOf(row, book);
        checkCells((cells += values.length));
        // Many cells may share one long text.
        if ((characters += values.reduce((sum, value) => sum + value.length, 0)) > LIMITS.textLength)
          throw new FormatError(`has more text in the sheet ${quote(name)} than a file may hold.`);
        lines[number - 1] = values.map(quoted).join('\t');
        return true;
      };
      if (
        !parse(
          pathWhere(({ Id }) => Id === id),
          takeRow,
        )
      )
        throw damaged(FORMAT, `the sheet ${quote(name)} is missing`);
      return (text = lines.join('\n'));
    };
    return { name, holds: () => holdingsOfSheet(read()), read };
  });
}

/** Rows of coordinates may be places or the vertices of an outline. */
function holdingsOfSheet(text: string): Holding[] {
  try {
    const { columns, headings, rows } = findTable(text.slice(0, 100_000).replaceAll('"', ''), () => {});
    const isBare = headings.length === 0 && rows.every(({ cells }) => PLAIN_NUMBER.test(cells.at(-2) ?? ''));
    return hasAxes(columns) || columns.geometry || columns.pair || isBare ? ['polygons', 'points'] : [];
  } catch (error) {
    if (error instanceof FormatError) return [];
    throw error;
  }
}

function cellsOf(row: Element, book: Book): string[] {
  const values: string[] = [];
  let column = 0;
  for (const cell of childrenOf(row, 'c')) {
    const letters = [...(/^[A-Z]{1,3}/.exec(cell.attributes.r ?? '')?.[0] ?? '')];
    column = letters.reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) || column + 1;
    const value = valueOf(cell, book);
    if (value !== '') values[column - 1] = value;
  }
  return values;
}

function valueOf(cell: Element, { strings, isDate, epoch }: Book): string {
  const { t: type = 'n', s: style = 0, r: place } = cell.attributes;
  if (type === 'inlineStr') return textOf(childOf(cell, 'is'));
  const text = childOf(cell, 'v')?.text ?? '';
  // Programs other than spreadsheets write formulas without their values.
  if (text === '') return type !== 'str' && childOf(cell, 'f') ? '=a formula that was never calculated' : '';
  if (type === 'b') return text === '1' ? 'TRUE' : 'FALSE';
  if (type === 's') {
    if (strings[Number(text)] === undefined) throw damaged(FORMAT, `the text of the cell ${quote(place)} is missing`);
    return strings[Number(text)];
  }
  if (type !== 'n' || !PLAIN_NUMBER.test(text)) return text;
  const date = isDate[Number(style)] && new Date(epoch + 1000 * Math.round((Number(text) * DAY) / 1000)).toJSON();
  if (date) return date.replace(/(T00:00:00)?\.000Z$/, '');
  // Among numbers typed as text with decimal commas, 1.234 would pass for 1234.
  return String(Number(text)).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&e0');
}

/** Without its phonetic reading. */
function textOf(item: Element | undefined): string {
  return [item, ...childrenOf(item, 'r')]
    .map((run) => childOf(run, 't')?.text ?? '')
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function dateStyles(styles: Element | undefined): boolean[] {
  const own = childrenOf(childOf(styles, 'numFmts'), 'numFmt').map(({ attributes }) => attributes);
  const isDate = (code = ''): boolean => /[dy]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''));
  const dates = new Set(own.filter(({ formatCode }) => isDate(formatCode)).map(({ numFmtId }) => numFmtId));
  return childrenOf(childOf(styles, 'cellXfs'), 'xf').map(
    ({ attributes: { numFmtId } }) => DATE_FORMATS.test(numFmtId) || dates.has(numFmtId),
  );
}

/** On one line, so that a line's number is its row's. */
function quoted(value: string): string {
  const line = value.replace(/[\t\r\n]+/g, ' ');
  return line.includes('"') ? `"${line.replaceAll('"', '""')}"` : line;
}
