/** Points sorted into a grid over the three axes along which they spread most. */
export class Buckets {
  /** What the last search found. */
  readonly found: Int32Array;
  readonly squares: Float64Array;
  operations = 0;
  private readonly axes: { axis: number; low: number; count: number }[];
  private readonly side: number;
  private readonly starts: Int32Array;
  private readonly order: Int32Array;

  constructor(
    private readonly points: Float64Array,
    private readonly dimension: number,
    leastSide: number,
  ) {
    const count = points.length / dimension;
    const spreads = Array.from({ length: dimension }, (_, axis) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = axis; at < points.length; at += dimension) {
        low = Math.min(low, points[at]);
        high = Math.max(high, points[at]);
      }
      return { axis, low, width: Math.max(0, high - low) };
    });
    const widest = spreads.sort((a, b) => b.width - a.width).slice(0, 3);
    const bucketsAt = (side: number): number => widest.reduce((all, { width }) => all * (1 + width / side), 1);
    for (this.side = leastSide; bucketsAt(this.side) > 8 + 2 * count;) this.side *= 1.5;
    this.axes = widest.map(({ axis, low, width }) => ({ axis, low, count: 1 + Math.floor(width / this.side) }));
    const buckets = new Int32Array(count);
    this.starts = new Int32Array(this.axes.reduce((all, axis) => all * axis.count, 1) + 1);
    for (let point = 0; point < count; point++) {
      for (let rank = 0; rank < 3; rank++)
        buckets[point] = buckets[point] * this.axes[rank].count + this.rowOf(rank, points, point * dimension, 0);
      this.starts[buckets[point]]++;
    }
    for (let bucket = 1; bucket < this.starts.length; bucket++) this.starts[bucket] += this.starts[bucket - 1];
    this.order = new Int32Array(count);
    for (let point = 0; point < count; point++) this.order[--this.starts[buckets[point]]] = point;
    this.found = buckets;
    this.squares = new Float64Array(count);
  }

  /** Finds the points within `reach` of the one that starts at `place[at]`, and returns how many there are. */
  search(place: ArrayLike<number>, at: number, reach: number): number {
    const { points, dimension, starts, order, found, squares, axes } = this;
    const lastX = this.rowOf(0, place, at, reach);
    const firstY = this.rowOf(1, place, at, -reach);
    const lastY = this.rowOf(1, place, at, reach);
    const firstZ = this.rowOf(2, place, at, -reach);
    const lastZ = this.rowOf(2, place, at, reach);
    let count = 0;
    for (let x = this.rowOf(0, place, at, -reach); x <= lastX; x++) {
      for (let y = firstY; y <= lastY; y++) {
        const row = (x * axes[1].count + y) * axes[2].count;
        const end = starts[row + lastZ + 1];
        this.operations += (end - starts[row + firstZ]) * dimension;
        for (let item = starts[row + firstZ]; item < end; item++) {
          const point = order[item];
          let square = 0;
          for (let axis = 0; axis < dimension; axis++) {
            const offset = points[point * dimension + axis] - place[at + axis];
            square += offset * offset;
          }
          if (square > reach * reach) continue;
          found[count] = point;
          squares[count++] = square;
        }
      }
    }
    return count;
  }

  private rowOf(rank: number, place: ArrayLike<number>, at: number, shift: number): number {
    const { axis, low, count } = this.axes[rank];
    return Math.max(0, Math.min(count - 1, Math.floor((place[at + axis] + shift - low) / this.side))) | 0;
  }
}
