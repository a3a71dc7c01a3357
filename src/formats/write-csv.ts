import { axisNames } from '../geometry/space.js';
import { dimensionOfInput } from '../problem/domain-text.js';
import type { Result } from '../problem/result.js';
import { csvText } from './csv-text.js';
import { siteColumns } from './site-columns.js';

/** A row for each new circle, with every digit. Names, prices and the sites' attributes have columns where there are any. */
export function writeCsv({ domain, solution, source }: Result): string {
  const circles = solution?.circles ?? [];
  const flat = [...axisNames(dimensionOfInput(domain)), 'radius'];
  const extras = (['name', 'price'] as const).filter((key) => circles.some((circle) => circle[key] !== undefined));
  const sites = siteColumns(source);
  return csvText([
    [...(domain.coordinates === 'LON_LAT' ? ['lon', 'lat', 'radius_m'] : flat), ...extras, ...sites.headings],
    ...circles.map((circle) => [
      ...circle.center,
      circle.radius,
      ...extras.map((key) => circle[key]),
      ...sites.valuesAt(circle.center),
    ]),
  ]);
}
