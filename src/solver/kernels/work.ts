// Work is counted, never timed, so that a run under a work limit repeats. Its unit is about a millisecond.

/** About the nanoseconds of each operation that is counted. Changing one changes results under a work limit. */
const NANOSECONDS = {
  /** In the search for proofs. */
  multiplication: 10 / 7,
  /** Of a dense matrix, or of a run of numbered nodes. */
  entry: 2,
  sparseEntry: 4,
  /** Of the deficit, or of a system of equations. */
  deficitTerm: 20,
  penaltyTerm: 200 / 3,
  /** Made, listed or ranked: a lattice point, a node, an entry of a new row. */
  item: 1000,
  /** Of a grid, built with its program. */
  gridNode: 10_000 / 3,
  /** A search for the circles near one spot. */
  neighbourSearch: 4000,
  /** Of HiGHS on a grid's plain model. */
  simplexIteration: 200_000,
  /** To verify: a vertex of an outline, a circle among thousands, one among a few, and a ball in three dimensions. */
  verifiedVertex: 3000,
  verifiedBulkCircle: 10_000,
  verifiedCircle: 50_000,
  verifiedBall: 50_000,
};

/** Hot loops count entries in a plain field, and yield after this many. */
export const ENTRIES_PER_TURN = 2_000_000;

export function workOf(operation: keyof typeof NANOSECONDS, count: number): number {
  return count / (1e6 / NANOSECONDS[operation]);
}

/** Gathers the work of code that cannot yield, for its caller to yield. */
export class WorkMeter {
  pending = 0;

  add(work: number): void {
    this.pending += work;
  }

  take(): number {
    const work = this.pending;
    this.pending = 0;
    return work;
  }
}
