import Flatbush from 'flatbush';

/** Circles in the working plane, one array a coordinate. */
export interface Discs {
  xs: Float64Array;
  ys: Float64Array;
  radii: Float64Array;
}

export function emptyDiscs(count: number): Discs {
  return { xs: new Float64Array(count), ys: new Float64Array(count), radii: new Float64Array(count) };
}

/** A spatial index of the first `count` discs, each grown by a factor. There must be at least one. */
export function indexDiscs({ xs, ys, radii }: Discs, count: number, growth = 1): Flatbush {
  const index = new Flatbush(count);
  for (let i = 0; i < count; i++) {
    const reach = radii[i] * growth;
    index.add(xs[i] - reach, ys[i] - reach, xs[i] + reach, ys[i] + reach);
  }
  index.finish();
  return index;
}

/** The share of its radius by which a circle may move or grow before the lists of what is near it are made anew. */
export const SKIN = 0.15;
const MOST_WITHOUT_INDEX = 250;

/** For each of the first `count` discs, the others among them that it may meet. */
export class Neighbours {
  /** Disc i's neighbours are `items[starts[i]]` up to `items[starts[i + 1]]`. */
  readonly starts: Int32Array;
  readonly items: number[] = [];
  private readonly listed: Discs;

  constructor(
    private readonly discs: Discs,
    private readonly count: number,
  ) {
    this.starts = new Int32Array(count + 1);
    this.listed = emptyDiscs(count);
  }

  /** Call after the discs have changed. */
  update(): void {
    const { xs, ys, radii } = this.discs;
    const { listed } = this;
    for (let i = 0; i < this.count; i++) {
      const room = listed.radii[i] * (1 + SKIN) - radii[i];
      const dx = xs[i] - listed.xs[i];
      const dy = ys[i] - listed.ys[i];
      if (room < 0 || dx * dx + dy * dy > room * room) return this.rebuild();
    }
  }

  private rebuild(): void {
    const { count, starts, items, listed } = this;
    const { xs, ys, radii } = this.discs;
    const index = count > MOST_WITHOUT_INDEX ? indexDiscs(this.discs, count, 1 + SKIN) : null;
    let size = 0;
    for (let i = 0; i < count; i++) {
      const x = (listed.xs[i] = xs[i]);
      const y = (listed.ys[i] = ys[i]);
      const radius = (listed.radii[i] = radii[i]);
      const own = radius * (1 + SKIN);
      const candidates = index?.search(x - own, y - own, x + own, y + own);
      const candidateCount = candidates ? candidates.length : count;
      for (let candidate = 0; candidate < candidateCount; candidate++) {
        const j = candidates ? candidates[candidate] : candidate;
        const reach = own + radii[j] * (1 + SKIN);
        const dx = xs[j] - x;
        const dy = ys[j] - y;
        if (dx * dx + dy * dy < reach * reach && j !== i) items[size++] = j;
      }
      starts[i + 1] = size;
    }
  }
}
