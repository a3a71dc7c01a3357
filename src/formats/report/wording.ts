import {
  bulkText,
  domainText,
  hasDensity,
  lengthText,
  measureName,
  measureText,
  nounOf,
} from '../../problem/domain-text.js';
import type { KindInput } from '../../problem/input.js';
import type { Evidence, Result } from '../../problem/result.js';
import { counted, figure, listed, shareText } from '../../problem/wording.js';
import { cellText } from '../tables/table.js';

// A result in plain sentences, for people who have not used kcover. Every figure is rounded to the side on which it stays true.

const EVIDENCE: Record<Evidence, string> = {
  CERTIFICATE: 'This rests on a certificate, which the command below rechecks with no solver.',
  SOLVER: 'This rests on a solver’s word, which cannot be rechecked.',
  UNCHECKED: 'This was imported and has not been checked.',
};

const FILES: Record<string, string> = {
  domain: 'The file of the domain',
  sites: 'The file of sites',
  existing: 'The file of what exists',
};

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A warning names a field of the request, which a report's reader has never seen. */
export function noteOf(warning: string): string {
  return warning.replace(
    /^(?:(domain)\.(?:text|file|points(?:Text|File))|parameters\.(sites|existing)(?:Text|File))\b/,
    (_, domain, places) => FILES[domain ?? places],
  );
}

export function kindsOf({ parameters }: Result): KindInput[] {
  return parameters.kinds ?? parameters.radii!.map((radius) => ({ radius }));
}

export function isPriced(result: Result): boolean {
  return (kindsOf(result)[0].price ?? result.parameters.sites?.[0].price) !== undefined;
}

export function questionOf(result: Result): string {
  const { domain, measure, parameters, inverse } = result;
  const { k = 1, circles, budget, share } = parameters;
  const noun = nounOf(domain);
  const radii = inverse
    ? inverse.radii.map((radius) => figure(radius, 12))
    : kindsOf(result).map(({ radius }) => lengthText(domain, radius));
  const means = `${noun}s of radius ${listed(radii, 'or')}`;
  const shape = domainText({ ...domain, name: undefined }, measure);
  const target = `${domain.name ? `${domain.name} (${shape})` : `the ${shape}`}${k === 1 ? '' : `, with every place in at least ${k} ${noun}s`}`;
  const least = isPriced(result) ? 'the least cost' : `the least total ${noun === 'ball' ? 'volume' : 'area'}`;
  if (inverse) {
    const proportions = radii.length > 1 ? `, with radii in the proportions ${radii.join(' : ')},` : '';
    return `How small can ${listed(
      inverse.counts.map((count) => figure(count)),
      'and',
    )} ${radii.length > 1 ? '' : 'equal '}${noun}s${proportions} be and still cover ${target}?`;
  }
  if (share) return `Which ${means} cover ${figure(100 * share, 12)}% of ${target}, at ${least}?`;
  const caps = [
    circles && `at most ${figure(circles)} of them`,
    budget !== undefined && `a budget of ${figure(budget, 12)}`,
  ].filter(Boolean);
  if (caps.length > 0) return `Which ${means} cover the most of ${target}, with ${caps.join(' and ')}?`;
  return `Which ${means} cover all of ${target}, at ${least}?`;
}

