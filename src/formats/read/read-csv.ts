import type { Coordinates } from '../../problem/input.js';
import { counted, listed, quote } from '../../problem/wording.js';
import { metresIn } from '../length.js';
import { type Column, type Columns, columnsOf, isUnit } from './columns.js';
import { emptyFeature, type Feature, type FeatureFile } from './features.js';
import { findTable, isNumber, type Row, type Table } from './find-table.js';
import { FormatError } from './format-error.js';
import { type DecimalMark, decimalMarkOf, firstDoubtful, readDegrees } from './numbers.js';
import { hasValue, readValue, valueError } from './read-value.js';
import { addWkt, isWkt, wktFile } from './read-wkt.js';

export interface TableContext {
  /** What is known of the coordinates from outside the file. */
  coordinates: Coordinates | undefined;
  /** The columns of a table that has no header, in order. Only where this has "z" is a third coordinate read. */
  unnamed: string[];
  warn(mended: string): void;
}

/** Reads a table with a point or a WKT geometry in each row. */
export function readCsv(text: string, context: TableContext): FeatureFile {
  const table = findTable(text);
  const columns = table.header?.columns ?? unnamedColumns(table.rows, context);
  checkWidths(table);
  const { wkt, lon, lat, x, y, z } = columns;
  if (wkt && isWkt(table.rows[0]?.cells[wkt.index] ?? '')) return readWktColumn(table, columns, wkt, context);

  const named = Boolean(lon && lat) && !(x && y && context.coordinates === 'PLANAR');
  const inDegrees = context.coordinates ? context.coordinates === 'LON_LAT' : named;
  const axes = [...(named ? [lon, lat] : [x, y]), ...(z && context.unnamed.includes('z') ? [z] : [])] as Column[];
  const rows = dataRows(takeUnits(table.rows, columns, axes), axes, context);
  const decimalMark = markOf(rows, [...axes, columns.radius, columns.price], table.separator, context);

  const units = new Set<string>();
  const features = rows.map(({ line, cells }) => {
    const feature = emptyFeature(`line ${line}`, cells, columns);
    const position = axes.map((column, axis) => {
      if (inDegrees || named) return readAngle(feature, column, axis);
      const { value, unit } = readValue(feature, column, decimalMark);
      if (metresIn(unit)) units.add(unit);
      return value;
    });
    feature.points = [position];
    return feature;
  });
  const metres = new Set([...units].map(metresIn));
  if (metres.size > 1) throw new FormatError(`has coordinates in ${listed([...units], 'and')}. Use one unit for all.`);
  return {
    features,
    tabular: true,
    coordinates: inDegrees ? 'LON_LAT' : 'PLANAR',
    metres: [...metres][0],
    decimalMark,
  };
}

function readWktColumn({ rows, separator }: Table, columns: Columns, wkt: Column, context: TableContext): FeatureFile {
  const features = rows.map(({ line, cells }) => emptyFeature(`line ${line}`, cells, columns));
  const systems = features.map((feature) => addWkt(feature, String(feature.values[wkt.index] ?? '')));
  return {
    ...wktFile(features, systems),
    decimalMark: markOf(rows, [columns.radius, columns.price], separator, context),
  };
}

function unnamedColumns(rows: Row[], { unnamed, coordinates, warn }: TableContext): Columns {
  const { line, cells } = rows[0];
  const first = cells.findIndex((cell) => cell !== '');
  const header = (coordinates === 'LON_LAT' ? ['lon', 'lat', ...unnamed.slice(2)] : unnamed).join();
  if (cells.length - first !== unnamed.length) {
    throw new FormatError(
      `has ${counted(cells.length - first, 'value')} in line ${line}, and no header that says which are the ` +
        `coordinates. Name the columns in a row above them, as in "${header}"` +
        `${coordinates ? '' : ' or "lon,lat"'}; other columns may stay.`,
    );
  }
  if (coordinates === 'LON_LAT') warn(`took the columns to be ${header}, as no header names them.`);
  return columnsOf([...Array<string>(first).fill(''), ...unnamed]);
}

