import type { SpaceName } from '../../geometry/shape.js';
import type { DomainInput, ParametersInput } from '../../problem/input.js';
import { domainText, nounOf } from '../../problem/domain-text.js';
import { place } from '../../problem/wording.js';
import { formatLength, formatNumber } from '../text/format.js';

const MOST_LISTED = 4;

/** Each constraint's values in words, cut short where they are many, and beside them all of it, to compare. */
export function constraintFacts(
  {
    separation,
    separations,
    centers,
    zones,
    existing,
    sites,
    forbidden,
    within,
    circles,
    budget,
    share,
  }: ParametersInput,
  space: SpaceName,
): [name: string, text: string | null, exact: string][] {
  const length = (value: number): string => formatLength(value, space);
  function fact<Item>(
    name: string,
    items: Item[] | undefined,
    describe: (item: Item) => string,
  ): [string, string | null, string] {
    const lines = items?.slice(0, MOST_LISTED).map(describe) ?? [];
    if (items && items.length > MOST_LISTED) lines.push(`and ${formatNumber(items.length - MOST_LISTED)} more`);
    return [name, lines.join('\n') || null, JSON.stringify(items ?? [])];
  }
  const one = <Item>(item: Item | undefined): Item[] => (item === undefined ? [] : [item]);
  return [
    fact(`Most ${nounOf(space)}s`, one(circles), (value) => formatNumber(value, 12)),
    fact('Budget', one(budget), (value) => formatNumber(value, 12)),
    fact('Share to cover', one(share), (value) => `${formatNumber(100 * value, 10)}%`),
    fact('Separation', separation ? [separation] : [], length),
    fact(
      'Separations',
      separations,
      ({ radii, distance }) => `${length(distance)} for radii ${radii.map(length).join(' and ')}`,
    ),
    fact('Centers', centers === 'ANYWHERE' ? [centers] : [], () => 'Anywhere'),
    fact('Centers within', one(within), (area) => `A ${areaText(area)}`),
    fact(
      'Zones',
      zones,
      ({ k, point, area }) => `k = ${k} ${point ? `at ${place(point, 6)}` : `in a ${areaText(area!)}`}`,
    ),
    fact(
      'Existing',
      existing,
      ({ center, radius }) => `A ${nounOf(space)} of radius ${length(radius)} at ${place(center, 6)}`,
    ),
    fact(
      'Allowed sites',
      sites,
      ({ center, price, maxRadius }) =>
        place(center, 6) +
        (price ? ` for ${formatNumber(price)}` : '') +
        (maxRadius ? `, up to radius ${length(maxRadius)}` : ''),
    ),
    fact('Forbidden areas', forbidden, (area) => `A ${areaText(area)}`),
  ];
}

function areaText(area: DomainInput): string {
  const vertices = area.polygon ?? (area.polygons ?? area.curved)?.flat(2) ?? area.polytope;
  // Only an outline's text needs the measure.
  if (!vertices) return domainText(area, NaN);
  return `${area.polytope ? 'polytope' : 'polygon'} of ${formatNumber(vertices.length)} vertices from ${place(vertices[0].slice(0, area.curved && 2), 6)}`;
}
