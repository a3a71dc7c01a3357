import type { Point, SolidShape } from '../../../../geometry/shape.js';
import { geometryOf } from '../../../../geometry/shapes/geometry-of.js';
import { dot } from '../../../../geometry/vector.js';
import type { ProofSpace } from '../proof-space.js';
import { cornersOf } from '../corners.js';
import { squaredDistance } from './group.js';

const MOST_CORNERS = 600;
/** The most points on edges, and the parts into which an edge is cut where there is room. */
const EDGES = { points: 1100, parts: 32 };
/** So many points are drawn, and the third that is spread most evenly is kept. */
const DRAWN = 2400;
const CLIMBING_STEPS = 120;

/** The points that a tree may use. Most lie on corners, edges and faces, where a ball is hardest pressed. */
export class PointPool {
  readonly points: Point[] = [];
  readonly demands: number[] = [];
  private readonly keys = new Set<string>();
  private readonly geometry;
  /** A point well inside. */
  private readonly middle: Point;

  constructor(
    private readonly space: ProofSpace,
    private readonly random: () => number,
  ) {
    const { domain, parameters } = space.problem;
    this.geometry = geometryOf(domain.shape as SolidShape);
    const corners = cornersOf(domain.shape as SolidShape, MOST_CORNERS);
    this.middle = space.origin.map((value, axis) =>
      corners.length > 0 ? corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length : value,
    );
    for (const zone of parameters.zones.slice(0, MOST_CORNERS)) if ('point' in zone) this.add(zone.point);
    for (const point of [...corners, this.middle, ...this.onEdges(corners), ...this.scattered()]) this.add(point);
  }

  /** Whether the point, or one very near it, was new and needs a ball. */
  add(point: Point): boolean {
    const { space, middle } = this;
    const inward = point.map((value, axis) =>
      space.shortened(value + 1e-5 * (middle[axis] - value), axis, 1e-7 * space.grain),
    );
    const short = point.map((value, axis) => space.shortened(value, axis, 1e-5 * space.grain));
    for (const near of [short, point, inward].toSorted((a, b) => (space.demandAt(b) ?? 0) - (space.demandAt(a) ?? 0))) {
      const demand = space.demandAt(near);
      if (!demand || this.keys.has(String(near))) return false;
      this.keys.add(String(near));
      this.points.push(near);
      this.demands.push(demand);
      return true;
    }
    return false;
  }

  /** From a point of the domain, to one nearby where a function is greater. */
  climb(from: Point, heightAt: (point: Point) => number): Point {
    let [best, height, stride] = [from, heightAt(from), this.space.grain / 8];
    for (let step = 0; step < CLIMBING_STEPS; step++) {
      const tried = this.geometry.nearestPoint(best.map((value) => value + stride * (2 * this.random() - 1)));
      const reached = heightAt(tried);
      stride *= reached > height ? 1.3 : 0.94;
      if (reached > height) [best, height] = [tried, reached];
    }
    this.space.charge(2000 * CLIMBING_STEPS);
    return best;
  }

  /** Two corners are taken for an edge if they share as many faces as an edge lies on. */
  private onEdges(corners: Point[]): Point[] {
    const faces = this.geometry.halfSpaces();
    const near = 1e-9 * this.space.grain;
    const touched = corners.map(
      (corner) => new Set(faces.filter((face) => Math.abs(dot(face.normal, corner) - face.offset) <= near)),
    );
    const edges = corners.flatMap((from, first) =>
      corners
        .filter((_, second) => second < first && shared(touched[first], touched[second]) >= from.length - 1)
        .map((to) => [from, to]),
    );
    this.space.charge(20 * corners.length * (faces.length + 10 * corners.length));
    const parts = Math.min(EDGES.parts, 2 * Math.ceil(Math.floor(EDGES.points / edges.length) / 2));
    return edges.flatMap(([from, to]) =>
      Array.from({ length: parts - 1 }, (_, part) =>
        from.map((value, axis) => value + ((to[axis] - value) * (part + 1)) / parts),
      ),
    );
  }

  /** Points drawn about the domain and moved onto it, so that most lie on its boundary. */
  private scattered(): Point[] {
    const { low, high } = this.geometry.box();
    const drawn = Array.from({ length: DRAWN }, () =>
      this.geometry.nearestPoint(low.map((value, axis) => value + (1.5 * this.random() - 0.25) * (high[axis] - value))),
    );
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

function shared<T>(a: Set<T>, b: Set<T>): number {
  let count = 0;
  for (const item of a) count += Number(b.has(item));
  return count;
}
