import type { ParametersInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import { listed } from '../../problem/wording.js';
import type { ComparedRunFragment } from '../generated/operations.js';
import {
  formatDensity,
  formatMix,
  formatNumber,
  formatPercent,
  formatShare,
  NO_VALUE,
  wordFor,
} from '../text/format.js';
import {
  boundLabel,
  costLabel,
  countsHeading,
  figuresOf,
  kindValues,
  measureLabel,
  radiiLabel,
  scoreName,
  spaceNameOf,
} from '../text/labels.js';
import { OUTCOME_NAMES } from './badges.js';
import { constraintFacts } from './constraint-facts.js';
import { EVIDENCE_NAMES } from './result-view.js';
import { isActive, optionFacts, recordFacts, type TextFact } from './run-facts.js';

/** `exact` is compared in place of the text, where two things that differ can read the same. */
type ComparedFact = TextFact | [...TextFact, exact: unknown];

export interface CompareRow {
  name: string;
  /** `differs` is from the first run. */
  cells: { text: string; differs: boolean }[];
}

const SECTIONS: Record<string, (run: ComparedRunFragment, all: ComparedRunFragment[]) => ComparedFact[]> = {
  Result: resultFacts,
  Problem: problemFacts,
  Options: optionFacts,
  Record: (run) => [...recordFacts(run), ['Tags', run.tags.join(', ') || null], ['Notes', run.notes]],
};

/** A row for each fact that any of the runs has. */
export function compareRows(runs: ComparedRunFragment[]): [section: string, rows: CompareRow[]][] {
  return Object.entries(SECTIONS).map(([section, factsOf]) => {
    const columns = runs.map((run) => factsOf(run, runs));
    const rows = columns[0].flatMap(([name, firstText, firstExact], row) => {
      const facts = columns.map((column) => column[row]);
      if (facts.every(([, text]) => text === null)) return [];
      const cells = facts.map(([, text, exact]) => ({
        text:
          text !== null && text === firstText && exact !== firstExact ? `${text} (not the same)` : (text ?? NO_VALUE),
        differs: text !== firstText || exact !== firstExact,
      }));
      return { name, cells };
    });
    return [section, rows];
  });
}

function resultFacts(run: ComparedRunFragment, all: ComparedRunFragment[]): ComparedFact[] {
  const result = run.result as Result | null;
  const { outcome, solution, relativeGap, inverse, coverage } = result ?? {};
  const { answer, bound } = result ? figuresOf(result) : {};
  const evidence = (result?.bound ?? coverage)?.evidence;
  const { priced } = run.parameterSet;
  const isRegion = run.domain.kind === 'REGION';
  const boundOf = all.every((other) => scoreName(other) === scoreName(run)) ? '' : `${scoreName(run)} `;
  const covers = { DOMAIN: 'Every point', NODES: 'Grid nodes only', PART: formatShare(coverage?.share) };
  return [
    ['State', wordFor(run.state) + (run.hidden ? ', hidden' : '')],
    ['Outcome', outcome ? OUTCOME_NAMES[outcome] : null],
    [countsHeading(all.map(({ domain }) => domain)), solution ? formatMix(solution.counts) : null],
    ['Covers', solution ? covers[solution.covers] : null],
    ['Covered', coverage ? measureLabel(coverage.covered, run.domain) : null],
    ['Smallest scale found', inverse?.scale ? formatNumber(inverse.scale, 8) : null],
    ['Density', solution && isRegion ? formatDensity(solution.density) : null],
    ['Price', solution && priced ? formatNumber(solution.cost) : null],
    ['Cost', solution && !priced && !isRegion ? costLabel(solution.cost, run) : null],
    ['Bound', bound ? boundOf + boundLabel(bound, answer, run) : null],
    ['Proof', evidence ? EVIDENCE_NAMES[evidence] : null],
    ['Gap', relativeGap == null ? null : formatPercent(relativeGap)],
  ];
}

function problemFacts(run: ComparedRunFragment): ComparedFact[] {
  return [
    ['Domain', run.domain.label, run.domain.id],
    ['Radii', radiiLabel(run), run.parameterSet.radii.join()],
    ['k', `${run.parameterSet.k}`],
    ['Prices', kindValues(run, 'price')],
    ['Limits', kindValues(run, 'limit')],
    ...constraintFacts(run.parameterSet.input as ParametersInput, spaceNameOf(run.domain)),
  ];
}

/** Why the runs' figures cannot simply be set against each other. */
export function caveatsOf(runs: ComparedRunFragment[]): string[] {
  const about = (holds: (run: ComparedRunFragment) => boolean, caveat: string): string[] => {
    const numbers = runs.flatMap((run, index) => (holds(run) ? `${index + 1}` : []));
    return numbers.length === 0 ? [] : [`Run${numbers.length > 1 ? 's' : ''} ${listed(numbers, 'and')}: ${caveat}`];
  };
  return [
    ...about(
      ({ comparison }) => comparison.id !== runs[0].comparison.id,
      'not the problem of run 1, so a lower cost does not mean a better search.',
    ),
    ...about(
      ({ result }) => (result as Result | null)?.solution?.covers === 'NODES',
      'only the nodes of a grid are covered, not the whole domain, which may cost more.',
    ),
    ...about(({ hidden }) => hidden, 'hidden as a mistake, and left out of lists and of the problem’s best.'),
    ...about(isActive, 'not finished, so the figures may still improve.'),
  ];
}