export function rulesOf(result: Result): string[] {
  const { domain, parameters } = result;
  const {
    separation,
    separations = [],
    zones = [],
    existing = [],
    sites,
    forbidden = [],
    within,
    centers,
  } = parameters;
  const noun = nounOf(domain);
  const length = (value: number): string => lengthText(domain, value);
  const home = sites
    ? `on the ${counted(sites.length, 'allowed site')}`
    : within
      ? `in the area marked for them${centers === 'DOMAIN' ? ', and in what is to be covered' : ''}`
      : centers === 'ANYWHERE'
        ? 'anywhere'
        : hasDensity(result)
          ? 'anywhere in the domain'
          : `on the ${domain.points ? 'points' : 'lines'} to be covered`;
  return [
    `Centers may stand ${home}${forbidden.length > 0 ? ', but not in the forbidden areas' : ''}.`,
    ...kindsOf(result).flatMap(({ radius, price, limit }) => [
      price !== undefined && `A ${noun} of radius ${length(radius)} costs ${figure(price, 12)}.`,
      limit !== undefined && `At most ${figure(limit)} may have the radius ${length(radius)}.`,
    ]),
    sites?.[0].price !== undefined && `Each site adds its own price for every ${noun} on it.`,
    existing.length > 0 && `Already there, and free of cost: ${counted(existing.length, noun)}.`,
    separation !== undefined && `New centers keep ${length(separation)} apart.`,
    ...separations.map(
      ({ radii, distance }) =>
        `Centers of the radii ${listed(radii.map(length), 'and')} keep ${length(distance)} apart.`,
    ),
    zones.length > 0 &&
      `More ${noun}s are needed in ${counted(zones.length, 'zone')}: up to ${Math.max(...zones.map(({ k }) => k))} over each place.`,
  ].filter((rule) => rule !== false);
}

/** The answer's figures, each with its name. */
export function figuresOf(result: Result): [string, string][] {
  const { domain, measure, solution, coverage } = result;
  if (!solution) return [];
  const noun = nounOf(domain);
  const used = kindsOf(result).flatMap(({ radius }, kind) =>
    solution.counts[kind] > 0 ? `${figure(solution.counts[kind])} of radius ${lengthText(domain, radius)}` : [],
  );
  const part = (amount: number): string =>
    `${shareText(amount / measure)} of the ${measureName(domain)}, ${measureText(domain, amount)}`;
  const bulk =
    bulkText(domain, solution) + (hasDensity(result) ? `: the ${noun}s’ ${measureName(domain)} over the domain’s` : '');
  const rows: [string, string | false][] = [
    [`New ${noun}s`, listed(used, 'and') || 'None'],
    ['Cost', isPriced(result) ? figure(solution.cost, 12) : capitalized(bulk)],
    [
      'Coverage',
      solution.covers === 'NODES'
        ? 'The nodes of a grid, and perhaps not the domain between them'
        : `${part(coverage?.covered ?? measure)}; verified`,
    ],
    ['Added', coverage?.added !== undefined && `${part(coverage.added)}, beyond what the existing ${noun}s cover`],
  ];
  return rows.filter((row): row is [string, string] => row[1] !== false);
}

/** How far from the best possible the answer can be, and what that rests on. */
export function qualityOf(result: Result): string {
  const { domain, measure, outcome, solution, bound, coverage, relativeGap, infeasibility, inverse, message } = result;
  if (infeasibility) return `No answer exists. ${message ?? ''} ${EVIDENCE[infeasibility.evidence]}`;
  if (!solution || solution.covers === 'NODES') return message ?? 'No answer was found.';
  const up = (share: number): string => cellText({ value: share, significant: 3, rounding: 'up', percent: true });
  if (inverse) {
    const { lowerScale, scale, radii } = inverse;
    if (!lowerScale) return 'Nothing is proved of how much smaller they could be.';
    const least = lengthText(
      domain,
      Number(cellText({ value: lowerScale * radii[0], significant: 6, rounding: 'down' })),
    );
    return `They cannot cover at a ${radii.length > 1 ? 'largest ' : ''}radius of ${least}, so the radii could shrink by ${up(1 - lowerScale / scale!)} at most. ${EVIDENCE.CERTIFICATE}`;
  }
  if (coverage?.bound !== undefined) {
    const most =
      outcome === 'OPTIMAL' ? 'more' : `more than ${up(coverage.bound / measure)} of the ${measureName(domain)}`;
    return `No allowed plan covers ${most}. ${EVIDENCE[coverage.evidence!]}`;
  }
  if (!bound || relativeGap === null) return 'Nothing is proved of how much cheaper an answer could be.';
  const saving =
    outcome === 'OPTIMAL'
      ? 'No allowed answer costs less.'
      : `No allowed answer can save more than ${up(relativeGap)} of this cost.`;
  return `${saving} ${EVIDENCE[bound.evidence]}`;
}
