import { pointsOf } from '../../../../geometry/rings.js';
import type { Point } from '../../../../geometry/shape.js';
import { MOST_WEIGHT, type WeightsClaim } from '../../../../problem/certificate.js';
import { cutsOf, fractionalCost } from '../../../../problem/cuts.js';
import { provenBound } from '../../../../problem/proven-bound.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import { demandOf } from '../../../kernels/loads/demand.js';
import { stretchRows } from '../../../kernels/rows/line-rows.js';
import { pointRows } from '../../../kernels/rows/point-rows.js';
import type { Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';
import type { Pool } from '../search/recombine.js';
import { limitSupplies, type Loads, Relaxation } from './relaxation.js';
import { inRounds } from './rounds.js';

/** In radii: how far apart the points that bear weights are at least, where there are many. */
const SPACING = 1 / 24;
const FEW_POINTS = 3000;
const MOST_POINTS = 60_000;
/** Sums of weights stay exact, and the lightest that count keep three digits. */
const HEAVIEST = MOST_WEIGHT / 1024;

/** Bounds the cost of covering all points or lines from free centers, by weights on some of their points. */
export function* costBound(context: EngineContext, setting: Setting, pool: Pool): Steps {
  const { problem } = context;
  const demand = demandOf(problem);
  const points = witnessesOf(setting).filter((point) => demand(point));
  if (points.length === 0 || setting.usable.length === 0) return;
  const needs = points.map((point) => demand(point)!);
  const start = setting.choicesOf(context.known().solution?.circles ?? []);
  const demands = { places: points.map(setting.metric.place), needs, caps: needs.map(() => Infinity), growth: 0 };
  // Without a covering the limits may be what forbids one, and counting circles is the way to show that.
  const costs = setting.kinds.map(({ cost }) => (start.length > 0 ? cost : 1));
  if (costs.every((cost) => cost === 0)) return;
  const relaxation = new Relaxation(
    setting,
    demands,
    costs,
    start.length > 0 ? limitSupplies(setting) : [],
    start,
    context.random,
  );
  let best = 0;
  yield* inRounds(relaxation, pool, Infinity, function* (loads) {
    const claim = weightsClaim(points, needs, loads);
    if (!claim) return false;
    const { claims } = context.known();
    if (provenBound(problem, [...claims, claim]) > provenBound(problem, claims)) {
      context.offerClaim(claim);
      yield workOf('item', 20 * claim.points.length);
    }
    const cost = fractionalCost(problem, cutsOf(problem, [claim])[0]);
    const gained = cost > best * (1 + 1e-4);
    best = Math.max(best, cost);
    return gained;
  });
}

function witnessesOf(setting: Setting): Point[] {
  const { shape, measure } = setting.problem.domain;
  const step = Math.max(SPACING * setting.grain, measure / MOST_POINTS);
  const rows = shape.type === 'points' ? pointRows(setting, shape, true).rows : stretchRows(setting, step);
  const ends =
    shape.type === 'lines'
      ? shape.lines.flatMap((line) => [line.subarray(0, 2), line.subarray(-2)].flatMap(pointsOf))
      : [];
  let thinned = rows;
  for (
    let radius = (SPACING * setting.grain) / 2;
    thinned.count > (thinned === rows ? FEW_POINTS : MOST_POINTS);
    radius *= 2
  )
    thinned = rows.merged(radius, false);
  const middles = Array.from(thinned.needs, (_, row) => thinned.pointOf(row));
  return [...new Map([...middles, ...ends.slice(0, MOST_POINTS)].map((point) => [String(point), point])).values()];
}

function weightsClaim(points: Point[], needs: number[], { duals, capacities }: Loads): WeightsClaim | null {
  const scale = HEAVIEST / duals.reduce((most, dual) => Math.max(most, dual), 0);
  const kept = [...points.keys()].filter((point) => scale * duals[point] >= 1);
  const weights = kept.map((point) => Math.floor(scale * duals[point]));
  if (kept.length === 0) return null;
  return {
    type: 'weights',
    points: kept.map((point) => points[point]),
    weights,
    demand: kept.reduce((sum, point, at) => sum + weights[at] * needs[point], 0),
    capacities: capacities.map((capacity) => Math.ceil(scale * capacity)),
  };
}
