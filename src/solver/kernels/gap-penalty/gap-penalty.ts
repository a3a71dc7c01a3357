import type { Differentiable } from '../lbfgs.js';
import type { DiscGrid } from '../power-diagram/disc-grid.js';
import type { SegmentedBoundary } from '../power-diagram/segmented-boundary.js';
import type { Spot } from '../spot.js';

/** A crossing slides over at most this many edges between two surveys. */
const LONGEST_SLIDE = 12;

/** A place where a rule is broken, and by what length. */
export interface Violation extends Spot {
  depth: number;
}

/** A disc that must hold a point. */
interface Corner extends Spot {
  disc: number;
}

/** A center c that must keep normal · c at least `offset`. */
interface HalfPlane {
  disc: number;
  normalX: number;
  normalY: number;
  offset: number;
}

/** Two centers that must keep a distance. */
interface Separation {
  first: number;
  second: number;
  distance: number;
}

/** One constraint by itself, for a search that moves one circle at a time. */
export interface Constraint {
  circles: number[];
  /** The length by which the discs miss it, as they now lie; 0 if they keep it. */
  missedBy(): number;
}

export interface Violations {
  /** Where ground is covered too few times. */
  gaps: Violation[];
  /** Where a center is in the wrong place. */
  clashes: Violation[];
  /** Per disc, the sum of the forces on it, which is small for one that does little. */
  loads: Float64Array;
}

/**
 * The sum of the squared lengths by which discs miss a list of constraints: three discs must share a point, two must share
 * a point of the boundary, one must hold a corner. The list stands for the covering as long as the discs keep their
 * neighbours, and evaluating it takes no search.
 */
export class GapPenalty implements Differentiable {
  /** Three discs each. */
  readonly triples: number[] = [];
  /** Two discs and an edge each. */
  readonly crossings: number[] = [];
  readonly corners: Corner[] = [];
  readonly halfPlanes: HalfPlane[] = [];
  readonly separations: Separation[] = [];
  /** Per disc, in pairs: its center less its circle's. */
  readonly offsets: Float64Array;
  /** Constraints evaluated so far. */
  operations = 0;
  /** The deepest gap at the last evaluation. */
  deepest = 0;
  private readonly squares: Float64Array;
  private readonly forces: Float64Array;
  private squeeze = 0;
  private total = 0;
  private report: Violations | null = null;

  constructor(
    private readonly grid: DiscGrid,
    private readonly boundary: SegmentedBoundary,
  ) {
    this.offsets = new Float64Array(2 * grid.count);
    this.squares = new Float64Array(grid.count);
    this.forces = new Float64Array(2 * grid.count);
  }

  clear(): void {
    for (const constraints of [this.triples, this.crossings, this.corners, this.halfPlanes, this.separations])
      constraints.length = 0;
  }

  /** Treats every radius as shorter by this share from now on. */
  squeezeBy(squeeze: number): void {
    const { radii } = this.grid;
    this.squeeze = squeeze;
    for (let disc = 0; disc < radii.length; disc++) this.squares[disc] = (radii[disc] * (1 - squeeze)) ** 2;
  }

  /** `centers` are those of the first circles; the rest stay where they are. */
  evaluate(centers: Float64Array, gradient: Float64Array): number {
    const { xs, ys } = this.grid;
    for (let disc = 0; 2 * disc < centers.length; disc++) {
      xs[disc] = centers[2 * disc] + this.offsets[2 * disc];
      ys[disc] = centers[2 * disc + 1] + this.offsets[2 * disc + 1];
    }
    const total = this.sum();
    for (let i = 0; i < gradient.length; i++) gradient[i] = this.forces[i];
    return total;
  }

  /** The value for the discs as they lie in the grid. */
  sum(): number {
    const { triples, crossings, corners } = this;
    this.total = 0;
    this.deepest = 0;
    this.forces.fill(0);
    for (let at = 0; at < triples.length; at += 3) this.addTriple(triples[at], triples[at + 1], triples[at + 2]);
    for (let at = 0; at < crossings.length; at += 3)
      this.addCrossing(crossings[at], crossings[at + 1], crossings[at + 2]);
    for (const { disc, x, y } of corners) this.addSharedPoint(disc, disc, 0, x, y, this.boundary.slack);
    for (const halfPlane of this.halfPlanes) this.addHalfPlane(halfPlane);
    for (const separation of this.separations) this.addSeparation(separation);
    this.operations += (triples.length + 2 * crossings.length) / 3 + corners.length + this.separations.length;
    return this.total;
  }

