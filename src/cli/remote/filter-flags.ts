import { type Command, InvalidArgumentError } from 'commander';
import { LIMITS } from '../../problem/limits.js';
import { addFormatFlags, type FormatFlags } from '../format-flags.js';
import { repeated } from '../problem-flags.js';
import { finiteNumber, listOf, oneOf, wholeNumber } from './flag-values.js';

export interface FilterFlags {
  domain?: string;
  domainId?: string[];
  radii?: number[];
  k?: number[];
  question?: string[];
  method?: string[];
  state?: string[];
  outcome?: string[];
  tag?: string[];
  author?: string[];
  sweep?: string[];
  since?: string;
  until?: string;
  visibility?: string;
  filter?: object;
}

export interface ListFlags extends FilterFlags, FormatFlags {
  sort?: string;
  direction?: string;
  limit?: number;
}

/** How many rows a table shows unless --limit says otherwise. */
export const TABLE_ROWS = 50;

export const QUESTIONS = ['least-cost', 'most-coverage', 'least-cost-for-share'];

export function addFilterFlags(command: Command): Command {
  const states = ['queued', 'running', 'done', 'failed', 'cancelled'];
  const outcomes = ['optimal', 'feasible', 'infeasible', 'unknown'];
  return command
    .option('--domain <text>', "the domain's name holds this text")
    .option('--domain-id <id>', 'of this domain (repeatable)', repeated)
    .option('--radii <r1,r2>', 'the problem has all of these radii', listOf(finiteNumber))
    .option('-k <k1,k2>', 'with one of these k', listOf(wholeNumber(1, LIMITS.k)))
    .option('--question <questions>', QUESTIONS.join(', '), listOf(oneOf(QUESTIONS)))
    .option('--method <methods>', 'auto, grid', listOf(oneOf(['auto', 'grid'])))
    .option('--state <states>', states.join(', '), listOf(oneOf(states)))
    .option('--outcome <outcomes>', outcomes.join(', '), listOf(oneOf(outcomes)))
    .option('--tag <tag>', 'with this tag (repeat for any of several)', repeated)
    .option('--author <name>', 'by this author (repeatable)', repeated)
    .option('--sweep <id>', 'of this sweep (repeatable)', repeated)
    .option('--since <date>', 'created on or after this day (UTC) or moment', (text) => moment(text, '00:00:00.000'))
    .option('--until <date>', 'created on or before this day (UTC) or moment', (text) => moment(text, '23:59:59.999'))
    .option('--visibility <which>', 'visible, hidden or all', oneOf(['visible', 'hidden', 'all']))
    .option('--filter <json>', 'any filter of the API, such as \'{"relativeGap":{"min":0.05}}\'', jsonObject);
}

export function addListFlags(command: Command): Command {
  const figures = ['created-at', 'parameters', 'density', 'share', 'density-gap', 'relative-gap', 'seconds'];
  return addFormatFlags(addFilterFlags(command))
    .option('--sort <by>', figures.join(', '), oneOf(figures))
    .option('--direction <way>', 'asc or desc (default: dates fall, figures rise)', oneOf(['asc', 'desc']))
    .option('--limit <rows>', `how many rows (default: ${TABLE_ROWS}, or all in a file's format)`, wholeNumber(1, 1e9));
}

/** A `RunFilter` or a `ComparisonFilter`. */
export function filterOf(flags: FilterFlags): Record<string, unknown> {
  const { since: from, until: to } = flags;
  const filter = {
    domainName: flags.domain,
    domainIds: flags.domainId,
    radii: flags.radii,
    k: flags.k,
    questions: flags.question,
    methods: flags.method,
    states: flags.state,
    outcomes: flags.outcome,
    tags: flags.tag,
    authors: flags.author,
    sweepIds: flags.sweep,
    createdAt: (from ?? to) && { from, to },
    visibility: flags.visibility,
    and: flags.filter && [flags.filter],
  };
  return Object.fromEntries(Object.entries(filter).filter(([, value]) => value !== undefined));
}

export function orderOf({ sort, direction }: ListFlags): { field: string; direction?: string } {
  return { field: sort ?? 'CREATED_AT', direction };
}

/** What the server's table routes take. */
export function listSearchOf(flags: ListFlags): Record<string, unknown> {
  return { ...filterOf(flags), orderBy: flags.sort, direction: flags.direction, first: flags.limit };
}

function moment(text: string, timeOfDay: string): string {
  const full = /^\d{4}-\d\d-\d\d$/.test(text) ? `${text}T${timeOfDay}Z` : text;
  if (/^\d{4}-\d\d-\d\dT/.test(full) && !Number.isNaN(Date.parse(full))) return new Date(full).toISOString();
  throw new InvalidArgumentError('Give a day such as 2030-01-31, or a moment such as 2030-01-31T09:00Z.');
}

function jsonObject(text: string): object {
  try {
    const value = JSON.parse(text);
    if (value?.constructor === Object) return value;
  } catch {
    // The message below serves for both faults.
  }
  throw new InvalidArgumentError('Give a JSON object.');
}
