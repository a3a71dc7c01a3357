import type { Point, SolidShape } from '../../../../geometry/shape.js';
import type { Steps } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import { cornersOf, edgePoints } from '../corners.js';
import { squaredDistance } from './group.js';
import { SolidPoints } from './solid-points.js';

const MOST_CORNERS = 600;
const EDGES = { most: 1100, parts: 32 };
/** So many points are drawn, and the third that is spread most evenly is kept. */
const DRAWN = 2400;
const CLIMBING_STEPS = 120;

/** The points that a tree may use. */
export class PointPool {
  readonly points: Point[] = [];
  readonly demands: number[] = [];
  private readonly keys = new Set<string>();
  private readonly solid: SolidPoints;

  constructor(
    private readonly space: ProofSpace,
    private readonly random: () => number,
  ) {
    this.solid = new SolidPoints(space, random);
  }

  *fill(): Steps {
    const { space } = this;
    const shape = space.problem.domain.shape as SolidShape;
    const corners = cornersOf(shape, MOST_CORNERS);
    for (const zone of space.problem.parameters.zones.slice(0, MOST_CORNERS))
      if ('point' in zone) this.keep({ point: zone.point, demand: space.demandAt(zone.point) ?? 0 });
    const scattered = yield* this.scattered();
    for (const point of [...corners, this.solid.middle, ...edgePoints(shape, corners, EDGES), ...scattered]) {
      this.add(point);
      yield* space.pause();
    }
  }

  add(point: Point): void {
    const needy = this.solid.needy(point);
    if (needy) this.keep(needy);
  }

  private keep({ point, demand }: { point: Point; demand: number }): void {
    if (demand === 0 || this.keys.has(String(point))) return;
    this.keys.add(String(point));
    this.points.push(point);
    this.demands.push(demand);
  }

  /** From a point of the domain, to one nearby where a function is greater. */
  climb(from: Point, heightAt: (point: Point) => number): Point {
    let [best, height, stride] = [from, heightAt(from), this.space.grain / 8];
    for (let step = 0; step < CLIMBING_STEPS; step++) {
      const tried = this.solid.geometry.nearestPoint(best.map((value) => value + stride * (2 * this.random() - 1)));
      const reached = heightAt(tried);
      stride *= reached > height ? 1.3 : 0.94;
      if (reached > height) [best, height] = [tried, reached];
    }
    this.space.charge(2000 * CLIMBING_STEPS);
    return best;
  }

  private *scattered(): Steps<Point[]> {
    const drawn: Point[] = [];
    while (drawn.push(this.solid.draw()) < DRAWN) yield* this.space.pause();
    const gaps = drawn.map(() => Infinity);
    const kept: Point[] = [];
    for (let farthest = 0; kept.length < DRAWN / 3;) {
      const point = drawn[farthest];
      kept.push(point);
      for (let index = 0; index < DRAWN; index++)
        gaps[index] = Math.min(gaps[index], squaredDistance(drawn[index], point));
      farthest = gaps.indexOf(Math.max(...gaps));
    }
    this.space.charge(5 * DRAWN ** 2);
    return kept;
  }
}
