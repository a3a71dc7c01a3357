import { figure } from '../../problem/wording.js';
import { percent } from '../progress.js';
import type { Cell } from './table.js';

/** What the tables of runs and of comparisons have in common. */
export interface ProblemRow {
  id: string;
  domain: { id: string; name: string | null; label: string };
  parameterSet: { id: string; radii: number[]; k: number; constraints: string[] };
  solution: { counts: number[]; density: number; cost: number } | null;
  bound: { density: number | null; cost: number; evidence: string } | null;
  densityGap: number | null;
  relativeGap: number | null;
  outcome: string | null;
}

export const PROBLEM_HEADERS = ['Domain', 'Radii', 'k', 'Counts', 'Density', 'Bound', 'Gap', 'Outcome'];
export const PROBLEM_FIGURES = ['k', 'Density', 'Bound', 'Gap'];

export function problemFields(solutionField: string, boundField: string): string {
  return `id outcome densityGap relativeGap domain { id name label } parameterSet { id radii k constraints }
    solution: ${solutionField} { counts density cost } bound: ${boundField} { density cost evidence }`;
}

export function problemCells({ domain, parameterSet, solution, bound, relativeGap, outcome }: ProblemRow): Cell[] {
  const { radii, k, constraints } = parameterSet;
  return [
    domain.label,
    [radii.map((radius) => figure(radius)).join('/'), ...constraints].join(' +'),
    k,
    solution?.counts.join('/'),
    solution?.density.toFixed(3),
    bound?.density?.toFixed(3),
    relativeGap === null ? null : percent(relativeGap),
    outcome?.toLowerCase(),
  ];
}
