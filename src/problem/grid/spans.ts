/** A set of indices as ascending runs: start, end, start, end, … Each end is exclusive. */
export type Spans = Int32Array;

/** Collects runs that come in ascending order, and joins those that touch. */
export class SpanBuilder {
  private readonly ends: number[] = [];

  add(start: number, end: number): void {
    const { ends } = this;
    if (start >= end) return;
    if (ends.length > 0 && ends[ends.length - 1] === start) ends[ends.length - 1] = end;
    else ends.push(start, end);
  }

  build(): Spans {
    return new Int32Array(this.ends);
  }
}

export function filterSpans(spans: Spans, keep: (index: number) => boolean): Spans {
  const kept = new SpanBuilder();
  for (let s = 0; s < spans.length; s += 2) {
    for (let index = spans[s]; index < spans[s + 1]; index++) if (keep(index)) kept.add(index, index + 1);
  }
  return kept.build();
}

export function spansOf(indices: Iterable<number>): Spans {
  const spans = new SpanBuilder();
  for (const index of Int32Array.from(indices).sort()) spans.add(index, index + 1);
  return spans.build();
}

export function indicesOf(spans: Spans): Int32Array {
  const indices = new Int32Array(sizeOf(spans));
  let count = 0;
  for (let s = 0; s < spans.length; s += 2) {
    for (let index = spans[s]; index < spans[s + 1]; index++) indices[count++] = index;
  }
  return indices;
}

export function sizeOf(spans: Spans): number {
  let size = 0;
  for (let s = 0; s < spans.length; s += 2) size += spans[s + 1] - spans[s];
  return size;
}

export function holds(spans: Spans, index: number): boolean {
  return endsUpTo(spans, index) % 2 === 1;
}

/** How many starts and ends are at most an index. */
function endsUpTo(spans: Spans, index: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle] <= index) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function intersect(a: Spans, b: Spans): Spans {
  const common = new SpanBuilder();
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    common.add(Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1]));
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return common.build();
}

export function subtract(spans: Spans, removed: Spans): Spans {
  const kept = new Int32Array(removed.length + 2);
  kept.set(removed, 1);
  kept[removed.length + 1] = 2 ** 31 - 1;
  return intersect(spans, kept);
}

/** How much of one set lies in another. */
export type Overlap = 'NONE' | 'SOME' | 'ALL';

export function overlapOf(part: Spans, whole: Spans): Overlap {
  let inside = false;
  let outside = false;
  for (let i = 0, j = endsUpTo(whole, part[0]); i < part.length; i += 2) {
    while (j < whole.length && whole[j] <= part[i]) j++;
    if (j < whole.length && whole[j] < part[i + 1]) return 'SOME';
    if (j % 2 === 1) inside = true;
    else outside = true;
    if (inside && outside) return 'SOME';
  }
  return outside ? 'NONE' : 'ALL';
}

/** Adds `amount` to every index of the set, in an array of differences that `accumulate` then turns into values. */
export function stamp(differences: Float64Array, spans: Spans, amount: number): void {
  for (let s = 0; s < spans.length; s += 2) {
    differences[spans[s]] += amount;
    differences[spans[s + 1]] -= amount;
  }
}

/** The same, but only for the indices that are in `window` too. */
export function stampWithin(differences: Float64Array, spans: Spans, window: Spans, amount: number): void {
  for (let i = 0, j = 0; i < spans.length && j < window.length;) {
    const start = Math.max(spans[i], window[j]);
    const end = Math.min(spans[i + 1], window[j + 1]);
    if (start < end) {
      differences[start] += amount;
      differences[end] -= amount;
    }
    if (spans[i + 1] < window[j + 1]) i += 2;
    else j += 2;
  }
}

export function accumulate(differences: Float64Array): void {
  let sum = 0;
  for (let index = 0; index < differences.length; index++) differences[index] = sum += differences[index];
}
