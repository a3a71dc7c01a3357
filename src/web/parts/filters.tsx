import type { ReactNode } from 'react';
import { quote } from '../../problem/wording.js';
import { useApi } from '../client/hooks.js';
import { FilterChoicesDocument, type Direction, type Outcome, type Question } from '../generated/operations.js';
import { formatDate } from '../text/format.js';
import { sweepLabel } from '../text/labels.js';
import { Select } from '../ui/select.js';
import { Notice } from '../ui/states.js';
import type { UrlState } from '../ui/use-url-state.js';
import { OUTCOME_NAMES } from './badges.js';

const WHOLE_NUMBER = /^\d{1,9}$/;

const QUESTION_NAMES: Record<Question, string> = {
  LEAST_COST: 'Full covering',
  MOST_COVERAGE: 'Most coverage',
  LEAST_COST_FOR_SHARE: 'Least cost for a share',
};
const QUESTIONS = Object.keys(QUESTION_NAMES) as Question[];

/** Orders by their name in the URL. The first is the default. */
export type SortOrders<Field> = Record<string, [name: string, field: Field, direction: Direction]>;

/** The orders that runs and problems share. */
export const QUALITY_ORDERS: SortOrders<'RELATIVE_GAP' | 'DENSITY' | 'SHARE'> = {
  'gap-desc': ['Largest gap', 'RELATIVE_GAP', 'DESC'],
  'gap-asc': ['Smallest gap', 'RELATIVE_GAP', 'ASC'],
  'density-asc': ['Lowest density', 'DENSITY', 'ASC'],
  'density-desc': ['Highest density', 'DENSITY', 'DESC'],
  'share-desc': ['Largest share', 'SHARE', 'DESC'],
};

export function orderFrom<Field>(
  query: URLSearchParams,
  orders: SortOrders<Field>,
): { field: Field; direction: Direction } {
  const sort = query.get('sort') ?? '';
  const [, field, direction] = orders[Object.hasOwn(orders, sort) ? sort : ''];
  return { field, direction };
}

/** The URL's value as a list for a filter, if it is one of the known ones. */
export function knownValue<Value extends string>(value: string | null, known: readonly Value[]): Value[] | undefined {
  const found = known.filter((other) => other.toLowerCase() === value?.toLowerCase());
  return found.length > 0 ? found : undefined;
}

export interface SharedFilter {
  domainName?: string;
  k?: number[];
  questions?: Question[];
  outcomes?: Outcome[];
  sweepIds?: string[];
  tags?: string[];
}

/** The part of a filter that runs and problems share. */
export function filterFrom(query: URLSearchParams): SharedFilter {
  const listed = (name: string): string[] | undefined => (query.get(name) ? [query.get(name)!] : undefined);
  return {
    domainName: query.get('name')?.trim() || undefined,
    k: WHOLE_NUMBER.test(query.get('k') ?? '') ? [Number(query.get('k'))] : undefined,
    questions: knownValue(query.get('question'), QUESTIONS),
    outcomes: knownValue(query.get('outcome'), Object.keys(OUTCOME_NAMES) as Outcome[]),
    sweepIds: listed('sweep'),
    tags: listed('tag'),
  };
}

/** The API leaves plans out unless it is asked for them. */
export function withPlans<Filter extends SharedFilter>(filter: Filter): Filter {
  return { ...filter, questions: filter.questions ?? QUESTIONS };
}

interface FilterProps {
  url: UrlState;
  name: string;
  label: string;
  /** The first choice, which filters nothing. */
  any: string;
  choices: [string, string][];
  /** Which other values filter too. Without it, a value that is not among the choices is ignored. */
  alsoTakes?: RegExp;
}

/** Absent where there is nothing to choose. */
export function Filter({ url, name, label, any, choices, alsoTakes }: FilterProps): ReactNode {
  const given = url.get(name);
  const value = alsoTakes?.test(given)
    ? given
    : (choices.find(([choice]) => choice === given.toLowerCase())?.[0] ?? '');
  if (choices.length === 0 && !given) return null;
  return (
    <>
      <Select
        aria-label={label}
        className={value ? 'chosen' : undefined}
        value={value}
        choices={[['', any], ...choices]}
        onChange={(chosen) => url.set(name, chosen)}
      />
      {given && !value && <Ignored name={name} value={given} />}
    </>
  );
}

function Ignored({ name, value }: { name: string; value: string }): ReactNode {
  return (
    <Notice tone="warning">
      The link asks for the {name} {quote(value)}, which is unknown and is ignored.
    </Notice>
  );
}

export function FilterBar({
  url,
  orders,
  children,
}: {
  url: UrlState;
  orders: SortOrders<string>;
  children?: ReactNode;
}): ReactNode {
  // Listing tags reads every run, so the choices load with the page and not at each change of the archive.
  const { byK = [], tags = [], sweeps } = useApi(FilterChoicesDocument, {}, () => true).data ?? {};
  const sort = url.get('sort');
  const ks = byK.map(({ k }) => k!).sort((a, b) => a - b);
  const outcomes = Object.entries(OUTCOME_NAMES).map(([outcome, name]): [string, string] => [
    outcome.toLowerCase(),
    name,
  ]);
  return (
    <search className="filter-bar">
      <input
        type="search"
        aria-label="Domain name"
        placeholder="Search domains"
        value={url.get('name')}
        onChange={({ target }) => url.set('name', target.value)}
      />
      <Filter
        url={url}
        name="k"
        label="k"
        any="Any k"
        alsoTakes={WHOLE_NUMBER}
        choices={ks.map((k) => [`${k}`, `k = ${k}`])}
      />
      <Filter
        url={url}
        name="question"
        label="Question"
        any="Any question"
        choices={QUESTIONS.map((each) => [each.toLowerCase(), QUESTION_NAMES[each]])}
      />
      <Filter url={url} name="outcome" label="Outcome" any="Any outcome" choices={outcomes} />
      {children}
      <Filter
        url={url}
        name="sweep"
        label="Sweep"
        any="Any sweep"
        alsoTakes={/./}
        choices={
          sweeps?.nodes.map((sweep) => [sweep.id, `${sweepLabel(sweep)} (${formatDate(sweep.createdAt)})`]) ?? []
        }
      />
      <Filter url={url} name="tag" label="Tag" any="Any tag" alsoTakes={/./} choices={tags.map((tag) => [tag, tag])} />
      <Select
        aria-label="Sort by"
        className="sort"
        value={Object.hasOwn(orders, sort) ? sort : ''}
        choices={Object.entries(orders).map(([key, [name]]) => [key, name])}
        onChange={(key) => url.set('sort', key)}
      />
      {!Object.hasOwn(orders, sort) && <Ignored name="sort" value={sort} />}
    </search>
  );
}
