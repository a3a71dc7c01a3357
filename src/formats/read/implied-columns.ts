import { axisNames } from '../../geometry/space.js';
import { counted, inDimensions, listed, namesText, quote } from '../../problem/wording.js';
import { type Column, type Columns, columnsOf, splitHeading } from './columns.js';
import type { TableContext } from './features.js';
import type { Table } from './find-table.js';
import { FormatError } from './format-error.js';
import { pairIn } from './read-pair.js';

// Where the coordinates are in a table whose header does not give each a column.

/** Gives the two coordinates in a column's cells columns of their own. Returns whether its heading left their order open. */
export function splitPairs({ rows, columns, headings }: Table, pair: Column, context: TableContext): boolean {
  const first = /^(lat|lon|lng)/.exec(splitHeading(pair.heading).words)?.[0];
  const flat = !first && context.coordinates === 'PLANAR';
  const sample = rows.map(({ cells }) => cells[pair.index] ?? '').find(pairIn) ?? '';
  // People and portals put latitude first, and the square brackets of JSON longitude.
  const latFirst = first ? first === 'lat' : !flat && (context.latFirst || !sample.endsWith(']'));
  if (!first && !flat && !context.latFirst) {
    const order = latFirst ? 'latitude, then longitude' : 'longitude, then latitude';
    context.warn(`took the column ${quote(pair.heading)} for ${order}. The heading lat_lon or lon_lat settles it.`);
  }
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), headings.length);
  for (const { cells } of rows) {
    const coordinates = pairIn(cells[pair.index] ?? '');
    if (!coordinates) continue;
    const swapped = /[NSEW]/.test(coordinates[0]) ? /[NS]/.test(coordinates[0]) : latFirst;
    cells.push(...Array<string>(width - cells.length).fill(''), ...(swapped ? coordinates.reverse() : coordinates));
  }
  columns[flat ? 'x' : 'lon'] = { ...pair, index: width, unit: '' };
  columns[flat ? 'y' : 'lat'] = { ...pair, index: width + 1, unit: '' };
  return !first;
}

/** Columns by their order: with no header, or under one that has just the coordinates in words that are not known. */
export function unnamedColumns(
  { rows, headings, columns }: Table,
  { unnamed, coordinates, latFirst, takesSolids, warn }: TableContext,
): Columns {
  const { line, cells } = rows[0];
  const first = cells.findIndex((cell) => cell !== '');
  const onGlobe = coordinates === 'LON_LAT';
  const width = cells.length - first;
  const isCounting = rows.length > 1 && rows.every((row, i) => Number(row.cells[first]) === Number(cells[first]) + i);
  if (takesSolids && headings.length === 0 && width > 3 && !isCounting) {
    warn(`took the rows for the vertices of a polytope ${inDimensions(width)}, as no header names the columns.`);
    return columnsOf([...Array<string>(first).fill(''), ...axisNames(width)]);
  }
  const names = onGlobe ? [...(latFirst ? ['lat', 'lon'] : ['lon', 'lat']), ...unnamed.slice(2)] : unnamed;
  const axes = names.filter((name) => name !== 'radius' && name !== 'weight');
  const cure = `as in "${names.join()}"${coordinates ? '' : ' or "lon,lat"'}; other columns may stay.`;
  const given = headings.slice(first);
  if (headings.length > 0) {
    const isOther = (heading: string): boolean => /\b(id|fid|no|nr|index|value)\b/.test(splitHeading(heading).words);
    if (given.length !== axes.length || Object.keys(columns).length > 0 || given.some(isOther)) {
      throw new FormatError(
        `${namesText(headings, 'has the columns')}, and it is not clear which are the coordinates. Name those ${cure}`,
      );
    }
    const sky =
      /^ra\b/i.test(given[0]) && !onGlobe
        ? ' Angles on the sky are not flat: distances in the first are overstated.'
        : '';
    warn(`took ${namesText(given, 'the columns')} for ${onGlobe ? '' : 'flat '}${listed(axes, 'and')}.${sky}`);
  } else if (![names.length, axes.length].includes(cells.length - first)) {
    throw new FormatError(
      `has ${counted(cells.length - first, 'value')} in line ${line}, and no header that says which are the ` +
        `coordinates. Name the columns in a row above them, ${cure}`,
    );
  }
  const used = headings.length > 0 ? axes : names.slice(0, cells.length - first);
  if (headings.length === 0 && onGlobe && !latFirst) {
    warn(
      `took the columns to be ${used.join()}, as no header names them. If latitude comes first, use --lat-first (latFirst).`,
    );
  } else if (headings.length === 0 && used.length > axes.length && isCounting) {
    warn(`took the columns to be ${used.join()}, as no header names them, though the first may be an id.`);
  } else if (headings.length === 0 && !onGlobe && used.includes('weight')) {
    warn(`took the columns to be ${used.join()}, as no header names them. For points in space, add the header x,y,z.`);
  }
  return columnsOf([...Array<string>(first).fill(''), ...used]);
}
