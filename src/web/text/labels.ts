import type { SpaceName } from '../../geometry/shape.js';
import type { DomainLabelFragment, ParametersLabelFragment } from '../generated/operations.js';
import { formatDensity, formatLength, formatNumber, NO_VALUE } from './format.js';

export interface LabelledProblem {
  domain: DomainLabelFragment;
  parameterSet: ParametersLabelFragment;
}

const CONSTRAINT_NAMES: Record<string, string> = {
  separations: 'separations by radius',
  centers: 'centers anywhere',
  existing: 'existing circles',
  sites: 'allowed sites',
  forbidden: 'forbidden areas',
};

export function spaceNameOf({ dimension, coordinates }: DomainLabelFragment): SpaceName {
  if (dimension === 3) return 'solid';
  return coordinates === 'LON_LAT' ? 'globe' : 'plane';
}

export function radiiLabel({ domain, parameterSet }: LabelledProblem): string {
  return parameterSet.radii.map((radius) => formatLength(radius, spaceNameOf(domain))).join(' / ');
}

export function constraintLabels({
  domain,
  parameterSet: { constraints, separation, priced },
}: LabelledProblem): string[] {
  return constraints.map((name) => {
    if (name === 'kinds') return priced ? 'prices' : 'limits';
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
