import { grown } from '../../../kernels/grown.js';

/** The plane of a vertex that only closes the cell off, far from all that matters. */
export const FAR_PLANE = -1;

/** No polygon of a sound cell has this many corners. */
const LONGEST_WALK = 10_000;

/**
 * A convex polytope in any dimension that is cut down by one plane after another. It stays simple: a vertex lies on
 * `dimension` planes, and has a link along the edge that leaves each. Cutting allocates only when it outgrows its arrays.
 */
export class Cell {
  /** The vertices are the first `count` of `live`. */
  count = 0;
  live = new Int32Array(0);
  coordinates = new Float64Array(0);
  planes = new Int32Array(0);
  links = new Int32Array(0);
  /** Each vertex's squared distance from the origin, and the greatest of these. */
  squares = new Float64Array(0);
  farthest = 0;
  operations = 0;
  private levels = new Float64Array(0);
  private removed = new Int32Array(0);
  private spare = new Int32Array(0);
  private spareCount = 0;
  private used = 0;
  /** For a new vertex, the removed one at the far end of its edge times `dimension`, plus that edge's slot. */
  private origins = new Int32Array(0);

  constructor(readonly dimension: number) {
    this.reserve(256);
  }

  /** Starts again as a simplex that holds all within `reach` of the origin. Its planes are `FAR_PLANE` and below. */
  reset(reach: number): void {
    const { dimension, coordinates, planes, links } = this;
    const side = reach * (dimension + Math.sqrt(dimension));
    for (let vertex = 0; vertex <= dimension; vertex++) {
      let square = 0;
      for (let slot = 0; slot < dimension; slot++) {
        const at = vertex * dimension + slot;
        const other = slot < vertex ? slot : slot + 1;
        coordinates[at] = slot === vertex ? side - reach : -reach;
        planes[at] = FAR_PLANE - other;
        links[at] = other;
        square += coordinates[at] * coordinates[at];
      }
      this.squares[vertex] = square;
      this.live[vertex] = vertex;
    }
    this.farthest = Math.max(this.squares[0], this.squares[dimension]);
    this.count = this.used = dimension + 1;
    this.spareCount = 0;
  }

  /** Keeps the part where normal · x ≤ offset. Row `plane` of `rows` holds the normal and then the offset. */
  cut(rows: Float64Array, plane: number): void {
    const { dimension, count, live, coordinates, levels, removed, squares } = this;
    const row = plane * (dimension + 1);
    const offset = rows[row + dimension];
    let kept = 0;
    let lost = 0;
    let farthest = 0;
    for (let index = 0; index < count; index++) {
      const vertex = live[index];
      let level = -offset;
      for (let axis = 0, at = vertex * dimension; axis < dimension; axis++)
        level += rows[row + axis] * coordinates[at + axis];
      levels[vertex] = level;
      if (level > 0) removed[lost++] = vertex;
      else {
        live[kept++] = vertex;
        if (squares[vertex] > farthest) farthest = squares[vertex];
      }
    }
    this.operations += count * dimension;
    this.count = kept;
    this.farthest = farthest;
    if (lost === 0 || kept === 0) return;
    this.reserve(this.used + lost * dimension);
    this.splitEdges(lost, plane);
    this.linkFacet(kept);
    for (let index = 0; index < lost; index++) this.spare[this.spareCount++] = this.removed[index];
  }

  /** Puts a vertex on each edge from a removed vertex to a kept one, and links both ends to it. */
  private splitEdges(lost: number, plane: number): void {
    const { dimension, live, coordinates, planes, links, levels, removed, squares, origins, spare } = this;
    for (let index = 0; index < lost; index++) {
      const outer = removed[index];
      const from = outer * dimension;
      for (let slot = 0; slot < dimension; slot++) {
        const inner = links[from + slot];
        if (levels[inner] > 0) continue;
        const vertex = this.spareCount > 0 ? spare[--this.spareCount] : this.used++;
        const at = vertex * dimension;
        const to = inner * dimension;
        const share = levels[inner] / (levels[inner] - levels[outer]);
        let square = 0;
        for (let axis = 0; axis < dimension; axis++) {
          const value = coordinates[to + axis] + share * (coordinates[from + axis] - coordinates[to + axis]);
          coordinates[at + axis] = value;
          square += value * value;
          planes[at + axis] = planes[from + axis];
          links[at + axis] = -1;
          if (links[to + axis] === outer) links[to + axis] = vertex;
        }
        planes[at + slot] = plane;
        links[at + slot] = inner;
        links[from + slot] = vertex;
        levels[vertex] = 0;
        origins[vertex] = from + slot;
        squares[vertex] = square;
        if (square > this.farthest) this.farthest = square;
        live[this.count++] = vertex;
      }
    }
  }

  /** Two new vertices are linked where they end the removed stretch of one polygon, so each walks along that stretch. */
  private linkFacet(first: number): void {
    const { dimension, count, live, planes, links, levels, origins } = this;
    this.operations += (count - first) * dimension * (dimension + 4);
    for (let index = first; index < count; index++) {
      const vertex = live[index];
      const origin = origins[vertex];
      const start = (origin / dimension) | 0;
      for (let slot = 0; slot < dimension; slot++) {
        if (links[vertex * dimension + slot] >= 0) continue;
        let current = start;
        let behind = planes[origin];
        let next = links[start * dimension + slot];
        for (let steps = 0; ; steps++) {
          const at = next * dimension;
          let ahead = 0;
          while (ahead < dimension && planes[at + ahead] !== behind) ahead++;
          if (ahead === dimension || steps > LONGEST_WALK) {
            // Rounding has tangled the cell. Its neighbours share its vertices, and the verifier has the last word.
            this.count = 0;
            return;
          }
          if (levels[next] <= 0) {
            links[vertex * dimension + slot] = next;
            links[at + ahead] = vertex;
            break;
          }
          let back = 0;
          while (back < dimension - 1 && links[at + back] !== current) back++;
          behind = planes[at + back];
          current = next;
          next = links[at + ahead];
        }
      }
    }
  }

  private reserve(vertices: number): void {
    if (vertices <= this.live.length) return;
    const size = 2 * vertices;
    this.live = grown(this.live, size);
    this.removed = grown(this.removed, size);
    this.spare = grown(this.spare, size);
    this.origins = grown(this.origins, size);
    this.levels = grown(this.levels, size);
    this.squares = grown(this.squares, size);
    this.coordinates = grown(this.coordinates, size * this.dimension);
    this.planes = grown(this.planes, size * this.dimension);
    this.links = grown(this.links, size * this.dimension);
  }
}
