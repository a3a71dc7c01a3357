import { Minimizer } from '../../../kernels/lbfgs.js';
import { Sides } from '../../../kernels/sides.js';
import type { Patch } from '../patch.js';
import { squaredDistance } from '../spot.js';
import type { Placed } from '../terrain.js';
import { DiscGrid } from './disc-grid.js';
import { openCorners } from './open-corners.js';
import { OutlinePeaks } from './outline-peaks.js';
import { type Fault, type Reading, Tension } from './tension.js';
import { type Vertex, visitVertices } from './vertices.js';

// Lengths are in units, and powers in squared units.
const CELL_WIDTH = 2.6;
/** The power at the hole that one missing circle leaves in a single covering, and a little more. */
const WIDE_HORIZON = 2.6;
/** The share of its squared radius by which every disc looks past its rim. */
const NEAR_HORIZON = 0.25;
/** A duty that holds with more than this share of a squared radius to spare is left out. */
const SAFE_POWER = 0.55;
/** A center this near to a fence or to its separation is kept from crossing it. */
const GUARD_DISTANCE = 0.45;
const LONGEST_MOVE = 0.25;

/** Operations a millisecond, roughly. */
const DUTY_RATE = 15_000;
const SEARCH_RATE = 15_000;

/** Circles in a patch, with the duties that tie them to one another and to the ground. */
export class Network {
  /** Per movable circle, how many discs were near it at the last survey. */
  readonly company: Int32Array;
  private readonly circles: Placed[];
  private readonly centers: Float64Array;
  private readonly grid: DiscGrid;
  private readonly tension: Tension;
  private readonly peaks: OutlinePeaks;
  private readonly sides: Sides[];
  private minimizer: Minimizer | null = null;
  /** Places that too few discs could serve, wherever they went. */
  private readonly orphans: Fault[] = [];
  private searches = 0;

  constructor(
    private readonly patch: Patch,
    movable: Placed[],
  ) {
    const { terrain, window, frame, existing } = patch;
    this.circles = [...movable, ...frame];
    this.company = new Int32Array(movable.length);
    this.centers = new Float64Array(2 * movable.length);
    movable.forEach(({ x, y }, circle) => {
      this.centers[2 * circle] = x;
      this.centers[2 * circle + 1] = y;
    });
    this.grid = new DiscGrid([...this.circles.map((circle) => circle.disc), ...existing], window);
    this.tension = new Tension(this.grid, terrain.outline);
    this.circles.forEach((circle, index) => this.put(index, circle));
    this.sides = terrain.fences.list.map(({ region }) => new Sides(region, movable.length));
    this.peaks = new OutlinePeaks(terrain.outline, this.grid, {
      corner: (disc, x, y) => this.addCorner(disc, x, y),
      crossing: (from, to, edge, x, y) => {
        if (this.matters(from, x, y)) this.tension.crossings.push(from, to, edge);
      },
    });
  }

  /** In the units of `Steps`. */
  get work(): number {
    const fenceQueries = this.sides.reduce((sum, sides) => sum + sides.queries, 0);
    const searches = this.searches + this.peaks.operations / 3 + 50 * fenceQueries + 4 * this.grid.count;
    return this.tension.operations / DUTY_RATE + searches / SEARCH_RATE;
  }

  /** The movable circles as of the last survey. */
  get movable(): Placed[] {
    return this.circles.slice(0, this.company.length);
  }

  /** The horizon within which the hole of a missing circle is seen. */
  get wideHorizon(): number {
    const { unit, lowestDemand } = this.patch.terrain;
    return (WIDE_HORIZON * unit * unit) / lowestDemand;
  }

  /** The horizon within which the gaps that were left by the last descent are seen. */
  get nearHorizon(): number {
    return Math.min(this.wideHorizon, 3 * this.patch.terrain.unit * this.tension.deepest);
  }

  /** Lists the duties anew. Those among the frame alone are left out, unless `withFrame`. */
  survey(horizon: number, withFrame = false): void {
    const { grid, tension, company } = this;
    const { terrain, stretches, points } = this.patch;
    tension.clear();
    this.orphans.length = 0;
    grid.fill(CELL_WIDTH * terrain.unit, horizon, NEAR_HORIZON);
    let first = 0;
    const addTriple = ({ x, y, second, third, lowest, highest }: Vertex): void => {
      if (highest < terrain.lowestDemand || !this.matters(first, x, y)) return;
      const demand = terrain.demandAt(x, y);
      if (demand >= lowest && demand <= highest) tension.triples.push(first, second, third);
    };
    for (const end = withFrame ? grid.count : company.length; first < end; first++) {
      const near = visitVertices(grid, first, terrain.highestDemand, addTriple);
      if (first < company.length) company[first] = near;
      this.searches += 10 + (near * near * terrain.highestDemand) / 12;
    }
    for (const stretch of stretches) this.peaks.visitStretch(stretch);
    for (const { x, y, k } of points) this.peaks.visitPoint(x, y, k);
    this.searches += 5 * stretches.length;
    for (let circle = 0; circle < company.length; circle++) {
      this.addWalls(circle);
      if (terrain.widestSeparation > 0) this.addStruts(circle);
    }
  }

