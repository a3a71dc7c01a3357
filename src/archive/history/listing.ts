import { InputError } from '../../problem/input-error.js';
import { Prisma } from '../generated/client.js';
import { isId } from '../ids.js';
import type { Reader, Table } from '../load-records.js';
import type { ComparisonOrderField, Order } from './filter.js';

const { sql, raw } = Prisma;
type Sql = Prisma.Sql;
type Row = Record<string, unknown>;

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

export interface Listings<T> {
  pages(ownerIds: readonly string[]): Promise<Page<T>[]>;
  counts(ownerIds: readonly string[]): Promise<number[]>;
}

export interface ListQuery extends PageRequest {
  /** Keeps its cursors apart from those of other lists. */
  name: string;
  where: Sql;
  order?: Order<ComparisonOrderField> | null;
  /** For the order `PARAMETERS`: the `Run.inverse` of row `t`. */
  inverse?: Sql;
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
  PARAMETERS: 'id',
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
export function listing<T>(reader: Reader, table: Table<T>, query: ListQuery): Listing<T> {
  const { pageSql, countSql, pageOf } = planOf(table, query);
  return {
    page: async () => pageOf(await reader.db.$queryRaw<Row[]>(pageSql)),
    count: async () => (await reader.db.$queryRaw<{ count: number }[]>(countSql))[0].count,
  };
}

/** The same for each of many owners, such as sweeps, in one statement. `column` is a row's link to its owner. */
export function listings<T>({ db }: Reader, table: Table<T>, query: ListQuery, column: string): Listings<T> {
  const where = sql`${query.where} AND t.${raw(`"${column}"`)} = owner.id`;
  const { pageSql, countSql, pageOf } = planOf(table, { ...query, where });
  const perOwner = async (ids: readonly string[], statement: Sql): Promise<Row[][]> => {
    const rows = await db.$queryRaw<(Row & { ownerAt: number })[]>`
      SELECT owner.at::int - 1 AS "ownerAt", owned.* FROM unnest(${ids}::uuid[]) WITH ORDINALITY owner (id, at),
      LATERAL (SELECT *, row_number() OVER ()::int AS "ownedAt" FROM (${statement}) rows) owned ORDER BY "ownedAt"`;
    const owned = ids.map((): Row[] => []);
    for (const row of rows) owned[row.ownerAt].push(row);
    return owned;
  };
  return {
    pages: async (ids) => (await perOwner(ids, pageSql)).map(pageOf),
    counts: async (ids) => (await perOwner(ids, countSql)).map(([{ count }]) => count as number),
  };
}

function planOf<T>(table: Table<T>, query: ListQuery): { pageSql: Sql; countSql: Sql; pageOf(rows: Row[]): Page<T> } {
  const { name, where, order, first, after } = query;
  const sort = sortOf(name, order ?? { field: 'CREATED_AT' });
  const place = after == null ? null : readCursor(after, sort);
  return {
    pageSql:
      order?.field === 'PARAMETERS'
        ? pageByParameters(table, query, sort.direction, place?.id)
        : pageQuery(table, where, sort, place, first + 1),
    countSql: sql`SELECT count(*)::int FROM ${table.from} t WHERE ${where}`,
    pageOf: (rows) => ({
      edges: rows.slice(0, first).map((row) => ({ cursor: cursorOf(row, sort), node: table.toRecord(row as never) })),
      hasNextPage: rows.length > first,
      hasPreviousPage: place !== null,
    }),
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

/**
 * By domain, largest radius, ratio, counts, circles, budget, share, separation and k. The inverse question sorts by the
 * radii that were asked, not by those that it found. Its cursor is an id alone, whose row has the values.
 */
function pageByParameters(table: Table<unknown>, query: ListQuery, way: Sort['direction'], afterId?: string): Sql {
  const { where, first, inverse = sql`NULL` } = query;
  const asked = (name: string): Sql => sql`translate((${inverse})::json->>${name}::text, '[]', '{}')::float8[]`;
  const keyed = (condition: Sql): Sql => sql`
    SELECT t.id, d.name, d.measure, t."domainId", asked.radii[1] AS radius, asked.radii[1] / asked.radii[cardinality(asked.radii)] AS ratio,
           asked.radii, coalesce(${asked('counts')}, '{}') AS counts, p.figures, t.k
    FROM ${table.from} t JOIN domains d ON d.id = t."domainId" JOIN parameters p ON p.id = t."parameterSetId",
    LATERAL (SELECT coalesce(${asked('radii')}, p.radii) AS radii) asked WHERE ${condition}`;
  const keys = ['name', 'measure', '"domainId"', 'radius', 'ratio', 'radii', 'counts', 'figures', 'k', 'id'];
  const [key, sorted] = [raw(keys.join()), (of: string): Sql => raw(keys.map((each) => `${of}.${each} ${way}`).join())];
  const beyond = afterId
    ? sql`(${key}) ${raw(way === 'ASC' ? '>' : '<')} (SELECT ${key} FROM (${keyed(sql`t.id = ${afterId}::uuid`)}) last)`
    : sql`true`;
  return sql`
    WITH domains AS NOT MATERIALIZED (SELECT id, coalesce(name, '') AS name, measure FROM "Domain"),
    parameters AS MATERIALIZED (
      SELECT id, radii::float8[], ARRAY[circles, budget, share, coalesce(separation, 0)] AS figures
      FROM "ParameterSet", json_to_record(summary::json) AS (circles float8, budget float8, share float8, separation float8)
    )
    SELECT ${table.columns} FROM ${table.from} t JOIN (
      SELECT * FROM (${keyed(where)}) keyed WHERE ${beyond} ORDER BY ${sorted('keyed')} LIMIT ${first + 1}
    ) page ON page.id = t.id ORDER BY ${sorted('page')}`;
}

function cursorOf(row: Row, sort: Sort): string {
  const value = row[sort.column] === null || sort.column === 'id' ? null : Number(row[sort.column]);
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
