import type { RunState, SweepRunFragment } from '../generated/operations.js';
import { formatMix } from '../text/format.js';
import { constraintLabels, radiiLabel, type LabelledProblem } from '../text/labels.js';

/** Where a problem has several runs in a sweep, the first of these that any has is the problem's. */
const STATES = ['RUNNING', 'QUEUED', 'DONE', 'FAILED', 'CANCELLED', 'HIDDEN'] as const;

export type SweepProblem = SweepRunFragment['comparison'] & Asked & { state: RunState | 'HIDDEN' };

/** The inverse question's problem has the radii that were found, and its row is that of the radii and counts as asked. */
type Asked = Partial<Pick<SweepRunFragment, 'inverse'>>;

export function problemsOf(runs: SweepRunFragment[]): SweepProblem[] {
  return groupsOf(runs, ({ comparison, inverse }) => `${comparison.id} ${inverse?.counts}`).map((ofProblem) => {
    const states = ofProblem.map(({ state, hidden }) => (hidden ? 'HIDDEN' : state));
    return {
      ...ofProblem[0].comparison,
      inverse: ofProblem[0].inverse,
      state: STATES.find((state) => states.includes(state))!,
    };
  });
}

export interface Matrix<Problem> {
  /** Any one of its problems, which all have one domain. */
  sample: Problem;
  ks: number[];
  /** A cell holds more than one problem where they differ only in what the row's label does not tell. */
  rows: { radii: string; constraints: string; cells: Problem[][] }[];
}

/**
 * Lays problems out like the paper's Table 1: a matrix for each domain, radii down it, largest first, and k across.
 * Those of equal radii keep their order, which the server gives by their values.
 */
export function matricesOf<Problem extends LabelledProblem & Asked>(problems: Problem[]): Matrix<Problem>[] {
  const constraintsOf = (problem: Problem): string => constraintLabels(problem).join(', ');
  const radiiOf = ({ inverse, parameterSet }: Problem): number[] => (inverse ?? parameterSet).radii;
  const sorted = problems.toSorted(
    (a, b) => a.domain.id.localeCompare(b.domain.id) || compareRadii(radiiOf(a), radiiOf(b)),
  );
  return groupsOf(sorted, ({ domain }) => domain.id).map((ofDomain) => {
    const ks = [...new Set(ofDomain.map(({ parameterSet }) => parameterSet.k))].sort((a, b) => a - b);
    const rows = groupsOf(
      ofDomain,
      (problem) => `${radiiOf(problem)} ${problem.inverse?.counts} ${constraintsOf(problem)}`,
    );
    return {
      sample: ofDomain[0],
      ks,
      rows: rows.map((row) => ({
        radii: headingOf(row[0]),
        constraints: constraintsOf(row[0]),
        cells: ks.map((k) => row.filter(({ parameterSet }) => parameterSet.k === k)),
      })),
    };
  });
}

function headingOf({ inverse, ...problem }: LabelledProblem & Asked): string {
  if (!inverse) return radiiLabel(problem);
  const proportion = inverse.radii.length > 1 ? `, radii as ${inverse.radii.join(' : ')}` : '';
  return formatMix(inverse.counts) + proportion;
}

function compareRadii(a: number[], b: number[]): number {
  const at = a.findIndex((radius, index) => radius !== b[index]);
  return at === -1 ? a.length - b.length : (b[at] ?? Infinity) - a[at];
}

function groupsOf<Item>(items: Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map(items.map((item): [string, Item[]] => [keyOf(item), []]));
  for (const item of items) groups.get(keyOf(item))!.push(item);
  return [...groups.values()];
}
