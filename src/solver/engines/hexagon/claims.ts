import { chartFor } from '../../../geometry/chart-for.js';
import { DEGREE, EQUATORIAL_RADIUS } from '../../../geometry/ellipsoid.js';
import { enclosingCap } from '../../../geometry/enclosing-cap.js';
import { forEachEdge } from '../../../geometry/rings.js';
import type { FlatShape } from '../../../geometry/shape.js';
import { geometryOf } from '../../../geometry/shapes/geometry-of.js';
import type { ConvexClaim, HexagonClaim } from '../../../problem/certificate.js';
import { fractionalCost, unitCosts } from '../../../problem/cuts.js';
import type { Problem } from '../../../problem/problem.js';
import type { Steps } from '../../engine/engine.js';
import { metricOf } from '../../kernels/loads/metric.js';
import { innerArea } from './inner-area.js';
import { areaOf, hasStrip, innerPolygon, withoutSmallCorners } from './inner-polygon.js';
import { insetOf, multipleFigures, perimeterWeightOf, slopesAlong, tripleCount } from './slopes.js';

/** The triples of kinds that the search for the best proportions may try in all. */
const MOST_TRIPLES = 300;
const WORK_PER_TRIPLE = 0.15;
/** In radii: the perimeter's weight where a second row must back the first, and the width that ensures one. */
const [BACKED_WEIGHT, STRIP_WIDTH] = [0.22369, 1.501];
const LONGEST_DEGREE = 111_700;
/** Beyond this, the checker takes the map's scale to vary too much about one circle. */
const MOST_DRIFT = 0.05;

/** The kinds that may be used, largest first, with a slope for each. */
export interface Slopes {
  kinds: number[];
  reaches: number[];
  slopes: number[];
}

/** In proportion to the costs. Where a limit binds, its kind's price is raised for as long as the bound gains. */
export function* bestSlopes(problem: Problem): Steps<Slopes> {
  const { kinds: all, k } = problem.parameters;
  const kinds = [...all.keys()].filter((kind) => all[kind].limit > 0);
  const metric = metricOf(problem);
  const reaches = kinds.map((kind) => metric.reach(all[kind].radius));
  if (k > 1) return { kinds, reaches, slopes: kinds.map(() => multipleFigures(reaches[0], k).slope) };
  const costs = kinds.map((kind) => unitCosts(problem)[kind]);
  let best = { slopes: [0], merit: -1 };
  let triples = 0;
  function* improves(prices: number[]): Steps<boolean> {
    const slopes = slopesAlong(reaches, prices);
    const capacities = capacitiesOf(problem, { kinds, reaches, slopes });
    const merit = fractionalCost(problem, { capacities, demand: problem.domain.measure });
    triples += tripleCount(kinds.length);
    yield WORK_PER_TRIPLE * tripleCount(kinds.length);
    if (merit > best.merit) best = { slopes, merit };
    return best.slopes === slopes;
  }
  const limited = [...kinds.keys()].filter((at) => all[kinds[at]].limit < Infinity && kinds.length > 1);
  if (!costs.includes(0)) yield* improves(costs);
  if (costs.includes(0) || limited.length > 0) yield* improves(reaches.map((reach) => reach * reach));
  for (let factor = 1.5; limited.length > 0 && factor > 1.005 && triples < MOST_TRIPLES;) {
    let moved = false;
    for (const at of limited)
      for (const change of [factor, 1 / factor])
        if (triples < MOST_TRIPLES && (yield* improves(best.slopes.with(at, best.slopes[at] * change)))) moved = true;
    if (!moved) factor = Math.sqrt(factor);
  }
  return { kinds, reaches, slopes: best.slopes };
}

function capacitiesOf({ parameters }: Problem, { kinds, slopes }: Slopes): number[] {
  return parameters.kinds.map((_, kind) => 2 * Math.PI * (1 + 2e-12) * (slopes[kinds.indexOf(kind)] ?? 0));
}

