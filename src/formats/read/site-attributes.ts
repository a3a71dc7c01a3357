import type { SiteInput, SiteTable } from '../../problem/input.js';
import { type Cell, unguarded } from '../csv-text.js';
import { checkCells } from '../gis/layer.js';
import { splitHeading } from './columns.js';
import type { Feature, FeatureFile } from './features.js';

/** Headings whose values a site has under the same name. */
const OWN = /^(name|price|max ?radius)$/;

/** The headings of what a site does not hold itself. */
export function otherColumns(file: FeatureFile, features: Feature[]): string[] {
  const roles = [...new Set(features.map(({ columns }) => columns))].flatMap((columns) => Object.entries(columns));
  const used = roles.flatMap(([role, { heading }]) =>
    (['name', 'price', 'maxRadius'].includes(role) && OWN.test(splitHeading(heading).words)) || role === 'geometry'
      ? [heading]
      : [],
  );
  const skipped = new Set([...used, ...(file.axes ?? []), '']);
  return [...new Set(file.headings)].filter((heading) => !skipped.has(heading));
}

/** What else a file says of each of its sites. Undefined where there is nothing. */
export function attributesOf(file: FeatureFile, features: Feature[], sites: SiteInput[]): SiteTable | undefined {
  const indices = new Map<string[], Map<string, number>>();
  const valueIn = ({ values, headings = file.headings }: Feature, heading: string): unknown => {
    if (!indices.has(headings)) indices.set(headings, new Map(headings.map((each, index) => [each, index])));
    return values[indices.get(headings)!.get(heading) ?? -1];
  };
  const columns = otherColumns(file, features);
  if (columns.length === 0) return undefined;
  checkCells(columns.length * features.length);
  const cells = columns.map((heading) => typed(features.map((feature) => cellOf(valueIn(feature, heading)))));
  return { columns, rows: sites.map(({ center }, i) => ({ center, values: cells.map((column) => column[i]) })) };
}

/** The rows of the sites that a problem has kept, as of several in one place it keeps one. */
export function rowsOfKept({ columns, rows }: SiteTable, read: SiteInput[], kept: SiteInput[]): SiteTable {
  const keyOf = ({ center, name, price = 0, maxRadius }: SiteInput): string =>
    JSON.stringify([center, name, price, maxRadius?.toPrecision(9)]);
  const left = new Set(kept.map(keyOf));
  return { columns, rows: rows.filter((_, i) => left.delete(keyOf(read[i]))) };
}

/** What an earlier table says of these sites, if anything. */
export function rowsAt({ columns, rows }: SiteTable, sites: SiteInput[]): SiteTable | undefined {
  const centers = new Set(sites.map(({ center }) => center.join()));
  const kept = rows.filter(({ center }) => centers.has(center.join()));
  return kept.length > 0 ? { columns, rows: kept } : undefined;
}

function cellOf(value: unknown): Exclude<Cell, undefined> {
  if (typeof value === 'string') return unguarded(value.replace(/[\0\p{Surrogate}]/gu, '')) || null;
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  return typeof value === 'boolean' ? value : value == null ? null : JSON.stringify(value);
}

/** Text becomes numbers only where all of a column reads back the same, so 007 stays. A workbook adds e0 to some. */
function typed<Value>(cells: Value[]): (Value | number | null)[] {
  const isNumber = (cell: Value): boolean =>
    cell === null || (/\d/.test(String(cell)) && String(Number(cell)) === String(cell).replace(/(?<=\.\d{3})e0$/, ''));
  return cells.every(isNumber) ? cells.map((cell) => (cell === null ? null : Number(cell))) : cells;
}
