import type { Point } from '../../../geometry/shape.js';
import { geometryOf, hasInterior, isSolid } from '../../../geometry/shapes/geometry-of.js';
import { isFlat } from '../../../geometry/space.js';
import { along, minus } from '../../../geometry/vector.js';
import { TOLERANCE } from '../../../problem/problem.js';
import type { Circle } from '../../../problem/result.js';
import { type Demand, demandOf } from '../../kernels/loads/demand.js';
import { metricOf } from '../../kernels/loads/metric.js';
import { indexPlaces } from '../../kernels/loads/place-index.js';
import { LocalOptimizer } from '../../kernels/gap-penalty/local-optimizer.js';
import { wholePatch } from '../../kernels/gap-penalty/patch.js';
import { PreparedScene } from '../../kernels/gap-penalty/prepared-scene.js';
import { sceneOf } from '../../kernels/scene.js';
import { ringAround } from '../../kernels/spot.js';
import { workOf, WorkMeter } from '../../kernels/work.js';
import type { SiteChoices } from './choices.js';
import { ListedGaps } from './listed-gaps.js';

/** Beyond this depth, gaps are left to the verifier, which names one at a time. */
const DEEPEST_SURVEY = 12;
/** In units: how far a point on a boundary is moved to be surely inside it. */
const NUDGE = 1e-6;
const DEEPENING_STEPS = 120;
const METRES_PER_DEGREE = 111_000;

/** Finds points that some chosen circles cover too few times. */
export class GapFinder {
  readonly demandAt: Demand;
  private readonly prepared: PreparedScene | null = null;
  private readonly listed: ListedGaps | null = null;
  readonly meter = new WorkMeter();

  /** Most of the circles are expected to be of `mainKind`. */
  constructor(
    private readonly choices: SiteChoices,
    private readonly mainKind: number,
  ) {
    const { problem } = choices;
    this.demandAt = demandOf(problem);
    if (!hasInterior(problem.domain.shape)) this.listed = new ListedGaps(problem, this.meter);
    if (this.listed || !isFlat(problem.domain.space)) return;
    const prepared = new PreparedScene(sceneOf(problem), mainKind);
    if (prepared.highestDemand <= DEEPEST_SURVEY) this.prepared = prepared;
  }

  /** The deepest point of each gap, on a flat domain, or some points of a domain of points or lines. It may miss narrow ones. */
  survey(chosen: number[]): Point[] {
    const { prepared, choices } = this;
    if (this.listed) {
      const circles = chosen.map((choice) => choices.circleOf(choice));
      const excessAt = this.excessUnder(circles);
      return this.listed.under(circles).filter((point) => excessAt(point) > 0);
    }
    if (!prepared) return [];
    const { chart } = prepared.scene;
    const placed = chosen.map((choice) =>
      prepared.place(choices.kindOf(choice), ...chart.toPlane(choices.siteOf(choice).center)),
    );
    const optimizer = new LocalOptimizer(wholePatch(prepared, [], placed));
    const { gaps } = optimizer.inspect([]);
    const excessAt = this.excessUnder(chosen.map((choice) => choices.circleOf(choice)));
    const distinct = new Map(gaps.map((gap) => [`${Math.fround(gap.x)} ${Math.fround(gap.y)}`, gap]));
    this.meter.add(
      optimizer.meter.take() + workOf('neighbourSearch', chosen.length) + workOf('item', 50 * distinct.size),
    );
    return [...distinct.values()].flatMap((gap) => {
      for (const { x, y } of [
        gap,
        ...ringAround(gap, NUDGE * Math.min(1, prepared.unit) + 3 * prepared.boundary.slack, 14),
      ]) {
        const point = chart.fromPlane(x, y);
        if (excessAt(point) > 0) return [point];
      }
      return [];
    });
  }

  /** A point farther inside the gap that holds this one, which fewer sites reach. Null if it finds no gap there. */
  deepen(start: Point, circles: Circle[], random: () => number): Point | null {
    const { space, problem } = this.choices;
    const excessAt = this.excessUnder(circles);
    const { radius } = problem.parameters.kinds[this.mainKind];
    let best = this.intoDomain(start);
    let excess = excessAt(best);
    let stride = space.name === 'globe' ? radius / METRES_PER_DEGREE : radius;
    for (let step = 0; step < DEEPENING_STEPS; step++) {
      const point = this.intoDomain(best.map((value) => value + stride * (random() - 0.5)));
      const reached = excessAt(point);
      stride *= reached > excess ? 1.5 : 0.85;
      if (reached > excess) [best, excess] = [point, reached];
    }
    this.meter.add(workOf('item', 10 * DEEPENING_STEPS + 2 * circles.length));
    return excess > 0 ? best : null;
  }

  /** The gaps of a solid lie mostly on its edges, from which nearly every step leads out. */
  private intoDomain(point: Point): Point {
    const { shape } = this.choices.problem.domain;
    if (!isSolid(shape)) return point;
    const nearest = geometryOf(shape).nearestPoint(point);
    if (this.demandAt(nearest) !== null) return nearest;
    const corners = geometryOf(shape).corners();
    const middle = point.map((_, axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
    return along(nearest, minus(middle, nearest), 1e-11);
  }

  /** By what share of its radius the last circle that a point needs misses it, up to 1. */
  private excessUnder(circles: Circle[]): (point: Point) => number {
    const { space, problem } = this.choices;
    const metric = metricOf(problem);
    const circlesNear = indexPlaces(
      circles.map(({ center }) => metric.place(center)),
      circles.map(({ radius }) => 2 * radius),
    );
    return (point) => {
      const demand = this.demandAt(point);
      if (!demand) return -Infinity;
      const excesses = circlesNear(metric.place(point), 0).map(
        (circle) => space.distance(point, circles[circle].center) / circles[circle].radius - 1 - TOLERANCE,
      );
      return Math.min(1, excesses.sort((a, b) => a - b)[demand - 1] ?? 1);
    };
  }
}
