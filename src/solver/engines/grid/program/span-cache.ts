import type { Spans } from '../../../../problem/grid/spans.js';

/** 32 MiB of runs, counting what each array costs by itself. */
const CAPACITY = 2 ** 23;
const OVERHEAD = 48;

/** Remembers the sets of indices from 0 to `count`, and starts afresh when they fill its memory. */
export function cachedSpans(count: number, compute: (index: number) => Spans): (index: number) => Spans {
  let known: (Spans | undefined)[] | null = null;
  let size = 0;
  return (index) => {
    known ??= new Array<Spans | undefined>(count).fill(undefined);
    let spans = known[index];
    if (spans) return spans;
    spans = compute(index);
    size += spans.length + OVERHEAD;
    if (size > CAPACITY) {
      known.fill(undefined);
      size = 0;
    }
    return (known[index] = spans);
  };
}
