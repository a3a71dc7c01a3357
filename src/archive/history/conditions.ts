import { roundRadius } from '../../problem/checks/check-kinds.js';
import { InputError } from '../../problem/input-error.js';
import { Prisma } from '../generated/client.js';
import { isId } from '../ids.js';
import { isStorable } from '../user-text.js';
import type { DateRange, Filter, FloatRange, Visibility } from './filter.js';

const { sql, raw, join } = Prisma;
type Sql = Prisma.Sql;

/** The table that a filter picks from. Conditions call its row `t`. */
export type Subject = 'Run' | 'Comparison';

const MOST_NESTED_FILTERS = 100;
/** The drivers cannot write dates outside these years. */
const DATES = [Date.parse('1000-01-01'), Date.parse('9999-12-31')];

export function conditionOf(subject: Subject, filter: Filter | null | undefined): Sql {
  const filters = flatten(filter ?? {});
  if (filters.length > MOST_NESTED_FILTERS) {
    const message = `The filter holds ${filters.length} filters; at most ${MOST_NESTED_FILTERS} are allowed. Use lists.`;
    throw new InputError({ message, code: 'LIMIT_EXCEEDED', field: ['filter'] });
  }
  const visibility = filters.some((each) => each.visibility) ? null : 'VISIBLE';
  return all([visible(visibility), matches(subject, filter ?? {})]);
}

export function visible(visibility: Visibility | null | undefined): Sql | null {
  if (!visibility || visibility === 'ALL') return null;
  return visibility === 'HIDDEN' ? sql`t.hidden` : sql`NOT t.hidden`;
}

function matches(subject: Subject, filter: Filter): Sql {
  const { ids, comparisonIds, domainIds, parameterSetIds, domainName, radii, k, outcomes, and, or } = filter;
  const ofRuns = subject === 'Run';
  return all([
    among('t.id', ids?.filter(isId), 'uuid'),
    among(ofRuns ? 't."comparisonId"' : 't.id', comparisonIds?.filter(isId), 'uuid'),
    among('t."domainId"', domainIds?.filter(isId), 'uuid'),
    among('t."parameterSetId"', parameterSetIds?.filter(isId), 'uuid'),
    among('t.k', k, 'int'),
    among('t.outcome', outcomes, '"Outcome"'),
    domainName ? named(domainName) : null,
    radii ? hasRadii(radii) : null,
    ofRuns ? runMatches('t', filter) : hasRun(runMatches('r', filter)),
    ...during('t."createdAt"', filter.createdAt),
    ...during(ofRuns ? 't."finishedAt"' : 't."updatedAt"', filter.updatedAt),
    ...within('t.density', filter.density),
    ...within('t."densityGap"', filter.densityGap),
    ...within('t."relativeGap"', filter.relativeGap),
    visible(filter.visibility),
    ...(and ?? []).map((each) => matches(subject, each)),
    or ? sql`(${join([sql`false`, ...or.map((each) => matches(subject, each))], ' OR ')})` : null,
  ]);
}

function runMatches(alias: string, { sweepIds, methods, states, tags, authors }: Filter): Sql | null {
  if (!(sweepIds ?? methods ?? states ?? tags ?? authors)) return null;
  return all([
    among(`${alias}."sweepId"`, sweepIds?.filter(isId), 'uuid'),
    among(`${alias}.method`, methods, '"Method"'),
    among(`${alias}.state`, states, '"RunState"'),
    among(`${alias}.author`, authors?.filter(isStorable), 'text'),
    tags ? sql`${raw(alias)}.tags && ${tags.filter(isStorable)}::text[]` : null,
  ]);
}

function hasRun(condition: Sql | null): Sql | null {
  return condition && sql`t.id IN (SELECT r."comparisonId" FROM "Run" r WHERE NOT r.hidden AND ${condition})`;
}

function named(part: string): Sql {
  if (!isStorable(part)) return sql`false`;
  return sql`t."domainId" IN (SELECT id FROM "Domain" WHERE strpos(lower(name), lower(${part})) > 0)`;
}

function hasRadii(radii: number[]): Sql {
  const spelled = radii.map((radius) => String(roundRadius(radius)));
  return sql`t."parameterSetId" IN (SELECT id FROM "ParameterSet" WHERE radii @> ${spelled}::text[])`;
}

/** Values go as text, since PGlite cannot send an array of a type that was made after it started. */
function among(column: string, values: (string | number)[] | null | undefined, type: string): Sql | null {
  return values ? sql`${raw(column)} = ANY(${values.map(String)}::text[]::${raw(type)}[])` : null;
}

function within(column: string, range: FloatRange | null | undefined): (Sql | null)[] {
  return [
    range?.min == null ? null : sql`${raw(column)} >= ${range.min}::float8`,
    range?.max == null ? null : sql`${raw(column)} <= ${range.max}::float8`,
  ];
}

function during(column: string, range: DateRange | null | undefined): (Sql | null)[] {
  const clamped = (date: Date): Date => new Date(Math.min(Math.max(date.getTime(), DATES[0]), DATES[1]));
  return [
    range?.from ? sql`${raw(column)} >= ${clamped(range.from)}::timestamp` : null,
    range?.to ? sql`${raw(column)} <= ${clamped(range.to)}::timestamp` : null,
  ];
}

function all(conditions: (Sql | null)[]): Sql {
  const given = conditions.filter((condition) => condition !== null);
  return given.length > 0 ? sql`(${join(given, ' AND ')})` : sql`true`;
}

function flatten(filter: Filter): Filter[] {
  return [filter, ...[...(filter.and ?? []), ...(filter.or ?? [])].flatMap(flatten)];
}
