import { memoize } from '../../geometry/memoize.js';
import type { Box, Shape } from '../../geometry/shape.js';
import { spaceOf } from '../../geometry/space.js';
import type { Problem } from '../../problem/problem.js';
import { distance, metricOf, newEnclosure, type Place } from './metric.js';
import { halvesOf, outlineOf, type Outline, type Side } from './outline.js';

/** Stored claims depend on these two: they may only ever rise. */
const MOST_CELLS = 30_000;
const MOST_TESTS = 4_000_000;

/** A cell, with what is not yet settled in it. */
interface Piece {
  cell: Box;
  side: Side;
  /** The highest k that holds all over the cell, and the zones that cross it. */
  k: number;
  zones: { outline: Outline; k: number }[];
  /** How many existing circles hold the whole cell, and those that may hold a part. */
  depth: number;
  circles: (Place & { reach: number })[];
}

/** At most the integral over the domain of max(0, k − depth of the existing circles), with each zone's own k. */
export const measureToCover = memoize((problem: Problem): number => {
  const { zones, existing } = problem.parameters;
  const uneven = existing.length > 0 || zones.some((zone) => 'shape' in zone);
  const error = problem.domain.space === 'globe' ? 1e-7 : 1e-10;
  return Math.max(0, byTotals(problem, error), uneven ? byCells(problem, error) : 0);
});

/** Exact where there is one zone at most, and the existing circles lie in the domain and waste nothing. */
function byTotals({ domain, parameters: { k, zones, existing } }: Problem, error: number): number {
  const space = spaceOf(domain.space);
  // A zone of the domain's own type is clipped to it, unless both are polytopes. Any other may stick out.
  const isWithin = (shape: Shape): boolean =>
    (shape.type === domain.shape.type && shape.type !== 'polytope') ||
    outlineOf(domain.shape).sideOf(outlineOf(shape).box) === 'inside';
  const extras = zones.map((zone) =>
    'shape' in zone && isWithin(zone.shape) ? (zone.k - k) * space.measure(zone.shape) : 0,
  );
  const needed = k * domain.measure + extras.reduce((most, extra) => Math.max(most, extra), 0);
  const covered = existing.reduce((total, circle) => total + space.circleMeasure(circle.radius), 0);
  return needed * (1 - error) - covered * (1 + 1e-8);
}

/** Halves the cells in which the demand varies, and gives each cell its least demand. */
function byCells(problem: Problem, error: number): number {
  const { k, zones, existing } = problem.parameters;
  const metric = metricOf(problem);
  const domain = outlineOf(problem.domain.shape);
  const enclosure = newEnclosure();
  // Cells that the boundary crosses have no known measure: one sum drops them, the other charges them in full.
  let ofInnerCells = 0;
  let ofWholeLessCells = k * problem.domain.measure;
  let tests = 0;

  function narrow(parent: Piece, cell: Box): Piece {
    const side = parent.side === 'inside' ? 'inside' : domain.sideOf(cell);
    const piece: Piece = { cell, side, k: parent.k, zones: [], depth: parent.depth, circles: [] };
    for (const zone of parent.zones) {
      const zoneSide = zone.outline.sideOf(cell);
      if (zoneSide === 'inside') piece.k = Math.max(piece.k, zone.k);
      else if (zoneSide === 'crossing') piece.zones.push(zone);
    }
    metric.enclose(cell, enclosure);
    for (const circle of parent.circles) {
      const apart = distance(circle, enclosure);
      if (apart + enclosure.radius < circle.reach) piece.depth++;
      else if (apart - enclosure.radius <= circle.reach) piece.circles.push(circle);
    }
    tests += parent.circles.length + 20 * parent.zones.length;
    return piece;
  }

  function halves(piece: Piece): Piece[] {
    metric.enclose(piece.cell, enclosure);
    const cells = halvesOf(piece.cell, enclosure.widest);
    return cells.map((cell) => narrow(piece, cell)).filter((half) => half.side !== 'outside');
  }

  const queue: Piece[] = [
    {
      cell: domain.box,
      side: 'crossing',
      k,
      zones: zones.flatMap((zone) => ('shape' in zone ? { outline: outlineOf(zone.shape), k: zone.k } : [])),
      depth: 0,
      circles: existing.map((circle) => ({ ...metric.place(circle.center), reach: metric.reach(circle.radius) })),
    },
  ];
  for (const piece of queue) {
    const least = Math.max(0, piece.k - piece.depth - piece.circles.length);
    const most = Math.max(0, piece.zones.reduce((top, zone) => Math.max(top, zone.k), piece.k) - piece.depth);
    const varies = least < most || (piece.side === 'crossing' && least !== k);
    if (varies && queue.length < MOST_CELLS && tests < MOST_TESTS) {
      queue.push(...halves(piece));
      continue;
    }
    const measure = metric.measure(piece.cell);
    if (piece.side === 'inside') ofInnerCells += least * measure;
    if (piece.side === 'inside' || least < k) ofWholeLessCells += (least - k) * measure;
  }
  const roundingOfWhole = 10 * error * (k * problem.domain.measure + ofInnerCells);
  return Math.max(ofInnerCells * (1 - error), ofWholeLessCells - roundingOfWhole);
}
