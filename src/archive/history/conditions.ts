import { roundRadius } from '../../problem/checks/check-kinds.js';
import { InputError } from '../../problem/input-error.js';
import { Prisma } from '../generated/client.js';
import { isId } from '../ids.js';
import { UNFINISHED, type QuestionName, type RunState } from '../records.js';
import { isStorable } from '../user-text.js';
import { DOMAIN_LABEL } from './domain-label.js';
import type { DateRange, Filter, FloatRange, Visibility } from './filter.js';

const { sql, raw, join } = Prisma;
type Sql = Prisma.Sql;

/** The table that a filter picks from. Conditions call its row `t`. */
export type Subject = 'Run' | 'Comparison';

export const QUESTIONS: QuestionName[] = ['LEAST_COST', 'MOST_COVERAGE', 'LEAST_COST_FOR_SHARE'];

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
  const questions = meansFullCoverings(subject, filters) ? asks(['LEAST_COST']) : null;
  return all([visible(visibility), questions, matches(subject, filter ?? {})]);
}

/**
 * An outcome or a gap has always been a full covering's, and so has a list of comparisons. Plans join them only for a
 * filter that names the questions, a share, or things by their id.
 */
function meansFullCoverings(subject: Subject, filters: Filter[]): boolean {
  const uses = (...names: (keyof Filter)[]): boolean => filters.some((each) => names.some((name) => each[name]));
  if (uses('questions', 'share', 'ids', 'comparisonIds', 'parameterSetIds', 'sweepIds')) return false;
  return subject === 'Comparison' || uses('outcomes', 'densityGap', 'relativeGap');
}

/** It looks up the questions that are not meant, as those are usually the few. `key` is the row's link to its problem. */
export function asks(questions: QuestionName[], key: 'parameterSetId' | 'comparisonId' = 'parameterSetId'): Sql | null {
  const others = QUESTIONS.filter((question) => !questions.includes(question));
  if (others.length === 0) return null;
  const linked =
    key === 'parameterSetId'
      ? sql`WHERE p.id = t."parameterSetId"`
      : sql`JOIN "Comparison" c ON c."parameterSetId" = p.id WHERE c.id = t."comparisonId"`;
  return sql`NOT EXISTS (SELECT FROM "ParameterSet" p ${linked} AND p.question = ANY(${others}::text[]))`;
}

export function visible(visibility: Visibility | null | undefined): Sql | null {
  if (!visibility || visibility === 'ALL') return null;
  return visibility === 'HIDDEN' ? sql`t.hidden` : sql`NOT t.hidden`;
}

function matches(subject: Subject, filter: Filter): Sql {
  const { ids, domainIds, parameterSetIds, domainName, radii, k, outcomes, and, or } = filter;
  const ofRuns = subject === 'Run';
  return all([
    among('t.id', ids?.filter(isId), 'uuid'),
    among('t."domainId"', domainIds?.filter(isId), 'uuid'),
    among('t."parameterSetId"', parameterSetIds?.filter(isId), 'uuid'),
    among('t.k', k, 'int'),
    amongChoices('t.outcome', outcomes, '"Outcome"'),
    domainName ? named(domainName) : null,
    radii ? hasRadii(radii) : null,
    filter.questions ? asks(filter.questions) : null,
    overlaps('t.tags', filter.tags),
    ...(ofRuns ? runConditions(filter) : comparisonConditions(filter)),
    ...during('t."createdAt"', filter.createdAt),
    ...during(ofRuns ? 't."finishedAt"' : 't."updatedAt"', filter.updatedAt),
    ...within('t.density', filter.density),
    ...within('t.share', filter.share),
    ...within('t."densityGap"', filter.densityGap),
    ...within('t."relativeGap"', filter.relativeGap),
    visible(filter.visibility),
    ...(and ?? []).map((each) => matches(subject, each)),
    or ? sql`(${join([sql`false`, ...or.map((each) => matches(subject, each))], ' OR ')})` : null,
  ]);
}

function runConditions({ comparisonIds, sweepIds, methods, states, authors }: Filter): (Sql | null)[] {
  return [
    among('t."comparisonId"', comparisonIds?.filter(isId), 'uuid'),
    among('t."sweepId"', sweepIds?.filter(isId), 'uuid'),
    amongChoices('t.method', methods, '"Method"'),
    amongChoices('t.state', states, '"RunState"'),
    among('t.author', authors?.filter(isStorable), 'text'),
  ];
}

function comparisonConditions({ comparisonIds, sweepIds, methods, states, authors, facet }: Filter): (Sql | null)[] {
  return [
    among('t.id', comparisonIds?.filter(isId), 'uuid'),
    hasRun(among('r."sweepId"', sweepIds?.filter(isId), 'uuid')),
    overlaps('t.methods', methods),
    states ? hasRunIn(states) : null,
    overlaps('t.authors', authors),
    facet ? sql`EXISTS (SELECT FROM "Standing" WHERE "comparisonId" = t.id AND facet = ${facet})` : null,
  ];
}

/** Unfinished runs are few, and change their state without touching their comparison. */
function hasRunIn(states: RunState[]): Sql {
  const unfinished = states.filter((state) => UNFINISHED.includes(state));
  const waits = hasRun(amongChoices('r.state', unfinished, '"RunState"'));
  return sql`(${overlaps('t.endings', states)} OR ${unfinished.length > 0 ? waits : sql`false`})`;
}

function hasRun(condition: Sql | null): Sql | null {
  return condition && sql`t.id IN (SELECT r."comparisonId" FROM "Run" r WHERE NOT r.hidden AND ${condition})`;
}

function overlaps(column: string, values: string[] | null | undefined): Sql | null {
  return values ? sql`${raw(column)} && ${values.filter(isStorable)}::text[]` : null;
}

function named(part: string): Sql {
  if (!isStorable(part)) return sql`false`;
  // Keyboards have no multiplication sign.
  const folded = (text: Sql): Sql => sql`replace(lower(${text}), '×', 'x')`;
  return sql`t."domainId" IN (SELECT id FROM "Domain" WHERE strpos(${folded(DOMAIN_LABEL)}, ${folded(sql`${part}`)}) > 0)`;
}

function hasRadii(radii: number[]): Sql {
  const spelled = radii.map((radius) => String(roundRadius(radius)));
  return sql`t."parameterSetId" IN (SELECT id FROM "ParameterSet" WHERE radii @> ${spelled}::text[])`;
}

function among(column: string, values: (string | number)[] | null | undefined, type: string): Sql | null {
  return values ? sql`${raw(column)} = ANY(${values}::${raw(type)}[])` : null;
}

/** One parameter each, since PGlite cannot send an array of an enum that was made after it started. */
function amongChoices(column: string, values: string[] | null | undefined, type: string): Sql | null {
  if (!values) return null;
  const choices = [...new Set(values)].map((value) => sql`${value}::${raw(type)}`);
  return choices.length > 0 ? sql`${raw(column)} IN (${join(choices)})` : sql`false`;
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
