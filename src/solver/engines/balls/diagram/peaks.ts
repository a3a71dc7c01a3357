import type { Point } from '../../../../geometry/shape.js';
import { dot, minus } from '../../../../geometry/vector.js';
import type { Steps } from '../../../engine/engine.js';
import { grown } from '../../../kernels/grown.js';
import type { Layout } from '../../../kernels/layout.js';
import { ENTRIES_PER_TURN, workOf } from '../../../kernels/work.js';
import type { Body, Demand, Scene } from '../scene.js';
import { farSide } from './far-side.js';
import { FACE, NEARER, NOTHING, PowerCells } from './power-cells.js';

/** As a member of a peak: its body's sphere. */
export const SPHERE = NEARER;

/** A diagram is given up when a cell has more vertices than this, or when it takes more operations. */
const MOST_VERTICES = 60_000;
const MOST_OPERATIONS = 2e9;
/** An existing ball holds a point whose power is within this share of its squared radius. */
const ROUNDING = 4e-10;

/**
 * The points that are hardest to cover: the vertices of the power diagram in each body, of every order up to its k, and
 * where the diagram's edges leave a sphere. Each drawing overwrites the last.
 */
export class Peaks {
  count = 0;
  points = new Float64Array(0);
  /** `dimension + 1` for each peak: the balls that meet there, the faces, `SPHERE` and `NOTHING`. The first is a ball. */
  members = new Int32Array(0);
  /** Indices into the scene's demands. */
  demands = new Int32Array(0);
  /** About the scale at which each is covered. */
  needs = new Float64Array(0);
  /** The greatest of them. It is exact where all balls are new and equal, and tells on which side the truth is elsewhere. */
  need = 0;
  private readonly cells: PowerCells;
  private readonly point: Float64Array;
  private scene!: Scene;
  private kinds: number[] = [];
  private scale = 1;
  private demand = 0;
  private operations = 0;

  constructor(private readonly dimension: number) {
    this.cells = new PowerCells(dimension, MOST_VERTICES);
    this.point = new Float64Array(dimension);
  }

  /** Returns false where the diagram is too large to draw, or there are fewer balls than a point needs. */
  *draw(scene: Scene, layout: Layout, scale: number): Steps<boolean> {
    const { cells } = this;
    [this.scene, this.kinds, this.scale] = [scene, layout.kinds, scale];
    this.count = this.need = this.operations = 0;
    cells.place(scene, layout, scale);
    let pending = 0;
    for (const [index, demand] of scene.demands.entries()) {
      this.demand = index;
      if (demand.k > cells.weights.length) return false;
      for (const [ball, nearer] of this.cellsOf(demand)) {
        if (!cells.clip(demand.body, ball, nearer)) return false;
        this.collect(demand.body, ball);
        pending += cells.takeOperations();
        if (pending < ENTRIES_PER_TURN) continue;
        yield workOf('entry', pending);
        if ((this.operations += pending) > MOST_OPERATIONS) return false;
        pending = 0;
      }
    }
    for (const { point, k } of scene.spots) {
      if (k > cells.weights.length) return false;
      for (const ball of this.nearest(point, k)) this.addFixed(point, ball);
    }
    yield workOf('entry', pending + 1000);
    return true;
  }

  get meanNeed(): number {
    let sum = 0;
    for (let peak = 0; peak < this.count; peak++) sum += this.needs[peak];
    return sum / this.count || 0;
  }

  /** The need of the peak that has this many above it; 0 if there are no more. */
  needOfRank(rank: number): number {
    return this.count > rank ? this.needs.slice(0, this.count).sort()[this.count - 1 - rank] : 0;
  }

  /** The points of the worst peaks that need at least this scale, the worst first. */
  worst(most: number, leastNeed = 0): Point[] {
    const { count, needs } = this;
    const least = Math.max(leastNeed, this.needOfRank(most));
    const peaks: number[] = [];
    for (let peak = 0; peak < count; peak++) if (needs[peak] >= least) peaks.push(peak);
    return peaks
      .sort((a, b) => needs[b] - needs[a])
      .slice(0, most)
      .map((peak) => this.pointOf(peak));
  }

  pointOf(peak: number): Point {
    return [...this.points.subarray(peak * this.dimension, (peak + 1) * this.dimension)];
  }

  /** Each ball with the balls that are nearer. Cells of a higher order are found from each other, across their facets. */
  private *cellsOf({ body, k }: Demand): Generator<[number, number[]]> {
    const { cells, dimension } = this;
    const [first, none]: [number, number[]] = [this.count, []];
    const drawn = this.kinds.length + (this.scene.bordering ?? this.scene.existing.length);
    for (let ball = 0; ball < drawn; ball++) yield [ball, none];
    if (k === 1) return;
    const inside = this.count === first ? body.middle : body.middle.map(() => 0);
    for (let at = first * dimension; at < this.count * dimension; at++)
      inside[at % dimension] += this.points[at] / (this.count - first);
    for (let order = 2; order <= k; order++) {
      const waiting = new Map<string, [number, number[]]>();
      const add = (ball: number, nearer: number[]): void => {
        const key = `${ball} ${nearer.sort((a, b) => a - b)}`;
        if (!waiting.has(key)) waiting.set(key, [ball, nearer]);
      };
      const seed = this.nearest(inside, order);
      add(seed.pop()!, seed);
      for (const [ball, nearer] of waiting.values()) {
        yield [ball, nearer];
        for (const plane of this.facets()) {
          if (plane < nearer.length) add(nearer[plane], nearer.with(plane, ball));
          else if (cells.owners[plane] >= 0) add(cells.owners[plane], nearer);
        }
        cells.cell.operations += 2000;
      }
    }
  }

