import { insist } from '../fault.js';
import { measureError } from '../form.js';
import { once, sum, TOLERANCE, type Problem, type Shape, type Side } from '../problem.js';
import { halvesOf, measureOf, regionOf } from '../region.js';
import { areaWestOf, chord, circleMeasure } from '../space.js';
import { Metric } from '../metric.js';
import type { ClaimOf, Fact } from './schema.js';

/** Stored claims depend on these two: they may only ever rise. */
const MOST_CELLS = 30_000;
const MOST_TESTS = 4_000_000;

/** Circles cover no more than their own measure, nor than the domain's. */
export function checkArea(problem: Problem, { measure }: ClaimOf<'area'>): Fact {
  const { space, measure: whole } = problem.domain;
  let shown = Math.max(0, byTotals(problem));
  if (!(measure <= shown)) shown = Math.max(shown, byCells(problem));
  insist(measure <= shown, `Only ${shown} is shown to be left to cover, not ${measure}.`);
  const sizeOf = (radius: number): number =>
    Math.min(circleMeasure(space, radius * (1 + TOLERANCE)), whole * (1 + 1e-6));
  return { capacities: problem.parameters.kinds.map(({ radius }) => sizeOf(radius)), demand: measure };
}

/** Exact where there is one zone at most, and the existing circles lie in the domain and waste nothing. */
function byTotals({ domain: { space, shape, measure }, parameters: { k, zones, existing } }: Problem): number {
  const isWithin = (part: Shape): boolean =>
    (part.type === shape.type && part.type !== 'polytope') || regionOf(shape).sideOf(regionOf(part).box) === 'inside';
  const extras = zones.map((zone) =>
    'shape' in zone && isWithin(zone.shape) ? (zone.k - k) * measureOf(space, zone.shape) : 0,
  );
  const covered = sum(existing, ({ radius }) => circleMeasure(space, radius));
  return (k * measure + Math.max(0, ...extras)) * (1 - measureError(space) / 2) - covered * (1 + 1e-8);
}

/** Halves the cells in which the demand varies, and gives each cell its least demand. */
const byCells = once((problem: Problem): number => {
  const { space, shape, measure } = problem.domain;
  const { k, zones, existing } = problem.parameters;
  const [metric, domain] = [new Metric(problem), regionOf(shape)];
  // A cell's `k` and `depth` hold all over it. Its `zones` and `circles` are those that may hold a part.
  const circles = existing.map(({ center, radius }) => ({ ...metric.place(center), reach: metric.reach(radius) }));
  const queue = [
    {
      cell: domain.box,
      side: 'crossing' as Side,
      k,
      depth: 0,
      zones: zones.filter((zone) => 'shape' in zone),
      circles,
    },
  ];
  // Cells that the boundary crosses have no known measure: one sum drops them, the other charges them in full.
  let [ofInnerCells, ofWholeLessCells, tests] = [0, k * measure, 0];
  for (const piece of queue) {
    const least = Math.max(0, piece.k - piece.depth - piece.circles.length);
    const most = piece.zones.reduce((top, zone) => Math.max(top, zone.k), piece.k) - piece.depth;
    const varies = least < most || (piece.side === 'crossing' && least !== k);
    if (!varies || queue.length >= MOST_CELLS || tests >= MOST_TESTS) {
      const { low, high } = piece.cell;
      const width = high[0] - low[0];
      const base = areaWestOf(space, width, low[1], width, high[1]);
      const size = low.slice(2).reduce((product, value, axis) => product * (high[axis + 2] - value), base);
      if (piece.side === 'inside') ofInnerCells += least * size;
      if (piece.side === 'inside' || least < k) ofWholeLessCells += (least - k) * size;
      continue;
    }
    tests += 2 * piece.circles.length + 40 * piece.zones.length;
    for (const cell of halvesOf(piece.cell, metric.enclose(piece.cell).widest)) {
      const around = metric.enclose(cell);
      const half: typeof piece = { ...piece, cell, zones: [], circles: [] };
      if (piece.side !== 'inside') half.side = domain.sideOf(cell);
      for (const zone of piece.zones) {
        const side = regionOf(zone.shape).sideOf(cell);
        if (side === 'inside') half.k = Math.max(half.k, zone.k);
        else if (side === 'crossing') half.zones.push(zone);
      }
      for (const circle of piece.circles) {
        if (chord(circle, around) + around.radius < circle.reach) half.depth++;
        else if (chord(circle, around) - around.radius <= circle.reach) half.circles.push(circle);
      }
      if (half.side !== 'outside') queue.push(half);
    }
  }
  const error = measureError(space) / 2;
  return Math.max(ofInnerCells * (1 - error), ofWholeLessCells - 10 * error * (k * measure + ofInnerCells));
});
