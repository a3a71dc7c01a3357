/** Offsets are tried at this many places along each side of a cube. */
const OFFSETS = 24;

/**
 * The fewest points of a body-centered cubic lattice whose cells meet a box, over offsets along the box's axes, where
 * `radius` is its covering radius. A cell is a truncated octahedron, so only a point's distances past the faces matter.
 */
export function fewestBodyCentered(sides: number[], radius: number): number {
  const cube = (4 * radius) / Math.sqrt(5);
  // For each axis and offset, the distances of the rows past the box, in cubes, with how many rows have each.
  const rows = sides.map((side) =>
    Array.from({ length: OFFSETS }, (_, offset) => {
      const tally = new Map<number, number>();
      for (let at = offset / OFFSETS - 1; at < side / cube + 0.5; at++) {
        const past = Math.max(0, -at, at - side / cube);
        if (past < 0.5 - 1e-12) tally.set(past, (tally.get(past) ?? 0) + 1);
      }
      return [...tally];
    }),
  );
  const countAt = (offsets: number[]): number => {
    const [xs, ys, zs] = offsets.map((offset, axis) => rows[axis][offset % OFFSETS]);
    let count = 0;
    for (const [x, a] of xs) for (const [y, b] of ys) for (const [z, c] of zs) if (x + y + z < 0.75) count += a * b * c;
    return count;
  };
  let fewest = Infinity;
  for (let index = 0; index < OFFSETS ** 3; index++) {
    const offsets = [1, OFFSETS, OFFSETS ** 2].map((stride) => Math.floor(index / stride) % OFFSETS);
    fewest = Math.min(fewest, countAt(offsets) + countAt(offsets.map((offset) => offset + OFFSETS / 2)));
  }
  return fewest;
}

/** The least radius at which that takes at most this many points. */
export function leastBodyCenteredRadius(sides: number[], count: number): number {
  let [low, high] = [0, Math.hypot(...sides)];
  while (high - low > 1e-7 * high) {
    const middle = (low + high) / 2;
    if (fewestBodyCentered(sides, middle) <= count) high = middle;
    else low = middle;
  }
  return high;
}
