/** New circles in the working plane, or balls in space. */
export interface Layout {
  /** Each circle's index among the problem's kinds. */
  kinds: number[];
  /** x0, y0, x1, y1, … with a number for each dimension. */
  centers: Float64Array;
}

export function joinLayouts(layouts: Layout[]): Layout {
  const kinds = layouts.flatMap((layout) => layout.kinds);
  const centers = new Float64Array(layouts.reduce((sum, layout) => sum + layout.centers.length, 0));
  let filled = 0;
  for (const layout of layouts) {
    centers.set(layout.centers, filled);
    filled += layout.centers.length;
  }
  return { kinds, centers };
}

/** Circles per kind. */
export function countsOf(layout: Pick<Layout, 'kinds'>, kindCount: number): number[] {
  const counts = new Array<number>(kindCount).fill(0);
  for (const kind of layout.kinds) counts[kind]++;
  return counts;
}

/** The kinds of a mix, one entry a circle, in rising order. */
export function kindsOf(counts: number[]): number[] {
  return counts.flatMap((count, kind) => Array<number>(count).fill(kind));
}

export function sortedByKind({ kinds, centers }: Layout): Layout {
  const order = kinds.map((_, i) => i).sort((a, b) => kinds[a] - kinds[b]);
  return {
    kinds: order.map((i) => kinds[i]),
    centers: centers.map((_, index) => centers[2 * order[index >> 1] + (index & 1)]),
  };
}

export function hasKinds(layout: Layout, kinds: number[]): boolean {
  return layout.kinds.length === kinds.length && kinds.every((kind, i) => layout.kinds[i] === kind);
}