export function convexClaim(problem: Problem, figures: Slopes): ConvexClaim | null {
  const { reaches, slopes } = figures;
  const [order, [reach]] = [problem.parameters.k, reaches];
  const inner = innerPolygon(problem, reach);
  if (!inner) return null;
  const multiple = order > 1 ? multipleFigures(reach, order) : null;
  const polygon = withoutSmallCorners(
    inner.corners,
    multiple ? 2 * multiple.cornerPrice : 2e-5 * Math.min(reach ** 2, problem.domain.measure),
  );
  const sides = polygon.map(([x, y], i) => [x - polygon.at(i - 1)![0], y - polygon.at(i - 1)![1]]);
  const perimeter = sides.reduce((sum, side) => sum + Math.hypot(...side), 0);
  const isBacked = reaches.length === 1 && perimeter > 2 * Math.PI * reach && !hasStrip(polygon, STRIP_WIDTH * reach);
  const weight = multiple?.weight ?? (isBacked ? BACKED_WEIGHT * reach : perimeterWeightOf(reaches, slopes));
  let demand = order * (areaOf(polygon) + weight * perimeter);
  if (multiple) {
    const crossings = Math.max(0, perimeter / (2 * reach) - polygon.length);
    demand += multiple.cornerPrice * order * (3 * (order + 1) - 2 * polygon.length + 1.5 * (order - 1) * crossings);
  } else {
    for (const [i, [x, y]] of sides.entries()) {
      const turn =
        (Math.atan2(y, x) - Math.atan2(sides.at(i - 1)![1], sides.at(i - 1)![0]) + 4 * Math.PI) % (2 * Math.PI);
      const kites = reaches.map(
        (r, at) => r * Math.sin(turn / 2) * (r * Math.cos(turn / 2) + 2 * weight) - slopes[at] * turn,
      );
      demand -= Math.max(...kites);
    }
  }
  demand -= 1e-9 * (order * problem.domain.measure + perimeter ** 2 + reach ** 2);
  const holdsOrigin = sides.every(([x, y], i) => y * polygon[i][0] > x * polygon[i][1]);
  if (!(demand > 0 && weight >= 0 && holdsOrigin)) return null;
  const capacities = capacitiesOf(problem, figures);
  return { type: 'convex', order, origin: inner.origin, demand, capacities, polygon, perimeterWeight: weight };
}

/** `effort` is about the number of steps along the boundary in which the area is measured. */
export function* hexagonClaim(problem: Problem, figures: Slopes, effort: number): Steps<HexagonClaim | null> {
  const { space } = problem.domain;
  const shape = problem.domain.shape as FlatShape;
  const { k: order, existing } = problem.parameters;
  const globe = space === 'globe' && shape.type === 'polygons';
  const angle = globe ? 1.03 * (enclosingCap(shape).angle + DEGREE + (4 * figures.reaches[0]) / EQUATORIAL_RADIUS) : 0;
  const drift = globe ? (1.01 * (Math.tan(angle / 2) + 0.0034) * figures.reaches[0]) / EQUATORIAL_RADIUS : 0;
  if (!(drift >= 0 && drift <= MOST_DRIFT && angle < 3)) return null;
  const stretch = Math.exp(3 * drift);
  const reaches = figures.reaches.map((reach) => reach * stretch);
  const slopes = figures.slopes.map((slope) => slope * stretch ** 2);
  const { inset, holePrice } =
    order > 1 ? { inset: multipleFigures(reaches[0], order).inset, holePrice: 0 } : insetOf(reaches, slopes);

  const unit = globe ? LONGEST_DEGREE : 1;
  let [pieces, length] = [1 + existing.length, existing.reduce((sum, { radius }) => sum + 4 * radius, 0)];
  for (const ring of shape.type === 'polygons' ? shape.polygons.flat() : [])
    forEachEdge(
      ring,
      (x0, y0, x1, y1) => ([pieces, length] = [pieces + 1, length + unit * Math.hypot(x1 - x0, y1 - y0)]),
    );
  const { low, high } = geometryOf(shape).box();
  const height = unit * (high[1] - low[1]);
  length = Math.max(length, 3 * height);
  const rows = Math.ceil(height / Math.max(inset / 32, length / (6 * effort), inset * (pieces / (40 * effort))));
  // The checker keeps a row's height clear, and on the globe takes each degree at its shortest.
  const depth = (inset + height / rows) * (globe ? 1.02 : 1);
  const demand = order * (yield* innerArea(problem, depth, Math.max(inset / 2, length / effort)));
  const origin = globe ? chartFor(space, shape).fromPlane(0, 0) : [0, 0];
  const capacities = capacitiesOf(problem, { ...figures, slopes });
  // The area bound beats a claim on a mere sliver, whose area is also too thin to estimate.
  const left = existing.reduce((rest, { radius }) => rest - Math.PI * radius ** 2, order * problem.domain.measure);
  return demand > Math.max(left / 2, capacities[figures.kinds.at(-1)!] / 10)
    ? { type: 'hexagon', order, origin, demand, capacities, inset, holePrice, rows }
    : null;
}
