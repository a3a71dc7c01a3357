import type { SpaceName } from '../../geometry/shape.js';
import { spaceOf, spaceOfDimension } from '../../geometry/space.js';
import type { DomainLabelFragment, ParametersLabelFragment } from '../generated/operations.js';
import { formatDensity, formatLength, formatNumber, NO_VALUE, wordFor } from './format.js';

export interface LabelledProblem {
  domain: DomainLabelFragment;
  parameterSet: ParametersLabelFragment;
}

const CONSTRAINT_NAMES: Record<string, string> = {
  separations: 'separations by radius',
  centers: 'centers anywhere',
  sites: 'allowed sites',
  forbidden: 'forbidden areas',
};

export function spaceNameOf({ dimension, coordinates }: DomainLabelFragment): SpaceName {
  return coordinates === 'LON_LAT' ? 'globe' : spaceOfDimension(dimension).name;
}

/** What covers there, in the singular. */
export function nounOf(space: SpaceName): string {
  return spaceOf(space).words.circle;
}

/** As a heading, for counts on one domain or several. */
export function countsHeading(domains: DomainLabelFragment[]): string {
  const nouns = [...new Set(domains.map((domain) => `${nounOf(spaceNameOf(domain))}s`))];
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
    parameterSet: { constraints, separation },
  } = problem;
  return constraints.flatMap((name) => {
    if (name === 'kinds') {
      return (['price', 'limit'] as const).flatMap((field) => {
        const values = kindValues(problem, field);
        return values ? `${field}s ${values}` : [];
      });
    }
    if (name === 'existing') return `existing ${nounOf(spaceNameOf(domain))}s`;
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

/** What is minimized, as people compare it: the density, or the price where there are prices. */
export function costLabel(of: { cost: number; density: number | null } | null | undefined, priced: boolean): string {
  if (!of) return NO_VALUE;
  return priced ? formatNumber(of.cost) : formatDensity(of.density);
}

export function sweepLabel({ name }: { name: string | null }): string {
  return name ?? 'Unnamed sweep';
}

export function splitTags(text: string): string[] {
  return [...new Set(text.split(',').map((tag) => tag.trim()))].filter(Boolean);
}
