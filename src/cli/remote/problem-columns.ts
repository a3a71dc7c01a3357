import { shownBound } from '../../formats/shown-bound.js';
import { figure } from '../../problem/wording.js';
import { coveredText, percent } from '../progress.js';
import type { Cell } from './table.js';

const ASKED = ['circles', 'budget', 'share'] as const;
type Asked = (typeof ASKED)[number];

/** What the tables of runs and of comparisons have in common. */
export interface ProblemRow {
  id: string;
  domain: { id: string; name: string | null; label: string; kind: string };
  parameterSet: { id: string; radii: number[]; k: number; question: string; constraints: string[] } & Record<
    Asked,
    number | null
  >;
  solution: { counts: number[]; density: number; cost: number; covered: number | null; share: number | null } | null;
  bound: {
    density: number | null;
    cost: number;
    covered: number | null;
    share: number | null;
    evidence: string;
  } | null;
  densityGap: number | null;
  relativeGap: number | null;
  outcome: string | null;
}

export const PROBLEM_HEADERS = ['Domain', 'Radii', 'k', 'Counts', 'Density', 'Bound', 'Gap', 'Outcome'];
export const PROBLEM_FIGURES = ['k', 'Density', 'Bound', 'Gap'];

export function problemFields(solutionField: string, boundField: string): string {
  return `id outcome densityGap relativeGap domain { id name label kind }
    parameterSet { id radii k constraints question ${ASKED.join(' ')} }
    solution: ${solutionField} { counts density cost covered share }
    bound: ${boundField} { density cost covered share evidence }`;
}

export function problemCells({ domain, parameterSet, solution, bound, relativeGap, outcome }: ProblemRow): Cell[] {
  const { radii, k, constraints } = parameterSet;
  const named = (name: string): string => {
    const value = parameterSet[name as Asked];
    return ASKED.includes(name as Asked) ? `${name} ${figure(value!)}` : name;
  };
  const shown = bound && shownBound(bound, solution);
  return [
    domain.label,
    [radii.map((radius) => figure(radius)).join('/'), ...constraints.map(named)].join(' +'),
    k,
    solution?.counts.join('/'),
    solution && (solution.share === null ? sizeCell(solution, domain.kind) : planCell(solution, bound, domain.kind)),
    shown && (shown.share === null ? sizeCell(shown, domain.kind) : `covers ${coveredText(shown.share)}`),
    relativeGap === null ? null : percent(relativeGap),
    outcome?.toLowerCase(),
  ];
}

/** Circles over points or lines have no density to speak of. */
function sizeCell({ density, cost }: { density: number | null; cost: number }, kind: string): string {
  return density !== null && kind === 'REGION' ? density.toFixed(3) : `cost ${figure(cost)}`;
}

/** Beside a bound on its cost, a plan gives its own. */
function planCell(plan: NonNullable<ProblemRow['solution']>, bound: ProblemRow['bound'], kind: string): string {
  const size = bound?.share === null ? `, ${sizeCell({ ...plan, density: bound.density && plan.density }, kind)}` : '';
  return `covers ${coveredText(plan.share!)}${size}`;
}
