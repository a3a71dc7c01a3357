import type { RunState, SweepRunFragment } from '../generated/operations.js';
import { constraintLabels, radiiLabel, type LabelledProblem } from '../text/labels.js';

/** Where a problem has several runs in a sweep, the first of these that any has is the problem's. */
const STATES = ['RUNNING', 'QUEUED', 'DONE', 'FAILED', 'CANCELLED', 'HIDDEN'] as const;

export type SweepProblem = SweepRunFragment['comparison'] & { state: RunState | 'HIDDEN' };

export function problemsOf(runs: SweepRunFragment[]): SweepProblem[] {
  return groupsOf(runs, ({ comparison }) => comparison.id).map((ofProblem) => {
    const states = ofProblem.map(({ state, hidden }) => (hidden ? 'HIDDEN' : state));
    return { ...ofProblem[0].comparison, state: STATES.find((state) => states.includes(state))! };
  });
}

export interface Matrix<Problem> {
  /** Any one of its problems, which all have one domain. */
  sample: Problem;
  ks: number[];
  /** A cell holds more than one problem where they differ only in what the row's label does not tell. */
  rows: { radii: string; constraints: string; cells: Problem[][] }[];
}

/** Lays problems out like the paper's Table 1: a matrix for each domain, radii down it, largest first, and k across. */
export function matricesOf<Problem extends LabelledProblem & { id: string }>(problems: Problem[]): Matrix<Problem>[] {
  const constraintsOf = (problem: Problem): string => constraintLabels(problem).join(', ');
  const sorted = problems.toSorted(
    (a, b) =>
      a.domain.id.localeCompare(b.domain.id) ||
      compareRadii(a.parameterSet.radii, b.parameterSet.radii) ||
      constraintsOf(a).localeCompare(constraintsOf(b), 'en', { numeric: true }) ||
      a.id.localeCompare(b.id),
  );
  return groupsOf(sorted, ({ domain }) => domain.id).map((ofDomain) => {
    const ks = [...new Set(ofDomain.map(({ parameterSet }) => parameterSet.k))].sort((a, b) => a - b);
    const rows = groupsOf(ofDomain, (problem) => `${problem.parameterSet.radii} ${constraintsOf(problem)}`);
    return {
      sample: ofDomain[0],
      ks,
      rows: rows.map((row) => ({
        radii: radiiLabel(row[0]),
        constraints: constraintsOf(row[0]),
        cells: ks.map((k) => row.filter(({ parameterSet }) => parameterSet.k === k)),
      })),
    };
  });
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
