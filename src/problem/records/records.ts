import { sidesOf } from '../domain-text.js';
import type { DomainInput } from '../input.js';
import { TOLERANCE } from '../problem.js';
import { figure } from '../wording.js';
import {
  ballRows,
  CUBE,
  DISC,
  FOUR_CUBE,
  SOURCES,
  SQUARE,
  TRIANGLE,
  type KnownRecord,
  type RecordReached,
  type Standing,
  type RecordRow,
  type RecordStatus,
} from './table.js';

interface UnitShape {
  domain: string;
  dimensions: number;
  input: DomainInput;
  rows: RecordRow[];
}

const SIX_DIGITS = 1e-6;

export const UNIT_SHAPES: UnitShape[] = [
  { domain: 'square:1', dimensions: 2, input: { rectangle: { width: 1, height: 1 } }, rows: SQUARE },
  { domain: 'triangle:1', dimensions: 2, input: { triangle: { side: 1 } }, rows: TRIANGLE },
  { domain: 'disc:1', dimensions: 2, input: { disc: { radius: 1 } }, rows: DISC },
  { domain: 'box:1x1x1', dimensions: 3, input: { box: { width: 1, height: 1, depth: 1 } }, rows: CUBE },
  {
    domain: 'box:1x1x1x1',
    dimensions: 4,
    input: { box: { width: 1, height: 1, depth: 1, further: [1] } },
    rows: FOUR_CUBE,
  },
  ...[3, 4, 5, 6, 7, 8].map((dimensions) => ({
    domain: 'ball:1',
    dimensions,
    input: { ball: { radius: 1, ...(dimensions > 3 && { dimensions }) } },
    rows: ballRows(dimensions),
  })),
];

export function recordsOf({ domain, dimensions, rows }: UnitShape): KnownRecord[] {
  return rows.map(([circles, radii, status, credit, source]) => {
    const [leastRadius, radius] = typeof radii === 'number' ? [radii, radii] : radii;
    return { domain, dimensions, circles, radius, leastRadius, status, credit, source: SOURCES[source] };
  });
}

/** The unit shape that a canonical domain is a multiple of, and that multiple. */
export function unitShapeOf({ rectangle, triangle, disc, box, ball }: DomainInput): [UnitShape, number] | null {
  const sides = rectangle ? [rectangle.width, rectangle.height] : box && sidesOf(box);
  const size = sides?.[0] ?? triangle?.side ?? (disc ?? ball)?.radius;
  if (!size || sides?.some((side) => side !== size)) return null;
  const name = rectangle ? 'square' : triangle ? 'triangle' : disc ? 'disc' : box ? 'box' : 'ball';
  const dimensions = ball ? (ball.dimensions ?? 3) : (sides?.length ?? 2);
  const shape = UNIT_SHAPES.find((unit) => unit.domain.startsWith(name) && unit.dimensions === dimensions);
  return shape ? [shape, size] : null;
}

/** A verified covering may lack the tolerance, so it lies below a figure only by more than that. */
export function standingOf({ radius, leastRadius }: KnownRecord, found: number): Standing {
  if (found * (1 + 2 * TOLERANCE) < leastRadius) return 'BELOW';
  return found <= radius * (1 + SIX_DIGITS) ? 'MATCHES' : 'ABOVE';
}

interface Answer {
  /** Null in a brief result whose domain is large. */
  domain: DomainInput | null;
  parameters: { existing?: unknown[] };
  solution?: { covers: string; circles: { radius: number }[] } | null;
}

/** Other constraints only make a covering harder. Of the records for as many circles or more, it is the smallest reached. */
export function recordReachedBy({ domain, parameters, solution }: Answer): RecordReached | null {
  const unit = solution?.covers === 'DOMAIN' && !parameters.existing?.length && domain && unitShapeOf(domain);
  // A result that travels without its circles says nothing of their size.
  if (!unit || solution.circles.length === 0) return null;
  const found = solution.circles.reduce((most, { radius }) => Math.max(most, radius), 0) / unit[1];
  const reached = recordsOf(unit[0])
    .filter(({ circles, status }) => circles >= solution.circles.length && status !== 'OWN')
    .map((record) => ({ ...record, found, standing: standingOf(record, found) }))
    .filter(({ standing }) => standing !== 'ABOVE');
  return reached.reduce<RecordReached | null>((best, next) => (best && best.radius <= next.radius ? best : next), null);
}

/** It is never stored, so a result from the archive meets the table of today. */
export function withRecord<Stated extends Answer>(result: Stated): Stated & { record?: RecordReached } {
  const record = recordReachedBy(result);
  return record ? { ...result, record } : result;
}

export const STATUS_WORDS: Record<RecordStatus, string> = {
  PROVED: 'proved least',
  LISTED_AS_PROVED: 'listed as proved',
  BEST_KNOWN: 'best known',
  CONSTRUCTION: 'a known construction',
  NUMERICAL: 'numerical, not an established record',
  SUPERSEDED: 'already known not to be least',
  OWN: 'not published',
};

export function recordText({ standing, radius, leastRadius, circles, domain, credit, status }: RecordReached): string {
  const relation =
    standing === 'BELOW'
      ? `Lies below the published radius ${figure(leastRadius, 9)}`
      : `Matches the published radius ${figure(radius, 9)}`;
  return `${relation} for ${circles} on ${domain} (${credit}: ${STATUS_WORDS[status]})`;
}
