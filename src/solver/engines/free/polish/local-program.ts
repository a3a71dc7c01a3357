import type { Region } from '../../../../geometry/region.js';
import { distanceToEdge, nearestShare } from '../../../../geometry/rings.js';
import type { Objective } from '../../../kernels/deficit/objective.js';
import { Constraints } from '../../../kernels/growth/constraints.js';
import type { GrowthProgram } from '../../../kernels/growth/interior-point.js';
import type { Witness } from './witnesses.js';

/** On the globe the rules on centers are tightened by this share of a radius, as the map's scale drifts. */
const GLOBE_ROOM = 1e-5;

/**
 * The covering problem near the present centers, as a smooth program: keep every peak shut and every rule, move no
 * center farther than `trust` radii, and make u, the square of a common factor on the new radii, least.
 * Its points are a witness for each peak that may move, then the centers; in that order elimination fills in little.
 */
export class LocalProgram implements GrowthProgram {
  readonly constraints = new Constraints(2);
  readonly variables: Float64Array;
  private readonly firstCenter: number;
  private readonly room: number;

  /** The objective's discs must stand at these centers. */
  constructor(
    private readonly objective: Objective,
    private readonly centers: Float64Array,
    peaks: Witness[],
    private readonly trust: number,
  ) {
    const { scene, movable, discs } = objective;
    const relevant = peaks.filter(({ holders }) => holders.some((circle) => circle < movable));
    const witnessed = relevant.filter(({ freedom }) => freedom !== 'fixed');
    this.firstCenter = witnessed.length;
    this.variables = Float64Array.from([...witnessed.flatMap(({ x, y }) => [x, y]), ...centers, 1]);
    this.room = scene.chart.uniform ? 0 : GLOBE_ROOM * objective.unit * objective.scale;

    witnessed.forEach((peak, witness) => this.shutWithWitness(peak, witness));
    for (const peak of relevant) if (peak.freedom === 'fixed') this.shutAtPoint(peak);
    for (let i = 0; i < movable; i++) {
      this.keepWithin(this.firstCenter + i, -1, centers[2 * i], centers[2 * i + 1], trust * discs.radii[i]);
      if (objective.confines) this.keepOnSide(i, scene.domain, 1);
      for (const region of scene.forbidden) this.keepOnSide(i, region, -1);
      if (scene.separation) this.separate(i, scene.separation);
    }
  }

  get witnesses(): number {
    return this.firstCenter;
  }

  get solvedCenters(): Float64Array {
    return this.variables.slice(2 * this.firstCenter, -1);
  }

  get solvedFactor(): number {
    return Math.sqrt(this.variables[this.variables.length - 1]);
  }

  private shutWithWitness({ x, y, holders, freedom }: Witness, witness: number): void {
    const { xs, ys, radii } = this.objective.discs;
    const { centers, firstCenter } = this;
    for (const i of holders) {
      if (i >= this.objective.movable) this.keepWithin(witness, -1, xs[i], ys[i], radii[i]);
      else
        this.keepWithin(witness, firstCenter + i, xs[i] - centers[2 * i], ys[i] - centers[2 * i + 1], radii[i], true);
    }
    if (typeof freedom === 'string') return;
    if ('radius' in freedom) this.keepBeyond(witness, -1, freedom.x, freedom.y, freedom.radius);
    else this.keepPast(witness, x, y, freedom.outwardX, freedom.outwardY, 0);
  }

  private shutAtPoint({ x, y, holders }: Witness): void {
    const { xs, ys, radii } = this.objective.discs;
    const { centers, firstCenter } = this;
    for (const i of holders.filter((circle) => circle < this.objective.movable)) {
      this.keepWithin(firstCenter + i, -1, x - xs[i] + centers[2 * i], y - ys[i] + centers[2 * i + 1], radii[i], true);
    }
  }

  private separate(i: number, separation: number[][]): void {
    const { kinds, movable, discs, penalties } = this.objective;
    const { centers } = this;
    for (let j = i + 1; j < movable; j++) {
      const least = separation[kinds[i]][kinds[j]] * Math.min(penalties.stretches[i], penalties.stretches[j]);
      const distance = Math.hypot(centers[2 * i] - centers[2 * j], centers[2 * i + 1] - centers[2 * j + 1]);
      if (least === 0 || distance > least + this.room + this.trust * (discs.radii[i] + discs.radii[j])) continue;
      this.keepBeyond(this.firstCenter + i, this.firstCenter + j, 0, 0, least + this.room);
    }
  }

  /** `side` is 1 for inside and -1 for outside. */
  private keepOnSide(i: number, region: Region, side: number): void {
    const point = this.firstCenter + i;
    const room = this.room + region.slack;
    const { disc, edges } = region;
    if (disc && side > 0) this.keepWithin(point, -1, disc.x, disc.y, disc.radius - room);
    if (disc && side < 0) this.keepBeyond(point, -1, disc.x, disc.y, disc.radius + room);
    const [x, y] = this.centers.subarray(2 * i, 2 * i + 2);
    const reach = this.trust * this.objective.discs.radii[i] + room;
    for (const edge of region.edgesNear(x - reach, y - reach, x + reach, y + reach)) {
      const distance = distanceToEdge(edges, 4 * edge, x, y);
      if (distance > reach) continue;
      const [ax, ay, bx, by] = edges.subarray(4 * edge, 4 * edge + 4);
      const length = Math.hypot(bx - ax, by - ay);
      const [normalX, normalY] = [(side * (ay - by)) / length, (side * (bx - ax)) / length];
      const share = nearestShare(edges, 4 * edge, x, y);
      const [footX, footY] = [ax + share * (bx - ax), ay + share * (by - ay)];
      const touches = distance < reach / 100;
      const faces = share > 0 && share < 1 && normalX * (x - ax) + normalY * (y - ay) > 0;
      if (touches || faces) this.keepPast(point, ax, ay, normalX, normalY, room);
      else this.keepPast(point, footX, footY, (x - footX) / distance, (y - footY) / distance, room);
    }
  }

  private keepWithin(point: number, other: number, x: number, y: number, radius: number, growing = false): void {
    this.constraints.keepWithin(point, other, [x, y], radius, growing);
  }

  private keepBeyond(point: number, other: number, x: number, y: number, radius: number): void {
    this.constraints.keepBeyond(point, other, [x, y], radius);
  }

  /** At least `room` past the line through (x, y), in the direction of its unit normal. */
  private keepPast(point: number, x: number, y: number, normalX: number, normalY: number, room: number): void {
    const { unit, scale } = this.objective;
    this.constraints.keepPast(point, [normalX, normalY], normalX * x + normalY * y + room, unit * scale);
  }
}
