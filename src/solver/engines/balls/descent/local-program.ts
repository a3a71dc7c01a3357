import type { Point } from '../../../../geometry/shape.js';
import { dot, minus, norm } from '../../../../geometry/vector.js';
import { type Constraints, ORIGIN } from '../../../kernels/growth/constraints.js';
import type { GrowthProgram } from '../../../kernels/growth/interior-point.js';
import type { Layout } from '../../../kernels/layout.js';
import { faceOf, type Peaks, SPHERE } from '../diagram/peaks.js';
import { NOTHING } from '../diagram/power-cells.js';
import { closePairs, exitOf, hasRules } from '../rules.js';
import { centersOf, depthIn, type Scene } from '../scene.js';

/** A rule's violation is measured against this share of a radius, which makes it stiffer than a gap. */
const RULE_UNIT = 0.2;
/** Rules are heeded within this many radii of a center. */
const RULE_REACH = 0.6;

export interface Framing {
  scale: number;
  /** Peaks that need less than this scale are left out. */
  floor: number;
  /** A share of a radius that is added to each separation and forbidden area. */
  margin: number;
}

/**
 * The covering problem near a layout. Each peak has a witness, a point that must lie in the balls that meet there and on
 * or beyond its faces. While all have one, no gap opens, however the diagram changes. The witnesses come first.
 */
export class LocalProgram implements GrowthProgram {
  readonly variables: Float64Array;
  readonly witnesses: number;
  private readonly zero: Point;
  private readonly unit: number;

  /** It overwrites `constraints`. */
  constructor(
    readonly constraints: Constraints,
    private readonly scene: Scene,
    private readonly layout: Layout,
    private readonly peaks: Peaks,
    private readonly framing: Framing,
  ) {
    const { dimension } = scene;
    constraints.count = 0;
    this.zero = Array<number>(dimension).fill(0);
    this.unit = this.radiusOf(0);
    const [free, fixed]: number[][] = [[], []];
    for (let peak = 0; peak < peaks.count; peak++)
      if (peaks.needs[peak] >= framing.floor) (this.canMove(peak) ? free : fixed).push(peak);
    this.witnesses = free.length;
    this.variables = new Float64Array((free.length + layout.kinds.length) * dimension + 1);
    this.variables.set(layout.centers, free.length * dimension);
    this.variables[this.variables.length - 1] = 1;
    free.forEach((peak, witness) => this.shutWithWitness(peak, witness));
    for (const peak of fixed) this.shutAtPoint(peak);
    if (hasRules(scene)) this.addRules();
  }

  get centers(): Float64Array {
    return this.variables.slice(this.witnesses * this.scene.dimension, -1);
  }

  /** Lets no center move by more than this share of its radius. */
  trust(share: number): void {
    centersOf(this.scene, this.layout).forEach((center, ball) =>
      this.constraints.keepWithin(this.witnesses + ball, ORIGIN, center, share * this.radiusOf(ball)),
    );
  }

  private radiusOf(ball: number): number {
    return this.framing.scale * this.scene.radii[this.layout.kinds[ball]];
  }

  /** Whether a new ball meets another ball there. */
  private canMove(peak: number): boolean {
    const { members } = this.peaks;
    const first = peak * (this.scene.dimension + 1);
    if (members[first] >= this.layout.kinds.length) return false;
    for (let slot = 1; slot <= this.scene.dimension; slot++) if (members[first + slot] >= 0) return true;
    return false;
  }

  private shutWithWitness(peak: number, witness: number): void {
    const { constraints, peaks, unit } = this;
    const { dimension, demands, existing } = this.scene;
    const { body } = demands[peaks.demands[peak]];
    const balls = this.layout.kinds.length;
    for (let axis = 0; axis < dimension; axis++)
      this.variables[witness * dimension + axis] = peaks.points[peak * dimension + axis];
    for (let slot = 0; slot <= dimension; slot++) {
      const member = peaks.members[peak * (dimension + 1) + slot];
      if (member >= balls) {
        const { center, radius } = existing[member - balls];
        constraints.keepWithin(witness, ORIGIN, center, radius);
      } else if (member >= 0) {
        constraints.keepWithin(witness, this.witnesses + member, this.zero, this.radiusOf(member), true);
      } else if (member === SPHERE) constraints.keepBeyond(witness, ORIGIN, body.middle, body.reach, unit);
      else if (member !== NOTHING) {
        const { normal, offset } = body.faces[faceOf(member)];
        constraints.keepPast(witness, normal, offset, unit / 2);
      }
    }
  }

  private shutAtPoint(peak: number): void {
    const point = this.peaks.pointOf(peak);
    const owner = this.peaks.members[peak * (this.scene.dimension + 1)];
    const ball = owner < this.layout.kinds.length ? owner : this.nearestOutside(point);
    this.constraints.keepWithin(this.witnesses + ball, ORIGIN, point, this.radiusOf(ball), true);
  }

  /** A gap among existing balls draws the nearest new ball that does not hold it yet. */
  private nearestOutside(point: Point): number {
    const { kinds, centers } = this.layout;
    let [nearest, least] = [0, Infinity];
    for (let ball = 0; ball < kinds.length; ball++) {
      let square = 0;
      for (let axis = 0; axis < point.length; axis++)
        square += (point[axis] - centers[ball * point.length + axis]) ** 2;
      const miss = Math.sqrt(square) - this.radiusOf(ball);
      if (miss > 0 && miss < least) [nearest, least] = [ball, miss];
    }
    return nearest;
  }

  private addRules(): void {
    const { scene, layout, constraints, witnesses } = this;
    const { home, forbidden } = scene;
    const [unit, reach, margin] = [RULE_UNIT, RULE_REACH, this.framing.margin].map((share) => share * this.unit);
    centersOf(scene, layout).forEach((center, ball) => {
      if (home?.round && norm(minus(center, home.middle)) > home.reach - reach)
        constraints.keepWithin(witnesses + ball, ORIGIN, home.middle, home.reach);
      for (const { normal, offset } of home?.faces ?? [])
        if (dot(normal, center) > offset - reach) constraints.keepPast(witnesses + ball, normal, offset, -unit);
      for (const area of forbidden) {
        if (depthIn(area, center) < -reach) continue;
        const { normal, offset } = exitOf(area, center);
        if (area.round) constraints.keepBeyond(witnesses + ball, ORIGIN, area.middle, area.reach + margin, 2 * unit);
        else constraints.keepPast(witnesses + ball, normal, offset + margin, unit);
      }
    });
    for (const { ball, other, least } of closePairs(scene, layout, reach))
      constraints.keepBeyond(witnesses + ball, witnesses + other, this.zero, least + margin, 2 * unit);
  }
}
