import { Minimizer } from '../lbfgs.js';
import { BoundaryPeaks } from '../power-diagram/boundary-peaks.js';
import { DiscGrid } from '../power-diagram/disc-grid.js';
import { openCorners } from '../power-diagram/open-corners.js';
import { type Vertex, visitVertices } from '../power-diagram/vertices.js';
import { SignedDistances } from '../signed-distances.js';
import { squaredDistance } from '../spot.js';
import { workOf } from '../work.js';
import { type Constraint, type Violation, type Violations, GapPenalty } from './gap-penalty.js';
import type { Patch } from './patch.js';
import type { Placed } from './prepared-scene.js';

// Lengths are in units, and powers in squared units.
const CELL_WIDTH = 2.6;
/** The power at the hole that one missing circle leaves in a single covering, and a little more. */
const WIDE_HORIZON = 2.6;
/** The share of its squared radius by which every disc looks past its rim. */
const NEAR_HORIZON = 0.25;
/** A constraint that holds with more than this share of a squared radius to spare is left out. */
const SAFE_POWER = 0.55;
/** A center this near to a forbidden boundary or to its separation is kept from crossing it. */
const GUARD_DISTANCE = 0.45;
const LONGEST_MOVE = 0.25;

/** Circles in a patch, with the constraints that tie them to one another and to the ground. */
export class ActiveSet {
  /** Per movable circle, how many discs were near it at the last survey. */
  readonly neighbourCounts: Int32Array;
  private readonly circles: Placed[];
  private readonly centers: Float64Array;
  private readonly grid: DiscGrid;
  private readonly penalty: GapPenalty;
  private readonly peaks: BoundaryPeaks;
  private readonly sides: SignedDistances[];
  private minimizer: Minimizer | null = null;
  /** Places that too few discs could serve, wherever they went. */
  private readonly orphans: Violation[] = [];
  private searches = 0;

  constructor(
    private readonly patch: Patch,
    movable: Placed[],
  ) {
    const { prepared, window, frame, existing } = patch;
    this.circles = [...movable, ...frame];
    this.neighbourCounts = new Int32Array(movable.length);
    this.centers = new Float64Array(2 * movable.length);
    movable.forEach(({ x, y }, circle) => {
      this.centers[2 * circle] = x;
      this.centers[2 * circle + 1] = y;
    });
    this.grid = new DiscGrid([...this.circles.map((circle) => circle.disc), ...existing], window);
    this.penalty = new GapPenalty(this.grid, prepared.boundary);
    this.circles.forEach((circle, index) => this.move(index, circle));
    this.sides = prepared.centerConstraints.list.map(({ region }) => new SignedDistances(region, movable.length));
    this.peaks = new BoundaryPeaks(prepared.boundary, this.grid, {
      corner: (disc, x, y) => this.addCorner(disc, x, y),
      crossing: (from, to, edge, x, y) => {
        if (this.matters(from, x, y)) this.penalty.crossings.push(from, to, edge);
      },
    });
  }

  get work(): number {
    const regionQueries = this.sides.reduce((sum, sides) => sum + sides.queries, 0);
    const searches = this.searches + this.peaks.operations / 3 + 50 * regionQueries + 4 * this.grid.count;
    return workOf('penaltyTerm', this.penalty.operations + searches);
  }

  /** The movable circles as of the last survey. */
  get movable(): Placed[] {
    return this.circles.slice(0, this.neighbourCounts.length);
  }

  /** The horizon within which the hole of a missing circle is seen. */
  get wideHorizon(): number {
    const { unit, lowestDemand } = this.patch.prepared;
    return (WIDE_HORIZON * unit * unit) / lowestDemand;
  }

  /** The horizon within which the gaps that were left by the last descent are seen. */
  get nearHorizon(): number {
    return Math.min(this.wideHorizon, 3 * this.patch.prepared.unit * this.penalty.deepest);
  }

  /** Lists the constraints anew. Those among the frame alone are left out, unless `withFrame`. */
  survey(horizon: number, withFrame = false): void {
    const { grid, penalty, neighbourCounts } = this;
    const { prepared, stretches, points } = this.patch;
    penalty.clear();
    this.orphans.length = 0;
    grid.fill(CELL_WIDTH * prepared.unit, horizon, NEAR_HORIZON);
    let first = 0;
    const addTriple = ({ x, y, second, third, lowest, highest }: Vertex): void => {
      if (highest < prepared.lowestDemand || !this.matters(first, x, y)) return;
      const demand = prepared.demandAt(x, y);
      if (demand >= lowest && demand <= highest) penalty.triples.push(first, second, third);
    };
    for (const end = withFrame ? grid.count : neighbourCounts.length; first < end; first++) {
      const near = visitVertices(grid, first, prepared.highestDemand, addTriple);
      if (first < neighbourCounts.length) neighbourCounts[first] = near;
      this.searches += 10 + (near * near * prepared.highestDemand) / 12;
    }
    for (const stretch of stretches) this.peaks.visitStretch(stretch);
    for (const { x, y, k } of points) this.peaks.visitPoint(x, y, k);
    this.searches += 5 * stretches.length;
    for (let circle = 0; circle < neighbourCounts.length; circle++) {
      this.listHalfPlanes(circle);
      if (prepared.widestSeparation > 0) this.listSeparations(circle);
    }
  }

