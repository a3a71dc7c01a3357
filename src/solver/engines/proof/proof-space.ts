import type { Box, Point, Shape } from '../../../geometry/shape.js';
import type { Dimension } from '../../../geometry/space.js';
import type { Symmetry } from '../../../problem/certificate.js';
import type { Problem } from '../../../problem/problem.js';
import { centersOf, type Centers } from './centers.js';
import { demandOf } from '../../kernels/loads/demand.js';
import { metricOf, type Axis, type Metric } from '../../kernels/loads/metric.js';
import { cellTestOf } from '../../kernels/loads/cell-test.js';
import { orbitOf } from './symmetry.js';
import type { Steps } from '../../engine/engine.js';
import { broadestAxes } from '../../kernels/loads/place-index.js';
import { workOf } from '../../kernels/work.js';
import { cornersOf } from './corners.js';
import { findSymmetries } from './find-symmetries.js';

/** Proofs are sought for radii larger by this share, by dimension, which leaves the checker room to decide them quickly. */
const MARGINS: Record<Dimension, number> = { 2: 2e-5, 3: 3e-3, 4: 0.015, 5: 0.04, 6: 0.08, 7: 0.12, 8: 0.16 };

const UNITS_PER_TURN = 20;

/** A problem as the search for proofs sees it. Boxes are relative to `origin`; points are the user's. */
export class ProofSpace {
  readonly form: 'flat' | 'solid';
  readonly origin: Point;
  readonly symmetries: Symmetry[];
  readonly metric: Metric;
  readonly centers: Centers;
  /** The length of one unit along each axis, near the origin. */
  readonly scales: number[];
  /** The smallest usable radius, or half the domain's width if that is less: the size of the details that matter. */
  readonly grain: number;
  readonly margin: number;
  /** The radii with the margin. */
  readonly reaches: number[];
  /** The axes of space, from the one along which the domain is longest. */
  readonly axes: Axis[];
  private readonly unmirrored: Centers;
  private operations = 0;

  constructor(
    readonly problem: Problem,
    { mirrored }: { mirrored: boolean },
  ) {
    const { low, high } = cellTestOf(problem.domain.shape).box;
    this.form = low.length > 2 ? 'solid' : 'flat';
    this.origin = low.map((value, axis) => (value + high[axis]) / 2);
    this.symmetries = mirrored ? findSymmetries(problem, this.origin) : [];
    this.metric = metricOf(problem, this.origin);
    this.centers = centersOf(problem, this.origin, this.symmetries);
    this.unmirrored = centersOf(problem, this.origin, []);
    const degree = 111_200;
    const onGlobe = [degree * Math.cos((this.origin[1] * Math.PI) / 180), degree];
    this.scales = problem.domain.space === 'globe' ? onGlobe : low.map(() => 1);
    const radii = problem.parameters.kinds.map((kind) => kind.radius);
    const width = Math.max(...high.map((value, axis) => (value - low[axis]) * this.scales[axis]));
    this.grain = Math.min(...radii.filter((_, kind) => problem.parameters.kinds[kind].limit > 0), width / 2);
    this.margin = Math.max(MARGINS[low.length as Dimension] * this.grain, 200 * this.metric.rounding);
    this.reaches = radii.map((radius) => this.metric.reach(radius) + this.margin);
    this.axes = broadestAxes(
      [low, high, ...cornersOf(problem.domain.shape as Shape, 100)].map((point) => this.metric.place(point)),
    );
  }

  relative(point: Point): Point {
    return point.map((value, axis) => value - this.origin[axis]);
  }

  absolute(point: Point): Point {
    return point.map((value, axis) => value + this.origin[axis]);
  }

  /** Whether a center may lie in this cell. */
  admits(cell: Box): boolean {
    this.charge(800);
    // The symmetries keep the domain, so the cell's images need no test.
    return this.unmirrored.mayLieIn(cell);
  }

  /** The demand that a tree may count on at a point; null unless the point and its images lie in the domain. */
  demandAt(point: Point): number | null {
    const demand = demandOf(this.problem);
    let least = Infinity;
    for (const image of orbitOf(point, this.origin, this.symmetries)) {
      this.charge(1500);
      const needed = demand(image);
      if (needed === null) return null;
      least = Math.min(least, needed);
    }
    return least;
  }

  /** With as few digits as keep it within about `length`, so that certificates stay short. */
  shortened(value: number, axis: number, length: number): number {
    const digits = Math.ceil(-Math.log10(length / this.scales[axis]));
    const power = 10 ** Math.abs(digits);
    // Adding 0 turns -0, which JSON would not keep, into 0.
    return (digits > 0 ? Math.round(value * power) / power : Math.round(value / power) * power) + 0;
  }

  charge(operations: number): void {
    this.operations += operations;
  }

  /** Gives the other engines a turn, if enough work has gathered. */
  *pause(): Steps {
    const work = workOf('multiplication', this.operations);
    if (work < UNITS_PER_TURN) return;
    this.operations = 0;
    yield work;
  }
}