  read(): Violations {
    const report: Violations = { gaps: [], clashes: [], loads: new Float64Array(this.grid.count) };
    this.report = report;
    this.sum();
    this.report = null;
    return report;
  }

  /** All but the half-planes. `circles` names every disc of a constraint. */
  separately(): Constraint[] {
    const { triples, crossings, corners, separations, boundary } = this;
    const constraints: Constraint[] = [];
    const list = (circles: number[], add: () => void): void => {
      const missedBy = (): number => {
        this.total = 0;
        add();
        return Math.sqrt(this.total);
      };
      constraints.push({ circles, missedBy });
    };
    for (let at = 0; at < triples.length; at += 3) {
      const [a, b, c] = triples.slice(at, at + 3);
      list([a, b, c], () => this.addTriple(a, b, c));
    }
    for (let at = 0; at < crossings.length; at += 3) {
      const [a, b, edge] = crossings.slice(at, at + 3);
      list([a, b], () => this.addCrossing(a, b, edge));
    }
    for (const { disc, x, y } of corners) list([disc], () => this.addSharedPoint(disc, disc, 0, x, y, boundary.slack));
    for (const pair of separations) list([pair.first, pair.second], () => this.addSeparation(pair));
    return constraints;
  }

  private addTriple(a: number, b: number, c: number): void {
    const { xs, ys, radii } = this.grid;
    const { squares } = this;
    const ux = xs[b] - xs[a];
    const uy = ys[b] - ys[a];
    const wx = xs[c] - xs[a];
    const wy = ys[c] - ys[a];
    const alongU = (ux * ux + uy * uy + squares[a] - squares[b]) / 2;
    const alongW = (wx * wx + wy * wy + squares[a] - squares[c]) / 2;
    const inverse = 1 / (ux * wy - uy * wx);
    const vx = (alongU * wy - alongW * uy) * inverse;
    const vy = (alongW * ux - alongU * wx) * inverse;
    const power = vx * vx + vy * vy - squares[a];
    if (power <= 0) return;
    const shareB = (vx * wy - vy * wx) * inverse;
    const shareC = (ux * vy - uy * vx) * inverse;
    if (!(shareB >= 0 && shareC >= 0 && shareB + shareC <= 1)) return this.addFlatTriple(a, b, c);
    const perPower = 0.5 / Math.min(radii[a], radii[b], radii[c]);
    const depth = power * perPower;
    const x = xs[a] + vx;
    const y = ys[a] + vy;
    this.pull(a, (1 - shareB - shareC) * depth * perPower, x, y);
    this.pull(b, shareB * depth * perPower, x, y);
    this.pull(c, shareC * depth * perPower, x, y);
    this.addGap(x, y, depth);
  }

  /** Where the vertex lies outside the centers' triangle, the three discs share a point if the farthest two do. */
  private addFlatTriple(a: number, b: number, c: number): void {
    const ab = this.pairPower(a, b);
    const bc = this.pairPower(b, c);
    const ca = this.pairPower(c, a);
    const highest = Math.max(ab, bc, ca);
    if (highest <= 0) return;
    const first = highest === ab ? a : highest === bc ? b : c;
    const second = highest === ab ? b : highest === bc ? c : a;
    const { xs, ys } = this.grid;
    const share = this.pairShare(first, second);
    const x = xs[first] + share * (xs[second] - xs[first]);
    this.addSharedPoint(first, second, share, x, ys[first] + share * (ys[second] - ys[first]), 0);
  }

  /** How far from one center to the other the two discs have equal power. */
  private pairShare(a: number, b: number): number {
    return toShare(0.5 + (this.squares[a] - this.squares[b]) / (2 * this.squaredDistance(a, b)));
  }

  private pairPower(a: number, b: number): number {
    const share = this.pairShare(a, b);
    return share * (1 - share) * this.squaredDistance(a, b) - (1 - share) * this.squares[a] - share * this.squares[b];
  }

  private squaredDistance(a: number, b: number): number {
    const { xs, ys } = this.grid;
    return (xs[a] - xs[b]) * (xs[a] - xs[b]) + (ys[a] - ys[b]) * (ys[a] - ys[b]);
  }

