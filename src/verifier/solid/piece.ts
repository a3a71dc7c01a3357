import { insist } from '../core/fault.js';
import type { Point } from '../core/problem.js';

/** As a share of the box: more than three roundings of 2^-53 in each of the most generations, and those of a level. */
export const DRIFT = 2 ** -43;
const MOST_GENERATIONS = 300;

/** Inside, normal · p ≤ offset. */
export type HalfSpace = { normal: Point; offset: number };

let levels = new Float64Array(1024);

/**
 * Vertices whose hull holds the part of a box that some half-spaces leave. Each vertex has one label for each of
 * `dimension` planes that it lies on or beyond, and across each label an edge to the vertex that shares the others.
 */
export class Piece {
  readonly dimension: number;
  count = 0;
  /** Each vertex's coordinates, then its generation. */
  at = new Float64Array(0);
  /** The label of the next plane. It rises with each cut that takes something off. */
  planes = 0;
  /** By slot, which is vertex × dimension + place: its label, and the slot at the other end of its edge. */
  private labels = new Int32Array(0);
  private ends = new Int32Array(0);

  /** An empty piece of the box from 0 to `sides`. */
  constructor(readonly sides: Point) {
    this.dimension = sides.length;
  }

  /** All of the box, and the rounding of its sides. */
  fill(): this {
    const { dimension, sides } = this;
    this.reserve((this.count = 2 ** dimension));
    this.planes = 2 * dimension;
    for (let slot = 0; slot < this.count * dimension; slot++) {
      const [vertex, axis] = [Math.floor(slot / dimension), slot % dimension];
      const isHigh = (vertex >> axis) & 1;
      this.at[slot + vertex] = isHigh * sides[axis] * (1 + 2 ** -51);
      this.labels[slot] = 2 * axis + isHigh;
      this.ends[slot] = (vertex ^ (1 << axis)) * dimension + axis;
    }
    return this;
  }

  become({ count, planes, at, labels, ends, dimension }: Piece): this {
    this.reserve(count);
    for (let i = 0; i < count * (dimension + 1); i++) this.at[i] = at[i];
    for (let slot = 0; slot < count * dimension; slot++) {
      this.labels[slot] = labels[slot];
      this.ends[slot] = ends[slot];
    }
    this.count = count;
    this.planes = planes;
    return this;
  }

  vertex(index: number): Point {
    return this.sides.map((_, axis) => this.at[index * (this.dimension + 1) + axis]);
  }

  squaredDistance(vertex: number, point: Point): number {
    const { at, dimension } = this;
    let total = 0;
    for (let axis = 0; axis < dimension; axis++) total += (at[vertex * (dimension + 1) + axis] - point[axis]) ** 2;
    return total;
  }

  /** How many vertices lie surely beyond it. It leaves their heights in `levels`. */
  countBeyond({ normal, offset }: HalfSpace): number {
    const { at, count, dimension, sides } = this;
    if (levels.length < count) levels = new Float64Array(2 * count);
    let limit = offset + 2 ** -48 * Math.abs(offset) + 1e-290;
    for (let axis = 0; axis < dimension; axis++) limit += DRIFT * Math.abs(normal[axis]) * sides[axis];
    let beyond = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      let level = 0;
      for (let axis = 0; axis < dimension; axis++) level += normal[axis] * at[vertex * (dimension + 1) + axis];
      levels[vertex] = level - limit;
      if (level > limit) beyond++;
    }
    return beyond;
  }

  cut(kept: HalfSpace): this {
    const { count: old, dimension } = this;
    const beyond = this.countBeyond(kept);
    if (beyond === 0) return this;
    const label = this.planes++;
    if (beyond === old) this.count = 0;
    else {
      for (let vertex = 0; vertex < old; vertex++) if (levels[vertex] > 0) this.crossEdges(vertex, old, label);
      const { labels, ends } = this;
      for (let slot = old * dimension; slot < this.count * dimension; slot++)
        if (labels[slot] !== label && ends[slot] < old * dimension) this.join(slot, old, label);
      for (let vertex = old - 1; vertex >= 0; vertex--) if (levels[vertex] > 0) this.remove(vertex);
    }
    return this;
  }

  /** Puts a new vertex on each edge from a lost vertex to a kept one. Its other slots point to the lost one's. */
  private crossEdges(lost: number, old: number, label: number): void {
    const { dimension } = this;
    this.reserve(this.count + dimension);
    const { at, labels, ends } = this;
    for (let place = 0; place < dimension; place++) {
      const end = ends[lost * dimension + place];
      const kept = (end / dimension) | 0;
      if (kept >= old || levels[kept] > 0) continue;
      const added = this.count++;
      const from = kept * (dimension + 1);
      const to = lost * (dimension + 1);
      const here = added * (dimension + 1);
      const share = levels[kept] / (levels[kept] - levels[lost]);
      for (let i = 0; i < dimension; i++) {
        at[here + i] = at[from + i] + share * (at[to + i] - at[from + i]);
        labels[added * dimension + i] = i === place ? label : labels[lost * dimension + i];
        ends[added * dimension + i] = i === place ? end : lost * dimension + i;
      }
      at[here + dimension] = Math.max(at[from + dimension], at[to + dimension]) + 1;
      insist(at[here + dimension] <= MOST_GENERATIONS, 'A cell has too many sides to be checked.', 'UNDECIDED');
      ends[end] = ends[lost * dimension + place] = added * dimension + place;
    }
  }

  /** Walks round a two-dimensional face, through lost vertices, from one new vertex to the next. */
  private join(slot: number, old: number, label: number): void {
    const { dimension, labels, ends } = this;
    let way = ends[slot];
    let free = labels[way - slot + this.slotOf(slot, label)];
    let end = ends[way];
    while (end < old * dimension) {
      way = this.slotOf(end, free);
      free = labels[end];
      end = ends[way];
    }
    ends[(ends[slot] = this.slotOf(end, free))] = slot;
  }

  /** The slot with this label, of the vertex that has the given slot. */
  private slotOf(slot: number, label: number): number {
    let found = slot - (slot % this.dimension);
    while (this.labels[found] !== label) found++;
    return found;
  }

  /** The last vertex takes its place. */
  private remove(vertex: number): void {
    const { dimension, at, labels, ends } = this;
    const last = --this.count;
    if (last === vertex) return;
    for (let i = 0; i <= dimension; i++) at[vertex * (dimension + 1) + i] = at[last * (dimension + 1) + i];
    for (let i = 0; i < dimension; i++) {
      labels[vertex * dimension + i] = labels[last * dimension + i];
      ends[(ends[vertex * dimension + i] = ends[last * dimension + i])] = vertex * dimension + i;
    }
  }

  private reserve(count: number): void {
    if (count * this.dimension <= this.ends.length) return;
    const { at, labels, ends, dimension } = this;
    (this.at = new Float64Array(2 * count * (dimension + 1))).set(at);
    (this.labels = new Int32Array(2 * count * dimension)).set(labels);
    (this.ends = new Int32Array(2 * count * dimension)).set(ends);
  }
}
