const FEW = 24;

/** Places along a curve where its depth changes, in buffers that are reused from one curve to the next. */
export class Crossings {
  count = 0;
  /** The position along the curve. */
  keys = new Float64Array(64);
  xs = new Float64Array(64);
  ys = new Float64Array(64);
  changes = new Int32Array(64);
  /** After `sort`, the crossings' indices by rising key. */
  order = new Int32Array(64);
  private buckets = new Int32Array(65);

  add(key: number, x: number, y: number, change: number): void {
    if (this.count === this.keys.length) this.grow();
    const index = this.count++;
    this.keys[index] = key;
    this.xs[index] = x;
    this.ys[index] = y;
    this.changes[index] = change;
  }

  /** Every key must lie in [0, end]. */
  sort(end: number): void {
    const { count, keys, order } = this;
    if (count > FEW) this.sortRoughly(end);
    else for (let index = 0; index < count; index++) order[index] = index;
    for (let next = 1; next < count; next++) {
      const index = order[next];
      const key = keys[index];
      let place = next;
      for (; place > 0 && keys[order[place - 1]] > key; place--) order[place] = order[place - 1];
      order[place] = index;
    }
  }

  /** A counting sort into as many buckets as there are crossings, which leaves little for the insertion sort. */
  private sortRoughly(end: number): void {
    const { count, keys, order, buckets } = this;
    const density = (count - 1) / end;
    buckets.fill(0, 0, count + 1);
    for (let index = 0; index < count; index++) buckets[((keys[index] * density) | 0) + 1]++;
    for (let bucket = 1; bucket < count; bucket++) buckets[bucket] += buckets[bucket - 1];
    for (let index = 0; index < count; index++) order[buckets[(keys[index] * density) | 0]++] = index;
  }

  private grow(): void {
    const { keys, xs, ys, changes } = this;
    const size = 2 * keys.length;
    (this.keys = new Float64Array(size)).set(keys);
    (this.xs = new Float64Array(size)).set(xs);
    (this.ys = new Float64Array(size)).set(ys);
    (this.changes = new Int32Array(size)).set(changes);
    this.order = new Int32Array(size);
    this.buckets = new Int32Array(size + 1);
  }
}
