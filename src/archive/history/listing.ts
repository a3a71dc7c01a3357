import { InputError } from '../../problem/input-error.js';
import { Prisma } from '../generated/client.js';
import { isId } from '../ids.js';
import type { Reader, Table } from '../load-records.js';
import type { ComparisonOrderField, Order } from './filter.js';

const { sql, raw } = Prisma;
type Sql = Prisma.Sql;

export interface PageRequest {
  first: number;
  after?: string | null;
}

export interface Page<T> {
  edges: { cursor: string; node: T }[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
}

/** Each is one statement, sent only when asked for. */
export interface Listing<T> {
  page(): Promise<Page<T>>;
  count(): Promise<number>;
}

export interface ListQuery extends PageRequest {
  /** Keeps its cursors apart from those of other lists. */
  name: string;
  where: Sql;
  order?: Order<ComparisonOrderField> | null;
}

interface Sort {
  name: string;
  column: string;
  isDate: boolean;
  direction: 'ASC' | 'DESC';
}

/** A place in an order: the sorted value, and the id that breaks ties. No later insert or delete moves it. */
interface Place {
  value: number | null;
  id: string;
}

const COLUMNS: Record<ComparisonOrderField, string> = {
  CREATED_AT: 'createdAt',
  UPDATED_AT: 'updatedAt',
  DENSITY: 'density',
  SHARE: 'share',
  DENSITY_GAP: 'densityGap',
  RELATIVE_GAP: 'relativeGap',
  SECONDS: 'seconds',
};
const LAST_DATE = Date.parse('9999-12-31');

/** Newest first unless an order is given. */
export function listing<T>({ db }: Reader, table: Table<T>, query: ListQuery): Listing<T> {
  const { name, where, order, first, after } = query;
  const sort = sortOf(name, order ?? { field: 'CREATED_AT' });
  const place = after == null ? null : readCursor(after, sort);
  return {
    async page() {
      const rows = await db.$queryRaw<Record<string, unknown>[]>(pageQuery(table, where, sort, place, first + 1));
      return {
        edges: rows.slice(0, first).map((row) => ({ cursor: cursorOf(row, sort), node: table.toRecord(row as never) })),
        hasNextPage: rows.length > first,
        hasPreviousPage: place !== null,
      };
    },
    async count() {
      const [{ count }] = await db.$queryRaw<{ count: number }[]>`
        SELECT count(*)::int FROM ${table.from} t WHERE ${where}`;
      return count;
    },
  };
}

function sortOf(list: string, { field, direction: given }: Order<ComparisonOrderField>): Sort {
  const isDate = field.endsWith('_AT');
  const direction = (given ?? (isDate ? 'DESC' : 'ASC')) === 'DESC' ? 'DESC' : 'ASC';
  return { name: `${list} ${field} ${direction}`, column: COLUMNS[field], isDate, direction };
}

/** Rows with the value and rows without it are read apart, so that one index serves both directions with nulls last. */
function pageQuery(table: Table<unknown>, where: Sql, sort: Sort, place: Place | null, limit: number): Sql {
  const column = raw(`"${sort.column}"`);
  const direction = raw(sort.direction);
  const beyond = raw(sort.direction === 'ASC' ? '>' : '<');
  const part = (condition: Sql): Sql => sql`
    (SELECT ${table.columns} FROM ${table.from} t WHERE ${where} AND ${condition}
     ORDER BY ${column} ${direction}, id ${direction} LIMIT ${limit})`;

  if (place?.value === null) return part(sql`${column} IS NULL AND id ${beyond} ${place.id}::uuid`);
  const value = place && (sort.isDate ? sql`${new Date(place.value)}::timestamp` : sql`${place.value}::float8`);
  const valued = part(
    place ? sql`(${column}, id) ${beyond} (${value}, ${place.id}::uuid)` : sql`${column} IS NOT NULL`,
  );
  if (sort.isDate) return valued;
  return sql`
    WITH valued AS ${valued}
    SELECT * FROM valued UNION ALL ${part(sql`${column} IS NULL AND (SELECT count(*) FROM valued) < ${limit}`)}
    ORDER BY ${column} ${direction} NULLS LAST, id ${direction} LIMIT ${limit}`;
}

function cursorOf(row: Record<string, unknown>, sort: Sort): string {
  const value = row[sort.column] === null ? null : Number(row[sort.column]);
  return Buffer.from(JSON.stringify([sort.name, value, row.id])).toString('base64url');
}

function readCursor(cursor: string, sort: Sort): Place {
  const [name, value, id] = decode(cursor);
  const isFigure = value === null || Number.isFinite(value);
  const fits = sort.isDate ? typeof value === 'number' && value >= 0 && value <= LAST_DATE : isFigure;
  if (name === sort.name && fits && typeof id === 'string' && isId(id)) return { value: value as number | null, id };
  throw new InputError({
    message: '`after` is not a cursor of this list in this order. Use the `endCursor` of the page before.',
    code: 'INVALID_CURSOR',
    field: ['after'],
  });
}

function decode(cursor: string): unknown[] {
  try {
    return [...JSON.parse(Buffer.from(cursor, 'base64url').toString())];
  } catch {
    return [];
  }
}
