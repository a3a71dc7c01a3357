import { TOLERANCE } from '../../../problem/problem.js';
import { type Differentiable, Minimizer, type StopRules } from '../lbfgs.js';
import { existingIn, type Scene, typicalRadius } from '../scene.js';
import { workOf } from '../work.js';
import { Deficit, type Piece } from './deficit.js';
import { type Discs, emptyDiscs, Neighbours } from './neighbours.js';
import { CenterPenalties, pointPenalty } from './penalties.js';

/** Descents work on radii shrunk by this share, so that they reach a true covering in finitely many steps. */
const MARGIN = 2e-5;
/** Half of the verifier's tolerance is used here; the rest is left for rounding. */
const ALLOWANCE = TOLERANCE / 2;
/** Descents of very many circles are cut short, so that none takes long. */
const STEPS_TIMES_CIRCLES = 100_000;

/** How far circles of the given kinds are from an allowed covering: deficits plus penalties, in working area. */
export class Objective implements Differentiable {
  /** A factor on the radii of the new circles. */
  scale = 1;
  /** A factor on the deficit of each of the scene's areas. The difference of two deficits is an area. */
  factors: number[] | null = null;
  /** The circles as last evaluated: the movable ones, the existing ones, and a place for a disc-shaped region. */
  readonly discs: Discs;
  readonly movable: number;
  /** Movable and existing circles together. */
  readonly count: number;
  readonly penalties: CenterPenalties;
  /** The smallest movable radius at scale 1, in working units. */
  readonly unit: number;
  /** Whether centers must be held in the domain. Pulling one back into a convex domain afterwards uncovers nothing. */
  readonly confines: boolean;
  /** Per movable circle, its working radius and how far its working center lies from its true one. */
  private readonly shapes: Discs;
  private readonly neighbours: Neighbours;
  private readonly deficits: Deficit[];
  private readonly minimizer: Minimizer;
  private readonly unusedGradient: Float64Array;
  private operations: number;

  /** `kinds` has an entry for each movable circle, in rising order. */
  constructor(
    readonly scene: Scene,
    readonly kinds: number[],
  ) {
    const existing = existingIn(scene);
    this.movable = kinds.length;
    this.count = kinds.length + existing.length;
    this.discs = emptyDiscs(this.count + 1);
    this.shapes = emptyDiscs(this.movable);
    existing.forEach(({ x, y, radius }, i) => {
      this.discs.xs[this.movable + i] = x;
      this.discs.ys[this.movable + i] = y;
      this.discs.radii[this.movable + i] = this.lessSlack(radius) * (1 + ALLOWANCE);
    });
    this.neighbours = new Neighbours(this.discs, this.count);
    this.deficits = scene.areas.map(({ region }) => new Deficit(region, this.discs, this.neighbours, this.movable));
    this.penalties = new CenterPenalties(scene, kinds);
    this.minimizer = new Minimizer(2 * this.movable);
    this.unusedGradient = new Float64Array(2 * this.movable);
    this.unit = typicalRadius(scene, kinds.at(-1) ?? 0);
    const unhindered = scene.domain.convex && !scene.separation && scene.forbidden.length === 0;
    this.confines = scene.confined && !unhindered;
    this.operations = (2000 + 20 * this.count) * scene.areas.length;
  }

  /** Counts work that was done for this objective elsewhere. */
  charge(operations: number): void {
    this.operations += operations;
  }

  /** The work since the last call, counted, in about milliseconds. */
  takeWork(): number {
    let operations = this.operations + this.penalties.operations;
    this.operations = this.penalties.operations = 0;
    for (const deficit of this.deficits) {
      operations += deficit.operations;
      deficit.operations = 0;
    }
    return workOf('deficitTerm', operations);
  }

  /** Takes the working radii for these centers and the present scale. `evaluate` keeps them as the centers move. */
  anchor(centers: Float64Array): void {
    const { scene, shapes, kinds } = this;
    for (let i = 0; i < kinds.length; i++) {
      const x = centers[2 * i];
      const y = centers[2 * i + 1];
      const circle = scene.chart.innerCircle(x, y, scene.kinds[kinds[i]].radius * this.scale);
      shapes.xs[i] = circle.x - x;
      shapes.ys[i] = circle.y - y;
      shapes.radii[i] = this.lessSlack(circle.radius);
      this.penalties.anchor(i, x, y);
    }
    this.operations += kinds.length * (scene.chart.uniform ? 1 : 20);
  }