  /** The tension of the last survey's duties, with every radius shorter by the share `squeeze`. */
  tensionAt(squeeze: number): number {
    this.tension.squeezeBy(squeeze);
    return this.orphans.length > 0 ? Infinity : this.tension.sum();
  }

  read(squeeze: number): Reading {
    this.tension.squeezeBy(squeeze);
    const reading = this.tension.read();
    return { ...reading, gaps: [...reading.gaps, ...this.orphans] };
  }

  /** Moves the circles to lessen that tension, and returns what is left of it. Their discs keep their sizes. */
  descend(squeeze: number, iterations: number): number {
    const { centers, circles, tension } = this;
    const { terrain } = this.patch;
    const { offsets } = tension;
    this.minimizer ??= new Minimizer(centers.length);
    tension.squeezeBy(squeeze);
    const rules = { longestMove: LONGEST_MOVE * terrain.unit, target: 0, iterations, stall: 1e-3, rival: Infinity };
    const left = this.minimizer.minimize(tension, centers, rules);
    for (let circle = 0; circle < this.company.length; circle++) {
      const { kind, disc } = circles[circle];
      const x = centers[2 * circle];
      const y = centers[2 * circle + 1];
      const moved = { x: x + offsets[2 * circle], y: y + offsets[2 * circle + 1], radius: disc.radius };
      circles[circle] = { x, y, kind, disc: moved };
      this.grid.set(circle, moved);
    }
    return left;
  }

  /** Gives the movable circles the discs that they have where they now are, which on the globe differ a little. */
  resize(): void {
    for (const [index, { kind, x, y }] of this.movable.entries()) {
      this.circles[index] = this.patch.terrain.place(kind, x, y);
      this.put(index, this.circles[index]);
    }
  }

  /** Corners of the gaps in the window, among them those too wide for a survey to see. Call it after one. */
  openCorners(growth = 1): Fault[] {
    const { terrain, window } = this.patch;
    const demandAt = (x: number, y: number): number =>
      squaredDistance(window, { x, y }) <= window.radius ** 2 ? terrain.demandAt(x, y) : 0;
    this.searches += 10 * terrain.highestDemand ** 2 * this.grid.count;
    return openCorners(this.grid, growth, terrain.highestDemand, demandAt).map((spot) => ({
      ...spot,
      depth: terrain.unit,
    }));
  }

  private put(index: number, { x, y, disc }: Placed): void {
    this.grid.set(index, disc);
    this.tension.offsets[2 * index] = disc.x - x;
    this.tension.offsets[2 * index + 1] = disc.y - y;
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
    if (disc >= 0 && this.matters(disc, x, y)) this.tension.corners.push({ disc, x, y });
    if (disc < 0 && this.inWindow(x, y)) this.orphans.push({ x, y, depth: this.patch.terrain.unit });
  }

  private addWalls(disc: number): void {
    const { unit } = this.patch.terrain;
    const { list: fences, clearance } = this.patch.terrain.fences;
    const { x, y } = this.circles[disc];
    for (let fence = 0; fence < fences.length; fence++) {
      const { side } = fences[fence];
      const sides = this.sides[fence];
      if (side * sides.depth(disc, x, y, GUARD_DISTANCE * unit) > GUARD_DISTANCE * unit) continue;
      const room = side * sides.measure(disc, x, y);
      const normalX = side * sides.inwardX;
      const normalY = side * sides.inwardY;
      this.tension.walls.push({ disc, normalX, normalY, offset: normalX * x + normalY * y - room + clearance });
    }
  }

  private addStruts(first: number): void {
    const { grid, circles } = this;
    const { terrain } = this.patch;
    const circle = circles[first];
    const guard = GUARD_DISTANCE * terrain.unit;
    const widest = terrain.widestSeparation * terrain.scene.chart.scaleAt(circle.x, circle.y);
    for (const second of grid.found.subarray(0, grid.collect(circle.x, circle.y, widest + guard))) {
      if (second <= first || second >= circles.length) continue;
      const distance = terrain.separationOf(circle, circles[second]);
      const close = distance > 0 && squaredDistance(circle, circles[second]) < (distance + guard) ** 2;
      if (close) this.tension.struts.push({ first, second, distance });
    }
  }
}