  /** Slides along the boundary to where the larger of two discs' powers is least. */
  private addCrossing(a: number, b: number, firstEdge: number): void {
    const { xs, ys } = this.grid;
    const { boundary } = this;
    for (let edge = firstEdge, direction = 0, slid = 0; ; slid++) {
      const x = boundary.xs[edge];
      const y = boundary.ys[edge];
      const ex = boundary.xs[boundary.next[edge]] - x;
      const ey = boundary.ys[boundary.next[edge]] - y;
      const perLength = 1 / (ex * ex + ey * ey);
      const footA = ((xs[a] - x) * ex + (ys[a] - y) * ey) * perLength;
      const footB = ((xs[b] - x) * ex + (ys[b] - y) * ey) * perLength;
      const meeting = ((this.power(b, x, y) - this.power(a, x, y)) * perLength) / (2 * (footB - footA));
      const share = toShare((meeting - footA) / (footB - footA));
      const along = footA + share * (footB - footA);
      if (along >= 0 && along <= 1)
        return this.addSharedPoint(a, b, share, x + along * ex, y + along * ey, this.boundary.slack);
      const wanted = along > 1 ? 1 : -1;
      if (wanted === -direction || slid === LONGEST_SLIDE) {
        const cornerX = along > 1 ? x + ex : x;
        const cornerY = along > 1 ? y + ey : y;
        const farther = this.power(a, cornerX, cornerY) > this.power(b, cornerX, cornerY) ? 0 : 1;
        return this.addSharedPoint(a, b, farther, cornerX, cornerY, this.boundary.slack);
      }
      direction = wanted;
      edge = wanted > 0 ? boundary.next[edge] : boundary.previous[edge];
    }
  }

  /** A point that two discs must hold with `room` to spare; `share` of the constraint falls on the second. */
  private addSharedPoint(a: number, b: number, share: number, x: number, y: number, room: number): void {
    const perPower = 0.5 / Math.min(this.grid.radii[a], this.grid.radii[b]);
    const depth = ((1 - share) * this.power(a, x, y) + share * this.power(b, x, y)) * perPower + room;
    if (depth <= 0) return;
    this.pull(a, (1 - share) * depth * perPower, x, y);
    this.pull(b, share * depth * perPower, x, y);
    this.addGap(x, y, depth);
  }

  private addGap(x: number, y: number, depth: number): void {
    this.total += depth * depth;
    if (depth > this.deepest) this.deepest = depth;
    this.report?.gaps.push({ x, y, depth });
  }

  private addHalfPlane({ disc, normalX, normalY, offset }: HalfPlane): void {
    const x = this.grid.xs[disc] - this.offsets[2 * disc];
    const y = this.grid.ys[disc] - this.offsets[2 * disc + 1];
    const depth = offset + this.squeeze * this.grid.radii[disc] - normalX * x - normalY * y;
    if (depth <= 0) return;
    this.push(disc, depth * normalX, depth * normalY);
    this.total += depth * depth;
    this.report?.clashes.push({ x, y, depth });
  }

  private addSeparation({ first, second, distance }: Separation): void {
    const { xs, ys } = this.grid;
    const dx = xs[first] - this.offsets[2 * first] - xs[second] + this.offsets[2 * second];
    const dy = ys[first] - this.offsets[2 * first + 1] - ys[second] + this.offsets[2 * second + 1];
    const length = Math.sqrt(dx * dx + dy * dy);
    const depth = distance * (1 + this.squeeze) - length;
    if (depth <= 0) return;
    const awayX = length > 0 ? dx / length : 1;
    const awayY = length > 0 ? dy / length : 0;
    this.push(first, depth * awayX, depth * awayY);
    this.push(second, -depth * awayX, -depth * awayY);
    this.total += depth * depth;
    this.report?.clashes.push({ x: xs[first], y: ys[first], depth });
  }

  private power(disc: number, x: number, y: number): number {
    const dx = x - this.grid.xs[disc];
    const dy = y - this.grid.ys[disc];
    return dx * dx + dy * dy - this.squares[disc];
  }

  private pull(disc: number, strength: number, x: number, y: number): void {
    this.push(disc, 2 * strength * (x - this.grid.xs[disc]), 2 * strength * (y - this.grid.ys[disc]));
    if (this.report) this.report.loads[disc] += strength * this.squares[disc];
  }

  /** The arguments are a depth times the direction in which moving the disc lessens it. */
  private push(disc: number, x: number, y: number): void {
    this.forces[2 * disc] -= 2 * x;
    this.forces[2 * disc + 1] -= 2 * y;
  }
}

/** Clamps to the range from 0 to 1, and takes 0 for what is not a number. */
function toShare(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}