  /** Needs an `anchor` first. */
  evaluate(centers: Float64Array, gradient: Float64Array): number {
    return this.evaluateAt(centers, gradient, MARGIN, this.confines);
  }

  /** The value at these centers, without moving them. */
  valueAt(centers: Float64Array): number {
    this.anchor(centers);
    return this.evaluate(centers, this.unusedGradient);
  }

  /** Whether these centers give an allowed covering. Only the verifier's word is final. */
  holds(centers: Float64Array): boolean {
    this.anchor(centers);
    return this.evaluateAt(centers, this.unusedGradient, -ALLOWANCE, this.scene.confined) === 0;
  }

  /** A value at or below this leaves gaps narrower than the margin, so `holds` is all but sure. */
  get closedValue(): number {
    return (0.05 * MARGIN * Math.min(this.unit * this.scale, 1)) ** 2;
  }

  /** Moves the centers, in place, to a local minimum, and returns the value there. */
  descend(centers: Float64Array, rules: Partial<StopRules> = {}): number {
    const allRules = {
      longestMove: 0.5 * this.scale * typicalRadius(this.scene, this.kinds[this.movable >> 2]),
      target: this.closedValue,
      iterations: Math.min(1000, 20 + STEPS_TIMES_CIRCLES / this.count),
      stall: 1e-4,
      rival: Infinity,
      ...rules,
    };
    this.anchor(centers);
    let value = this.minimizer.minimize(this, centers, allRules);
    // On the globe the working radii drift as the centers move.
    for (let round = 0; round < 4 && !this.scene.chart.uniform && value <= allRules.rival; round++) {
      const before = value;
      value = this.valueAt(centers);
      if (value <= allRules.target || Math.abs(value - before) < 0.01 * before) break;
      value = this.minimizer.minimize(this, centers, allRules);
    }
    this.pullBack(centers);
    return value;
  }

  /** By what share the radii would have to grow to close the gaps, judged from the last evaluation. Errs low. */
  shortfall(value: number): number {
    const slope = this.deficits.reduce((sum, deficit) => sum - deficit.growthSlope, 0);
    return Math.min((2 * value) / slope || 0, Math.sqrt(value) / (this.unit * this.scale));
  }

  /** Per area, the arcs and stretches of boundary around what is covered fewer than k + `extraDemand` times. */
  pieces(centers: Float64Array, extraDemand = 0): Piece[][] {
    this.anchor(centers);
    this.place(centers, MARGIN);
    return this.deficits.map((deficit, area) => {
      const pieces: Piece[] = (deficit.pieces = []);
      deficit.evaluate(this.scene.areas[area].k + extraDemand, this.unusedGradient);
      deficit.pieces = null;
      this.operations += 20 * pieces.length;
      return pieces;
    });
  }

  /** Moves stray centers into a domain that did not hold them. */
  pullBack(centers: Float64Array): void {
    const { domain, confined } = this.scene;
    if (!confined || this.confines) return;
    for (let i = 0; i < centers.length; i += 2) {
      if (domain.contains(centers[i], centers[i + 1])) continue;
      const nearest = domain.nearestBoundary(centers[i], centers[i + 1]);
      centers[i] = nearest.x;
      centers[i + 1] = nearest.y;
    }
  }

  /** Puts `discs` at these centers, with their full radii. */
  standAt(centers: Float64Array): void {
    this.anchor(centers);
    this.place(centers, 0);
  }

  private evaluateAt(centers: Float64Array, gradient: Float64Array, margin: number, confine: boolean): number {
    const { discs, deficits, movable, count } = this;
    this.place(centers, margin);
    gradient.fill(0);
    let total = this.penalties.evaluate(centers, margin * Math.min(this.unit * this.scale, 1), confine, gradient);
    for (let area = 0; area < deficits.length; area++) {
      total += deficits[area].evaluate(this.scene.areas[area].k, gradient, this.factors?.[area]);
    }
    for (const point of this.scene.points) total += pointPenalty(discs, movable, count, point, gradient);
    this.operations += 20 + 5 * movable + this.scene.points.length * count;
    return total;
  }

  private place(centers: Float64Array, margin: number): void {
    const { discs, shapes } = this;
    for (let i = 0; i < this.movable; i++) {
      discs.xs[i] = centers[2 * i] + shapes.xs[i];
      discs.ys[i] = centers[2 * i + 1] + shapes.ys[i];
      discs.radii[i] = shapes.radii[i] * (1 - margin);
    }
    this.neighbours.update();
  }

  private lessSlack(radius: number): number {
    return Math.max(radius - this.scene.slack, radius / 1000);
  }
}
