import type { Result } from '../problem/result.js';
import { csvText } from './csv-text.js';

/** A row for each new circle, with every digit. Names and prices have columns where there are any. */
export function writeCsv({ domain, solution }: Result): string {
  const circles = solution?.circles ?? [];
  const solid = domain.box ?? domain.ball ?? domain.polytope ?? domain.points?.[0].position.length === 3;
  const flat = solid ? ['x', 'y', 'z', 'radius'] : ['x', 'y', 'radius'];
  const extras = (['name', 'price'] as const).filter((key) => circles.some((circle) => circle[key] !== undefined));
  return csvText([
    [...(domain.coordinates === 'LON_LAT' ? ['lon', 'lat', 'radius_m'] : flat), ...extras],
    ...circles.map((circle) => [...circle.center, circle.radius, ...extras.map((key) => circle[key])]),
  ]);
}