  private facets(): Set<number> {
    const { count, live, planes } = this.cells.cell;
    const facets = new Set<number>();
    for (let index = 0; index < count; index++) {
      for (let at = live[index] * this.dimension, end = at + this.dimension; at < end; at++)
        if (planes[at] >= 0) facets.add(planes[at]);
    }
    return facets;
  }

  private nearest(point: Point, count: number): number[] {
    const powers = this.cells.weights.map((_, ball) => this.cells.powerAt(point, ball));
    return [...powers.keys()].sort((a, b) => powers[a] - powers[b]).slice(0, count);
  }

  private collect(body: Body, ball: number): void {
    const { dimension, point } = this;
    const { cell, centers } = this.cells;
    const { count, live, coordinates, links, squares } = cell;
    const center = ball * dimension;
    let wraps = false;
    cell.operations += count * dimension * (body.round ? dimension : 2);
    for (let index = 0; index < count; index++) {
      const vertex = live[index];
      const at = vertex * dimension;
      let [outside, facing] = [-body.reach * body.reach, 0];
      for (let axis = 0; axis < dimension; axis++) {
        point[axis] = coordinates[at + axis] + centers[center + axis];
        outside += (point[axis] - body.middle[axis]) ** 2;
        facing += (point[axis] - body.middle[axis]) * (centers[center + axis] - body.middle[axis]);
      }
      if (!body.round || outside <= 0) {
        this.add(ball, squares[vertex], at, -1);
        continue;
      }
      wraps ||= facing <= 0;
      for (let slot = 0; slot < dimension; slot++) this.addEntry(body, ball, at, slot, links[at + slot], outside);
    }
    if (wraps) this.addFarSide(body, ball);
  }

  /** Where the edge from a vertex outside the sphere enters it, if it does. */
  private addEntry({ middle }: Body, ball: number, at: number, slot: number, end: number, outside: number): void {
    const { dimension, point } = this;
    const { coordinates } = this.cells.cell;
    const { centers } = this.cells;
    let [length, approach] = [0, 0];
    for (let axis = 0; axis < dimension; axis++) {
      const way = coordinates[end * dimension + axis] - coordinates[at + axis];
      length += way * way;
      approach -= way * (coordinates[at + axis] + centers[ball * dimension + axis] - middle[axis]);
    }
    const share = outside / (approach + Math.sqrt(approach * approach - length * outside));
    if (!(share > 0 && share <= 1)) return;
    let [square, facing] = [0, 0];
    for (let axis = 0; axis < dimension; axis++) {
      const offset = coordinates[at + axis] + share * (coordinates[end * dimension + axis] - coordinates[at + axis]);
      point[axis] = offset + centers[ball * dimension + axis];
      square += offset * offset;
      facing += (point[axis] - middle[axis]) * (centers[ball * dimension + axis] - middle[axis]);
    }
    // From the far side a witness would slide round the sphere, to a gap that is another one.
    if (facing > 0) this.add(ball, square, at, slot);
    else this.addFixed(point, ball);
  }

  /** A cell that reaches round to the far side of the sphere may be farthest from its center within one of its faces. */
  private addFarSide({ middle, reach }: Body, ball: number): void {
    const { dimension } = this;
    const { centers, rows, cell } = this.cells;
    const center = minus([...centers.subarray(ball * dimension, (ball + 1) * dimension)], middle);
    const halfSpaces = [...this.facets()].map((plane) => {
      const normal = [...rows.subarray(plane * (dimension + 1), plane * (dimension + 1) + dimension)];
      return { normal, offset: rows[plane * (dimension + 1) + dimension] + dot(normal, center) };
    });
    const far = farSide(center, reach, halfSpaces);
    cell.operations += 200 * dimension * halfSpaces.length;
    if (far)
      this.addFixed(
        far.map((value, axis) => value + middle[axis]),
        ball,
      );
  }

  private addFixed(point: ArrayLike<number>, ball: number): void {
    this.point.set(point);
    this.add(ball, this.cells.powerAt(point, ball) + this.cells.weights[ball], -1, -1);
  }

  /**
   * Takes `point` as a peak on the planes of the vertex at `at`, with the sphere in place of one of them.
   * Of the cells that share it, that of the first ball lists it.
   */
  private add(ball: number, square: number, at: number, sphereSlot: number): void {
    const { dimension, kinds, count } = this;
    const { owners, cell, weights } = this.cells;
    const { radii } = this.scene;
    const isNew = ball < kinds.length;
    if (!isNew && square <= weights[ball] * (1 + ROUNDING)) return;
    const radius = radii[kinds[isNew ? ball : 0] ?? 0];
    const need = Math.sqrt(isNew ? square : (this.scale * radius) ** 2 + square - weights[ball]) / radius;
    if (need > this.need) this.need = need;
    if (this.needs.length === count) this.reserve(count + 256);
    const first = count * (dimension + 1);
    for (let slot = 0; slot < dimension; slot++) {
      const owner = at < 0 || cell.planes[at + slot] < 0 ? NOTHING : owners[cell.planes[at + slot]];
      if (slot !== sphereSlot && owner > NOTHING && owner < ball) return;
      this.members[first + 1 + slot] = slot === sphereSlot ? SPHERE : owner;
    }
    this.members[first] = ball;
    for (let axis = 0; axis < dimension; axis++) this.points[count * dimension + axis] = this.point[axis];
    this.demands[count] = this.demand;
    this.needs[this.count++] = need;
  }

  private reserve(count: number): void {
    this.needs = grown(this.needs, count);
    this.demands = grown(this.demands, this.needs.length);
    this.points = grown(this.points, this.needs.length * this.dimension);
    this.members = grown(this.members, this.needs.length * (this.dimension + 1));
  }
}

/** The face that a member of a peak stands for. */
export function faceOf(member: number): number {
  return FACE - member;
}
