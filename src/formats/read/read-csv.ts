import type { Coordinates } from '../../problem/input.js';
import { counted, listed, namesText, quote } from '../../problem/wording.js';
import { metresIn } from '../length.js';
import { chosenColumns, chosenRows } from './choice.js';
import { type Column, type Columns, furtherAxes, hasAxes, isInSpace, isUnit } from './columns.js';
import { type Declaration, emptyFeature, type Feature, type FeatureFile, type TableContext } from './features.js';
import { findTable, isGeometry, isNumber, type Row, type Table } from './find-table.js';
import { FormatError } from './format-error.js';
import { splitPairs, unnamedColumns } from './implied-columns.js';
import { type DecimalMark, decimalMarkOf, firstDoubtful, readDegrees } from './numbers.js';
import { addGeometry, systemOf } from './read-geojson.js';
import { hasValue, readValue, valueError } from './read-value.js';
import { addWkt } from './read-wkt.js';
import { onlySystem, systemOfSrid } from './systems.js';

const SUMMARY = /^(grand )?(total|sum|average|mean)/i;
const MEAN = /^(average|mean):?$/i;

/** Reads a table with a point or a geometry in each row. */
export function readCsv(text: string, context: TableContext): FeatureFile {
  const table = findTable(text, context.warn);
  const { choice = {} } = context;
  table.rows = withoutRepeatedHeader(table, context);
  const cellIn = ({ cells }: Row, heading: string): string => cells[table.headings.indexOf(heading)];
  table.rows = chosenRows(table.rows, table.headings, cellIn, choice);
  table.columns = chosenColumns(table.columns, table.headings, choice);
  if (table.columns.geometry) return readGeometries(table, table.columns.geometry, context);
  const { pair } = table.columns;
  const headed = hasAxes(table.columns);
  const columns = headed || pair ? table.columns : unnamedColumns(table, context);
  checkWidths(table, context);
  const guessed = pair && splitPairs(table, pair, context);

  const { lon, lat, x, y, z } = columns;
  const named = Boolean(lon && lat) && !(x && y && context.coordinates === 'PLANAR');
  const inDegrees = named || context.coordinates === 'LON_LAT';
  const further = furtherAxes(columns, context.unnamed.includes('x4') || context.takesSolids === true);
  const isSolid = isInSpace(columns) || further.length > 0 || context.unnamed.includes('weight');
  const readsZ = context.unnamed.includes('z') || context.unnamed.includes('x4') || (isSolid && !inDegrees);
  const axes = [...(named ? [lon, lat] : [x, y]), ...(z && readsZ ? [z, ...further] : [])] as Column[];
  const both = namesText([...new Set([axes[0].heading, axes[1].heading])], pair ? 'the column' : 'the columns');
  if (!named && x?.qualified) context.warn(`took ${both} for x and y.`);
  const rows = dataRows(takeUnits(table.rows, columns, axes), axes, context);
  const decimalMark = markOf(rows, [...axes, ...numberColumns(columns, context)], table.separator, context);

  const units = new Set(axes.map(({ unit }) => unit).filter(metresIn));
  const features = rows.map(({ line, cells, afterBlank }) => {
    const feature = emptyFeature(`line ${line}`, cells, columns);
    const position = axes.map((column, axis) => {
      if (inDegrees && axis < 2) return readAngle(feature, column, axis);
      const { value, unit } = readValue(feature, column, decimalMark);
      if (metresIn(unit)) units.add(unit);
      return value;
    });
    feature.points = [position];
    feature.afterBlank = afterBlank;
    return feature;
  });
  if (new Set([...units].map(metresIn)).size > 1) {
    throw new FormatError(`has coordinates in ${listed([...units], 'and')}. Use one unit for all.`);
  }
  const [unit] = units;
  const declare = (coordinates: Coordinates, more = ''): Declaration => ({
    coordinates,
    evidence: `has ${both}${more}`,
    firm: !guessed,
  });
  const isFlat = unit !== undefined || /easting|wert|utm/i.test(axes[0].heading);
  return {
    features,
    headings: table.headings,
    tabular: true,
    axes: axes.map(({ heading }) => heading),
    layout:
      pair || choice.where || choice.crs
        ? undefined
        : { separator: table.separator, axes, width: table.headings.length || table.rows[0].cells.length },
    declared:
      named && (headed || pair)
        ? declare('LON_LAT')
        : isFlat
          ? declare('PLANAR', unit && ` in ${unit}`)
          : guessed
            ? declare('LON_LAT')
            : undefined,
    system: named ? undefined : onlySystem(features.map(systemInRow)),
    unit,
    decimalMark,
  };
}

