import { grown } from '../../../kernels/grown.js';
import type { Layout } from '../../../kernels/layout.js';
import type { Body, Scene } from '../scene.js';
import { Buckets } from './buckets.js';
import { Cell } from './cell.js';

/** What a plane of a cell stands for, beside a ball's index: one of the nearer balls, nothing, or face `FACE - owner`. */
export const NEARER = -1;
export const NOTHING = -2;
export const FACE = -3;

/** Ties are broken by moving each plane this share of a radius, so that all cells agree on who meets at a vertex. */
const JITTER = 4e-12;
/** Neighbours are first sought within this many radii. */
const FIRST_REACH = 2.3;
const SORT_GAPS = [301, 57, 10, 1];

/** The cells of the power diagram of the new balls, which come first, and the existing ones. One is held at a time. */
export class PowerCells {
  /** Its coordinates count from its ball's center. */
  readonly cell: Cell;
  /** Each plane's normal and offset, and what it stands for. Those of the nearer balls come first, in their order. */
  rows = new Float64Array(0);
  owners = new Int32Array(0);
  planeCount = 0;
  centers = new Float64Array(0);
  /** Squared radii. */
  weights = new Float64Array(0);
  private distances = new Float64Array(0);
  private queue = new Int32Array(0);
  private buckets!: Buckets;
  private heaviest = 0;
  private unit = 0;

  constructor(
    private readonly dimension: number,
    private readonly mostVertices: number,
  ) {
    this.cell = new Cell(dimension);
  }

  place({ radii, existing }: Scene, layout: Layout, scale: number): void {
    const { kinds } = layout;
    this.centers = new Float64Array(layout.centers.length + existing.length * this.dimension);
    this.centers.set(layout.centers);
    existing.forEach(({ center }, index) => this.centers.set(center, (kinds.length + index) * this.dimension));
    this.weights = new Float64Array(kinds.length + existing.length);
    this.heaviest = 0;
    for (let ball = 0; ball < this.weights.length; ball++) {
      const radius = ball < kinds.length ? scale * radii[kinds[ball]] : existing[ball - kinds.length].radius;
      this.weights[ball] = radius * radius * (1 + JITTER * scatter(ball));
      this.heaviest = Math.max(this.heaviest, this.weights[ball]);
    }
    this.unit = scale * radii[kinds[0] ?? 0];
    this.buckets = new Buckets(this.centers, this.dimension, (FIRST_REACH * this.unit) / 2);
  }

  takeOperations(): number {
    const operations = this.cell.operations + this.buckets.operations;
    this.cell.operations = this.buckets.operations = 0;
    return operations;
  }

  powerAt(point: ArrayLike<number>, ball: number): number {
    let power = -this.weights[ball];
    for (let axis = 0; axis < this.dimension; axis++)
      power += (point[axis] - this.centers[ball * this.dimension + axis]) ** 2;
    return power;
  }

  /**
   * Makes `cell` the part of the body's faces where just the `nearer` balls have less power than this one.
   * Returns false if it has too many vertices.
   */
  clip(body: Body, ball: number, nearer: number[]): boolean {
    const { cell, dimension, centers, weights, buckets } = this;
    const most = weights.length + body.faces.length + 1;
    this.rows = grown(this.rows, most * (dimension + 1));
    this.owners = grown(this.owners, most);
    this.distances = grown(this.distances, most);
    this.queue = grown(this.queue, most);
    this.planeCount = 0;
    let away = 0;
    for (let axis = 0; axis < dimension; axis++) away += (centers[ball * dimension + axis] - body.middle[axis]) ** 2;
    cell.reset(1.01 * (Math.sqrt(away) + body.reach));
    for (const other of nearer) this.addBisector(ball, other, -1);
    if (body.round) this.addTangent(body, ball, Math.sqrt(away));
    for (let face = 0; face < body.faces.length; face++) this.addFace(body, face, ball);

    let [done, listed, searched] = [0, 0, -1];
    for (let reach = FIRST_REACH * Math.sqrt(weights[ball]); ; reach *= 1.6) {
      const count = buckets.search(centers, ball * dimension, reach);
      for (let item = 0; item < count; item++) {
        const other = buckets.found[item];
        if (buckets.squares[item] > searched && other !== ball && !nearer.includes(other))
          this.addBisector(ball, other, 1);
      }
      searched = reach * reach;
      for (; listed < this.planeCount; listed++) this.queue[listed] = listed;
      this.sortQueue(done);
      for (; done < listed && cell.count > 0; done++) {
        const plane = this.queue[done];
        if (this.distances[plane] > 0 && this.distances[plane] ** 2 > cell.farthest) break;
        cell.cut(this.rows, plane);
        if (cell.count > this.mostVertices) return false;
      }
      // No ball beyond the reach has a nearer plane than this.
      const clear = (searched + weights[ball] - this.heaviest) / (2 * reach);
      if (cell.count === 0 || count === weights.length || clear > Math.sqrt(cell.farthest)) return true;
    }
  }

  /** `side` is 1 for where the ball has less power than the other, and -1 for where it has more. */
  private addBisector(ball: number, other: number, side: number): void {
    const { dimension, centers, rows } = this;
    const row = this.planeCount * (dimension + 1);
    let square = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const offset = centers[other * dimension + axis] - centers[ball * dimension + axis];
      rows[row + axis] = side * offset;
      square += offset * offset;
    }
    const offset = (side * (square + (this.weights[ball] - this.weights[other]))) / 2;
    this.addPlane(side > 0 ? other : NEARER, offset, Math.sqrt(square));
  }

  private addFace({ faces }: Body, face: number, ball: number): void {
    const { dimension, centers, rows } = this;
    const { normal } = faces[face];
    let offset = faces[face].offset + JITTER * this.unit * scatter(face + 0.5);
    for (let axis = 0; axis < dimension; axis++) {
      rows[this.planeCount * (dimension + 1) + axis] = normal[axis];
      offset -= normal[axis] * centers[ball * dimension + axis];
    }
    this.addPlane(FACE - face, offset, 1);
  }

  /** A plane just clear of the sphere keeps an outer cell small, and so its neighbours few. */
  private addTangent({ middle, reach }: Body, ball: number, away: number): void {
    const { dimension, centers, rows } = this;
    if (away === 0) return;
    for (let axis = 0; axis < dimension; axis++)
      rows[this.planeCount * (dimension + 1) + axis] = (centers[ball * dimension + axis] - middle[axis]) / away;
    this.addPlane(NOTHING, 1.001 * reach - away, 1);
  }

  private addPlane(owner: number, offset: number, normalLength: number): void {
    this.rows[this.planeCount * (this.dimension + 1) + this.dimension] = offset;
    this.distances[this.planeCount] = offset / normalLength;
    this.owners[this.planeCount++] = owner;
    this.cell.operations += 10 * this.dimension;
  }

  /** Nearest first, by Shell's method. */
  private sortQueue(first: number): void {
    const { queue, distances, planeCount } = this;
    for (const gap of SORT_GAPS) {
      for (let index = first + gap; index < planeCount; index++) {
        const plane = queue[index];
        let at = index;
        for (; at - gap >= first && distances[queue[at - gap]] > distances[plane]; at -= gap)
          queue[at] = queue[at - gap];
        queue[at] = plane;
      }
    }
  }
}

/** A number in [0, 1) with no linear relation to those of other indices. */
function scatter(index: number): number {
  const value = 43758.5453 * Math.sin(12.9898 * (index + 1));
  return value - Math.floor(value);
}
