import { counted, quote } from '../../problem/wording.js';
import { decodeText } from '../decode-text.js';
import { metresIn, PLAIN_NUMBER } from '../length.js';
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

/** What a number format adds to the meaning of a number. */
interface Style {
  isDate: boolean;
  /** Of an id that is padded with zeros. */
  digits: number;
  /** A unit of length with a blank before it, or nothing. */
  suffix: string;
}

interface Book {
  strings: string[];
  /** By a cell's style. */
  styles: Style[];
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
  const is1904 = isTrue(childOf(workbook, 'workbookPr')?.attributes.date1904);
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const book = { strings, styles: stylesOf(parse(partOf('styles'))), epoch };

  return childrenOf(childOf(workbook, 'sheets'), 'sheet').map(({ attributes: { name = '', id } }): Layer => {
    let text: string | undefined;
    const hidden: number[] = [];
    const textOfSheet = (): string => {
      if (text !== undefined) return text;
      const lines: string[] = [];
      let [cells, characters] = [0, 0];
      const takeRow = (row: Element): boolean => {
        if (row.name !== 'row') return false;
        const number = Number(row.attributes.r ?? lines.length + 1);
        if (!(number > lines.length && number <= MOST_ROWS)) throw damaged(FORMAT, 'its rows are out of order');
        const values = cellsOf(row, book);
        if (values.length > 0 && isTrue(row.attributes.hidden)) hidden.push(number);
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
    const read: Layer['read'] = (warn) => {
      const sheet = textOfSheet();
      if (hidden.length > 0)
        warn?.(`also read ${counted(hidden.length, 'hidden or filtered row')}, first line ${hidden[0]}.`);
      return sheet;
    };
    return { name, holds: () => holdingsOfSheet(textOfSheet()), read };
  });
}

function isTrue(flag: string | undefined): boolean {
  return flag === '1' || flag === 'true';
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

function valueOf(cell: Element, { strings, styles, epoch }: Book): string {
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
  const { isDate = false, digits = 0, suffix = '' } = styles[Number(style)] ?? {};
  const date = isDate && new Date(epoch + 1000 * Math.round((Number(text) * DAY) / 1000)).toJSON();
  if (date) return date.replace(/(T00:00:00)?\.000Z$/, '');
  if (digits > 0 && /^\d+$/.test(text)) return text.padStart(digits, '0');
  // Among numbers typed as text with decimal commas, 1.234 would pass for 1234.
  return String(Number(text)).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&e0') + suffix;
}

/** Without its phonetic reading. */
function textOf(item: Element | undefined): string {
  return [item, ...childrenOf(item, 'r')]
    .map((run) => childOf(run, 't')?.text ?? '')
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function stylesOf(styles: Element | undefined): Style[] {
  const own = childrenOf(childOf(styles, 'numFmts'), 'numFmt').map(({ attributes }) => attributes);
  const codes = new Map(own.map(({ numFmtId, formatCode = '' }) => [numFmtId, formatCode.slice(0, 255)]));
  return childrenOf(childOf(styles, 'cellXfs'), 'xf').map(({ attributes: { numFmtId } }) => {
    const code = codes.get(numFmtId) ?? '';
    // After a trailing comma the unit is that of the shown thousands, not of the value.
    const unit = /^(?:[#,]*0(?:\.[0#]+)?|General) *([a-z]+)$/.exec(code.replace(/["\\]/g, ''))?.[1] ?? '';
    return {
      isDate: DATE_FORMATS.test(numFmtId) || /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, '')),
      digits: /^00+$/.test(code) ? code.length : 0,
      suffix: metresIn(unit) ? ` ${unit}` : '',
    };
  });
}

/** On one line, so that a line's number is its row's. */
function quoted(value: string): string {
  const line = value.replace(/[\t\r\n]+/g, ' ');
  return line.includes('"') ? `"${line.replaceAll('"', '""')}"` : line;
}