/** A row that is too wide has most likely been split at its decimal commas. */
function checkWidths({ header, rows, separator }: Table): void {
  const width = header?.width ?? rows[0].cells.length;
  const isSplit = ({ cells }: Row): boolean =>
    cells.length > width &&
    (!header || ((separator === ',' || separator === ' ') && cells.slice(width).some(isNumber)));
  const wide = rows.find(isSplit);
  if (!wide) return;
  throw new FormatError(
    `has ${wide.cells.length} values in line ${wide.line}, but ${counted(width, 'column')}. ` +
      'Name every column, and put values that hold the separator, such as decimal commas, in quotation marks.',
  );
}

/** Moves a row of units below the header into the columns, and returns the other rows. */
function takeUnits(rows: Row[], columns: Columns, axes: Column[]): Row[] {
  const units = rows[0]?.cells.map((cell) => cell.replace(/^[([]|[)\]]$/g, '')) ?? [];
  if (!units.some((unit) => isUnit(unit) || unit === '-') || axes.some(({ index }) => /\d/.test(units[index] ?? '')))
    return rows;
  for (const column of Object.values(columns)) column.unit ||= units[column.index]?.replace(/^-$/, '') ?? '';
  return rows.slice(1);
}

/** Leaves out comments, rows with no coordinates, and the notes and totals below the table. */
function dataRows(all: Row[], axes: Column[], { warn }: TableContext): Row[] {
  const isNote = ({ cells }: Row): boolean => cells.length === 1 && !isNumber(cells[0]);
  const end = all.findLastIndex((row) => !isNote(row)) + 1;
  const isData = (row: Row, at: number): boolean =>
    at < end && axes.some(({ index }) => row.cells[index]) && !(isNote(row) && row.cells[0].startsWith('#'));
  const rows = all.filter(isData);
  const others = all.filter((row, at) => !isData(row, at));
  if (isTotal(rows, axes[0])) others.push(rows.pop() as Row);
  if (others.length > 0) {
    const [{ line, cells }] = others;
    const content = quote(cells.join(' ').trim());
    warn(`skipped ${counted(others.length, 'row')} with no position, first line ${line}: ${content}.`);
  }
  return rows;
}

/** A place may well be called "Total", so the numbers must agree too. */
function isTotal(rows: Row[], { index }: Column): boolean {
  if (!rows.at(-1)?.cells.some((cell) => /^(grand )?(total|sum)/i.test(cell))) return false;
  const values = rows.map(({ cells }) => Number(cells[index]?.replace(',', '.')));
  const last = values.pop() as number;
  return values.length > 1 && Math.abs(values.reduce((sum, value) => sum + value) - last) <= 1e-3 * Math.abs(last);
}

function markOf(rows: Row[], columns: (Column | undefined)[], separator: string, { warn }: TableContext): DecimalMark {
  const cells = columns.flatMap((column) => (column ? rows.map((row) => row.cells[column.index] ?? '') : []));
  if (!cells.some((cell) => cell.includes(',') || cell.indexOf('.') !== cell.lastIndexOf('.'))) {
    // Spreadsheets use semicolons where they use decimal commas, and there points part the thousands.
    const doubtful = separator === ';' && firstDoubtful(cells);
    if (doubtful) warn(`took the point in numbers such as ${doubtful} for a decimal point, not one between thousands.`);
    return '.';
  }
  return decimalMarkOf(cells, separator === ';' && !cells.some((cell) => cell.includes('.')) ? ',' : null);
}

function readAngle(feature: Feature, column: Column, axis: number): number {
  const cell = hasValue(feature, column) ? (feature.values[column.index] as string) : '';
  const degrees = readDegrees(cell, axis === 0 ? 'EW' : 'NS');
  if (degrees !== null) return degrees;
  throw valueError(feature, column, `where a ${axis === 0 ? 'longitude' : 'latitude'} belongs. Write it like -12.345.`);
}