  /** The penalty of the last survey's constraints, with every radius shorter by the share `squeeze`. */
  penaltyAt(squeeze: number): number {
    this.penalty.squeezeBy(squeeze);
    return this.orphans.length > 0 ? Infinity : this.penalty.sum();
  }

  read(squeeze: number): Violations {
    this.penalty.squeezeBy(squeeze);
    const report = this.penalty.read();
    return { ...report, gaps: [...report.gaps, ...this.orphans] };
  }

  /** Moves the circles to lessen that penalty, and returns what is left of it. Their discs keep their sizes. */
  descend(squeeze: number, iterations: number): number {
    const { centers, circles, penalty } = this;
    const { prepared } = this.patch;
    const { offsets } = penalty;
    this.minimizer ??= new Minimizer(centers.length);
    penalty.squeezeBy(squeeze);
    const rules = { longestMove: LONGEST_MOVE * prepared.unit, target: 0, iterations, stall: 1e-3, rival: Infinity };
    const left = this.minimizer.minimize(penalty, centers, rules);
    for (let circle = 0; circle < this.neighbourCounts.length; circle++) {
      const { kind, disc } = circles[circle];
      const x = centers[2 * circle];
      const y = centers[2 * circle + 1];
      const moved = { x: x + offsets[2 * circle], y: y + offsets[2 * circle + 1], radius: disc.radius };
      circles[circle] = { x, y, kind, disc: moved };
      this.grid.set(circle, moved);
    }
    return left;
  }

  /** The last survey's constraints at full radii, each with its movable circles. */
  constraints(): Constraint[] {
    this.penalty.squeezeBy(0);
    return this.penalty.separately().map(({ circles, missedBy }) => ({
      circles: [...new Set(circles)].filter((circle) => circle < this.neighbourCounts.length),
      missedBy,
    }));
  }

  /** Gives the movable circles the discs that they have where they now are, which on the globe differ a little. */
  resize(): void {
    for (const [index, { kind, x, y }] of this.movable.entries()) {
      this.circles[index] = this.patch.prepared.place(kind, x, y);
      this.move(index, this.circles[index]);
    }
  }

  /** Corners of the gaps in the window, among them those too wide for a survey to see. Call it after one. */
  openCorners(growth = 1): Violation[] {
    const { prepared, window } = this.patch;
    const demandAt = (x: number, y: number): number =>
      squaredDistance(window, { x, y }) <= window.radius ** 2 ? prepared.demandAt(x, y) : 0;
    this.searches += 10 * prepared.highestDemand ** 2 * this.grid.count;
    return openCorners(this.grid, growth, prepared.highestDemand, demandAt).map((spot) => ({
      ...spot,
      depth: prepared.unit,
    }));
  }

  /** Puts a disc elsewhere for the constraints' sake, and leaves `movable` as it is. */
  move(index: number, { x, y, disc }: Placed): void {
    this.grid.set(index, disc);
    this.penalty.offsets[2 * index] = disc.x - x;
    this.penalty.offsets[2 * index + 1] = disc.y - y;
  }

  private inWindow(x: number, y: number): boolean {
    const { window } = this.patch;
    return (x - window.x) ** 2 + (y - window.y) ** 2 <= window.radius * window.radius;
  }

  private matters(disc: number, x: number, y: number): boolean {
    const radius = this.grid.radii[disc];
    return this.grid.power(disc, x, y) > -SAFE_POWER * radius * radius && this.inWindow(x, y);
  }

  private addCorner(disc: number, x: number, y: number): void {
    if (disc >= 0 && this.matters(disc, x, y)) this.penalty.corners.push({ disc, x, y });
    if (disc < 0 && this.inWindow(x, y)) this.orphans.push({ x, y, depth: this.patch.prepared.unit });
  }

  private listHalfPlanes(disc: number): void {
    const { unit } = this.patch.prepared;
    const { list: regions, clearance } = this.patch.prepared.centerConstraints;
    const { x, y } = this.circles[disc];
    for (let index = 0; index < regions.length; index++) {
      const { side } = regions[index];
      const sides = this.sides[index];
      if (side * sides.depth(disc, x, y, GUARD_DISTANCE * unit) > GUARD_DISTANCE * unit) continue;
      const room = side * sides.measure(disc, x, y);
      const normalX = side * sides.inwardX;
      const normalY = side * sides.inwardY;
      this.penalty.halfPlanes.push({ disc, normalX, normalY, offset: normalX * x + normalY * y - room + clearance });
    }
  }

  private listSeparations(first: number): void {
    const { grid, circles } = this;
    const { prepared } = this.patch;
    const circle = circles[first];
    const guard = GUARD_DISTANCE * prepared.unit;
    const widest = prepared.widestSeparation * prepared.scene.chart.scaleAt(circle.x, circle.y);
    for (const second of grid.found.subarray(0, grid.collect(circle.x, circle.y, widest + guard))) {
      if (second <= first || second >= circles.length) continue;
      const distance = prepared.separationOf(circle, circles[second]);
      const close = distance > 0 && squaredDistance(circle, circles[second]) < (distance + guard) ** 2;
      if (close) this.penalty.separations.push({ first, second, distance });
    }
  }
}
