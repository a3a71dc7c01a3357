import { shownBound } from '../../formats/shown-bound.js';
import type { SpaceName } from '../../geometry/shape.js';
import { spaceOf, spaceOfDimension } from '../../geometry/space.js';
import type { Result } from '../../problem/result.js';
import { counted } from '../../problem/wording.js';
import type { DomainLabelFragment, ParametersLabelFragment } from '../generated/operations.js';
import {
  formatDensity,
  formatLength,
  formatMeasure,
  formatNumber,
  formatShare,
  measureDigits,
  NO_VALUE,
  wordFor,
} from './format.js';

export interface LabelledProblem {
  domain: DomainLabelFragment;
  parameterSet: ParametersLabelFragment;
}

const CONSTRAINT_NAMES: Record<string, string> = {
  separations: 'separations by radius',
  centers: 'centers anywhere',
  sites: 'allowed sites',
  forbidden: 'forbidden areas',
  within: 'centers within an area',
};

export function spaceNameOf({
  dimension,
  coordinates,
}: Pick<DomainLabelFragment, 'dimension' | 'coordinates'>): SpaceName {
  return coordinates === 'LON_LAT' ? 'globe' : spaceOfDimension(dimension).name;
}

/** As a heading, for counts on one domain or several. */
export function countsHeading(domains: DomainLabelFragment[]): string {
  const nouns = [...new Set(domains.map((domain) => `${spaceOf(spaceNameOf(domain)).words.circle}s`))];
  return nouns.length === 1 ? wordFor(nouns[0]) : 'Counts';
}

/** One for each radius, largest first. Null where no radius has one. */
export function kindValues({ parameterSet }: LabelledProblem, field: 'price' | 'limit'): string | null {
  const values = parameterSet.kinds.map((kind) => kind[field]);
  if (values.every((value) => value === null)) return null;
  return values.map((value) => (value === null ? 'any' : formatNumber(value, 12))).join(' / ');
}

export function radiiLabel({ domain, parameterSet }: LabelledProblem): string {
  return parameterSet.radii.map((radius) => formatLength(radius, spaceNameOf(domain))).join(' / ');
}

export function constraintLabels(problem: LabelledProblem): string[] {
  const {
    domain,
    parameterSet: { constraints, separation, circles, budget, share },
  } = problem;
  // The question comes first, as a card may cut the rest.
  const ofQuestion = (name: string): number => Number(['circles', 'budget', 'share'].includes(name));
  return constraints
    .toSorted((a, b) => ofQuestion(b) - ofQuestion(a))
    .flatMap((name) => {
      if (name === 'kinds') {
        return (['price', 'limit'] as const).flatMap((field) => {
          const values = kindValues(problem, field);
          return values ? `${field}s ${values}` : [];
        });
      }
      if (name === 'circles') return `at most ${counted(circles!, spaceOf(spaceNameOf(domain)).words.circle)}`;
      if (name === 'budget') return `budget ${formatNumber(budget!)}`;
      if (name === 'share') return `to cover ${formatNumber(share! * 100, 10)}%`;
      if (name === 'existing') return `existing ${spaceOf(spaceNameOf(domain)).words.circle}s`;
      if (name === 'separation' && separation !== null)
        return `separation ${formatLength(separation, spaceNameOf(domain))}`;
      return CONSTRAINT_NAMES[name] ?? name;
    });
}

/** No line breaks within `k = 1`. */
export function parametersLabel(problem: LabelledProblem): string {
  return [`r = ${radiiLabel(problem)}`, `k\u00a0=\u00a0${problem.parameterSet.k}`, ...constraintLabels(problem)].join(
    ' · ',
  );
}

export function runLabel(run: LabelledProblem & { asksCurve: boolean }): string {
  return parametersLabel(run) + (run.asksCurve ? ' · the curve' : '');
}

/** Of an answer or a bound. */
interface Figures {
  cost: number;
  density: number | null;
  share?: number | null;
}

/** What a problem's answers are compared by. Circles over points or lines have no density to speak of. */
export function scoreName({ domain, parameterSet }: LabelledProblem): 'Covered' | 'Price' | 'Density' | 'Cost' {
  if (parameterSet.question === 'MOST_COVERAGE') return 'Covered';
  return parameterSet.priced ? 'Price' : domain.kind === 'REGION' ? 'Density' : 'Cost';
}

export function scoreLabel(figures: Figures | null | undefined, problem: LabelledProblem): string {
  if (!figures) return NO_VALUE;
  const name = scoreName(problem);
  if (name === 'Covered') return formatShare(figures.share);
  return name === 'Density' ? formatDensity(figures.density) : costLabel(figures.cost, problem);
}

/** With no better bound, a plan is set against the whole. */
export function boundLabel(
  bound: Figures | null | undefined,
  answer: Figures | null | undefined,
  problem: LabelledProblem,
): string {
  if (!bound) return answer && scoreName(problem) === 'Covered' ? formatShare(1) : NO_VALUE;
  const digits = problem.parameterSet.priced ? 6 : measureDigits(spaceNameOf(problem.domain));
  return scoreLabel(shownBound(bound, answer, digits), problem);
}

/** A price, or else the circles' area or volume. */
export function costLabel(cost: number, { domain, parameterSet }: LabelledProblem): string {
  return parameterSet.priced ? formatNumber(cost) : formatMeasure(cost, spaceNameOf(domain));
}

/** A result's answer and bound, wherever it states them. */
export function figuresOf({ solution, bound, coverage, measure }: Result): Record<'answer' | 'bound', Figures | null> {
  return {
    answer: solution && { ...solution, share: coverage?.share },
    bound: coverage?.bound === undefined ? bound : { cost: 0, density: null, share: coverage.bound / measure },
  };
}

export function answerName({ parameterSet }: LabelledProblem): 'covering' | 'plan' {
  return parameterSet.question === 'LEAST_COST' ? 'covering' : 'plan';
}

export function measureName(domain: DomainLabelFragment): string {
  return { POINTS: 'weight', LINES: 'length', REGION: spaceOf(spaceNameOf(domain)).words.measure }[domain.kind];
}

/** So much of a domain, in its own unit. */
export function measureLabel(
  measure: number,
  domain: Pick<DomainLabelFragment, 'kind' | 'dimension' | 'coordinates'>,
): string {
  if (domain.kind === 'POINTS') return formatNumber(measure);
  return (domain.kind === 'LINES' ? formatLength : formatMeasure)(measure, spaceNameOf(domain));
}

export function sweepLabel({ name }: { name: string | null }): string {
  return name ?? 'Unnamed sweep';
}

export function splitTags(text: string): string[] {
  return [...new Set(text.split(',').map((tag) => tag.trim()))].filter(Boolean);
}
