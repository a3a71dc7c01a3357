import type { Result } from '../../problem/result.js';
import type { RunDetailsFragment } from '../generated/operations.js';
import { formatDensity, formatMix, formatNumber, formatPercent, NO_VALUE, wordFor } from '../text/format.js';
import { constraintLabels, costLabel, radiiLabel } from '../text/labels.js';
import { OUTCOME_NAMES } from './badges.js';
import { EVIDENCE_NAMES } from './result-view.js';
import { optionFacts, recordFacts, type TextFact } from './run-facts.js';

/** `exact` is compared in place of the text, where two things that differ can read the same. */
type ComparedFact = TextFact | [...TextFact, exact: unknown];

export interface CompareRow {
  name: string;
  /** `differs` is from the first run. */
  cells: { text: string; differs: boolean }[];
}

const SECTIONS: Record<string, (run: RunDetailsFragment) => ComparedFact[]> = {
  Result: resultFacts,
  Problem: problemFacts,
  Options: optionFacts,
  Record: (run) => [...recordFacts(run), ['Tags', run.tags.join(', ') || null], ['Notes', run.notes]],
};

/** A row for each fact that any of the runs has. */
export function compareRows(runs: RunDetailsFragment[]): [section: string, rows: CompareRow[]][] {
  return Object.entries(SECTIONS).map(([section, factsOf]) => {
    const columns = runs.map(factsOf);
    const rows = columns[0].flatMap(([name, firstText, firstExact], row) => {
      const facts = columns.map((column) => column[row]);
      if (facts.every(([, text]) => text === null)) return [];
      const cells = facts.map(([, text, exact]) => ({
        text: text ?? NO_VALUE,
        differs: text !== firstText || exact !== firstExact,
      }));
      return { name, cells };
    });
    return [section, rows];
  });
}

function resultFacts(run: RunDetailsFragment): ComparedFact[] {
  const { outcome, solution, bound, relativeGap } = (run.result as Result | null) ?? {};
  const { priced } = run.parameterSet;
  return [
    ['State', wordFor(run.state)],
    ['Outcome', outcome ? OUTCOME_NAMES[outcome] : null],
    ['Circles', solution ? formatMix(solution.counts) : null],
    ['Density', solution ? formatDensity(solution.density) : null],
    ['Price', solution && priced ? formatNumber(solution.cost) : null],
    ['Bound', bound ? costLabel(bound, priced) : null],
    ['Proof', bound ? EVIDENCE_NAMES[bound.evidence] : null],
    ['Gap', relativeGap == null ? null : formatPercent(relativeGap)],
  ];
}

function problemFacts(run: RunDetailsFragment): ComparedFact[] {
  const constraints = constraintLabels(run).join(', ');
  const { parameters } = (run.result as Result | null) ?? {};
  const terms = parameters?.kinds?.map(({ price, limit }) => [price, limit]);
  const details = JSON.stringify({ ...parameters, radii: undefined, k: undefined, kinds: terms });
  return [
    ['Domain', run.domain.label, run.domain.id],
    ['Radii', radiiLabel(run), run.parameterSet.radii.join()],
    ['k', `${run.parameterSet.k}`],
    ['Constraints', constraints || null, constraints && details],
  ];
}