function readGeometries(table: Table, column: Column, context: TableContext): FeatureFile {
  const { headings, columns, separator } = table;
  if (headings.length > 0) checkWidths(table, context);
  const isNote = ({ cells }: Row): boolean =>
    cells.length === 1 && /^(#|[^({]*$)/.test(cells[0]) && !isGeometry(cells[0]);
  const rows = table.rows.filter((row) => !isNote(row));
  warnOfSkipped(table.rows.filter(isNote), context);
  const others = headings.filter((_, index) => index !== column.index && isGeometry(rows[0]?.cells[index] ?? ''));
  if (others.length > 0) {
    context.warn(`read the geometries of the column ${quote(column.heading)}, ${namesText(others, 'not of')}.`);
  }
  let declared: Declaration | undefined;
  const features = rows.map(({ line, cells }) => emptyFeature(`line ${line}`, cells, columns));
  const systems = features.flatMap((feature) => {
    const cell = hasValue(feature, column) ? (feature.values[column.index] as string) : '';
    if (/^(\\N|null|NA|None)$/i.test(cell)) return [];
    if (!cell.startsWith('{')) return [addWkt(feature, cell, context.latFirst), systemInRow(feature)];
    const geometry = parseCell(feature, column, cell);
    addGeometry(feature, geometry);
    declared ??= { coordinates: 'LON_LAT', evidence: 'holds GeoJSON', firm: false };
    return [systemOf(geometry), systemInRow(feature)];
  });
  const decimalMark = markOf(rows, numberColumns(columns, context), separator, context);
  return { features, headings, declared, system: onlySystem(systems), decimalMark };
}

function parseCell(feature: Feature, column: Column, cell: string): unknown {
  try {
    return JSON.parse(cell);
  } catch {
    throw valueError(feature, column, 'which is not valid JSON. It may be cut short.');
  }
}

function systemInRow({ columns: { system }, values }: Feature): string | undefined {
  const cell = String((system && values[system.index]) ?? '');
  return /^-?\d*$/.test(cell) ? systemOfSrid(Number(cell)) : /^(epsg:|urn:|wgs ?84$)/i.test(cell) ? cell : undefined;
}

function numberColumns(
  { radius, maxRadius, price, weight }: Columns,
  { unnamed }: TableContext,
): (Column | undefined)[] {
  return unnamed.includes('weight') ? [weight] : [radius, maxRadius, price];
}

/** As in files that were joined end to end. */
function withoutRepeatedHeader({ headings, rows }: Table, { warn }: TableContext): Row[] {
  const isHeader = ({ cells }: Row): boolean =>
    cells.length === headings.length && cells.every((cell, index) => cell === headings[index]);
  const first = rows.find(isHeader);
  if (!first) return rows;
  warn(`read on below a repeat of the header, first in line ${first.line}.`);
  return rows.filter((row) => !isHeader(row));
}

/** A row that is too wide has most likely been split at its decimal commas. */
function checkWidths({ headings, rows, separator }: Table, { warn }: TableContext): void {
  const width = headings.length || rows[0].cells.length;
  const isSplit = ({ cells }: Row): boolean =>
    cells.length > width &&
    (headings.length === 0 || ((separator === ',' || separator === ' ') && cells.slice(width).some(isNumber)));
  const wide = rows.find(isSplit);
  const unnamed = rows.find(({ cells }) => cells.length > width && cells.slice(width).some(isNumber));
  if (unnamed) warn(`ignored the numbers to the right of the last heading, first in line ${unnamed.line}.`);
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
function dataRows(all: Row[], axes: Column[], context: TableContext): Row[] {
  const isNote = ({ cells }: Row): boolean => cells.length === 1 && !isNumber(cells[0]);
  // A spreadsheet's errors, such as #N/A, are no comments.
  const isComment = ({ cells }: Row): boolean =>
    /^#(?!N\/A|[A-Z/0]+[!?]|#+$)/.test(cells[0]) &&
    axes.some(({ index }) => index === 0 || !/\d/.test(cells[index] ?? ''));
  const end = all.findLastIndex((row) => !isNote(row)) + 1;
  const isData = (row: Row, at: number): boolean =>
    at < end && axes.some(({ index }) => row.cells[index]) && !isComment(row);
  const rows = all.filter(isData);
  const others = all.filter((row, at) => !isData(row, at));
  others.push(...rows.splice(rows.length - summaryRows(rows, axes[0])));
  warnOfSkipped(others, context);
  return rows;
}

function warnOfSkipped(rows: Row[], { warn }: TableContext): void {
  if (rows.length === 0) return;
  const [{ line, cells }] = rows;
  warn(
    `skipped ${counted(rows.length, 'row')} with no position, first line ${line}: ${quote(cells.join(' ').trim())}.`,
  );
}

/** How many of the last rows sum up the others. A place may well be called "Total", so the numbers must agree too. */
function summaryRows(rows: Row[], { index }: Column): number {
  const isNamed = ({ cells }: Row): boolean => cells.some((cell) => SUMMARY.test(cell));
  for (let count = Math.min(2, rows.length - 2); count > 0; count--) {
    if (!rows.slice(-count).every(isNamed)) continue;
    const values = rows.map(({ cells }) => Number(cells[index]?.replace(',', '.')));
    const stated = values.splice(-count);
    const sum = values.reduce((a, b) => a + b);
    const isMean = (value: number, row: Row): boolean =>
      row.cells.some((cell) => MEAN.test(cell)) && isNear(value, sum / values.length);
    if (stated.every((value, at) => isNear(value, sum) || isMean(value, rows[values.length + at]))) return count;
  }
  return 0;
}

function isNear(stated: number, value: number): boolean {
  return Math.abs(value - stated) <= 1e-3 * Math.abs(stated);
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
