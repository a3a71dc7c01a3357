import type { Method } from '../../problem/input.js';
import type { Outcome } from '../../problem/result.js';
import type { Facet, QuestionName, RunState } from '../records.js';

/** Null counts as absent, as it does in GraphQL. */
type Loose<T> = { [Key in keyof T]?: T[Key] | null };

/** Both ends are included. */
export type FloatRange = Loose<{ min: number; max: number }>;
export type DateRange = Loose<{ from: Date; to: Date }>;
export type Visibility = 'VISIBLE' | 'HIDDEN' | 'ALL';

/**
 * Picks runs or comparisons. Every field that is given must hold. A list is met by any one of its items, but for
 * `radii` and `and`. A comparison has the sweeps, methods, states, tags and authors of its visible runs.
 */
export type Filter = Loose<{
  ids: string[];
  comparisonIds: string[];
  domainIds: string[];
  parameterSetIds: string[];
  sweepIds: string[];
  /** A part of the name or, where there is none, of the words that stand for it, in any letter case. */
  domainName: string;
  /** The problem has all of these. */
  radii: number[];
  k: number[];
  /** Where no filter names any, `conditions.ts` says which are meant. */
  questions: QuestionName[];
  methods: Method[];
  states: RunState[];
  outcomes: Outcome[];
  tags: string[];
  authors: string[];
  /** A comparison has a standing by this facet. */
  facet: Facet;
  createdAt: DateRange;
  /** When a comparison last improved; when a run finished. */
  updatedAt: DateRange;
  density: FloatRange;
  share: FloatRange;
  densityGap: FloatRange;
  relativeGap: FloatRange;
  /** `VISIBLE` unless the filter, or one within it, says otherwise. */
  visibility: Visibility;
  and: Filter[];
  or: Filter[];
}>;

export type RunOrderField =
  'CREATED_AT' | 'PARAMETERS' | 'DENSITY' | 'SHARE' | 'DENSITY_GAP' | 'RELATIVE_GAP' | 'SECONDS';
export type ComparisonOrderField = RunOrderField | 'UPDATED_AT';

/** Dates fall and figures rise unless a direction is given. Rows that lack the figure come last either way. */
export interface Order<Field> {
  field: Field;
  direction?: 'ASC' | 'DESC' | null;
}
