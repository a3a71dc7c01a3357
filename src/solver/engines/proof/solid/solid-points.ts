import type { Point, SolidShape } from '../../../../geometry/shape.js';
import { geometryOf } from '../../../../geometry/shapes/geometry-of.js';
import type { SolidGeometry } from '../../../../geometry/shapes/geometry.js';
import { along, minus } from '../../../../geometry/vector.js';
import type { ProofSpace } from '../proof-space.js';

/** In grains: how far beyond the domain's box points are drawn. */
const APRON = 0.5;

/** Points of a solid that a claim may name. */
export class SolidPoints {
  /** A point well inside. */
  readonly middle: Point;
  readonly geometry: SolidGeometry;

  constructor(
    private readonly space: ProofSpace,
    private readonly random: () => number,
  ) {
    this.geometry = geometryOf(space.problem.domain.shape as SolidShape);
    const corners = this.geometry.corners();
    this.middle = space.origin.map((value, axis) =>
      corners.length > 0 ? corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length : value,
    );
  }

  /** Drawn about the domain and moved onto it, so that many lie on faces and edges, where a ball is hardest pressed. */
  draw(): Point {
    const { geometry, space, random, middle } = this;
    const { low, high } = geometry.box();
    const drawn = low.map(
      (value, axis) => value + random() * (high[axis] - value + 2 * APRON * space.grain) - APRON * space.grain,
    );
    const point = geometry.nearestPoint(drawn);
    space.charge(1000 + 500 * (geometry.isBox() ? 0 : geometry.corners().length));
    // A solid that fills little of its box would get no inner points.
    return point === drawn || geometry.isBox() || random() < 0.5
      ? point
      : along(middle, minus(point, middle), random() ** (1 / low.length));
  }

  /** The point with fewer digits, or as it is, or moved in a little: the first that lies in the domain. Null if it needs no ball. */
  needy(point: Point): { point: Point; demand: number } | null {
    const { space, middle } = this;
    const shortened = (near: Point, grains: number): Point =>
      near.map((value, axis) => space.shortened(value, axis, grains * space.grain));
    for (const near of [shortened(point, 1e-5), shortened(along(point, minus(middle, point), 1e-5), 1e-7), point]) {
      const demand = space.demandAt(near);
      if (demand !== null) return demand > 0 ? { point: near, demand } : null;
    }
    return null;
  }
}
