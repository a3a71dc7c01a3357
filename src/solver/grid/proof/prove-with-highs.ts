import { SolverMemoryError, type Program, type Solver } from '../../highs.js';
import type { Steps } from '../../search/engine.js';
import type { GridProgram } from '../program/grid-program.js';
import { estimateEntries, PlainModel } from '../program/plain-model.js';
import type { ProgramRecord } from '../record.js';
import { roundedUpToMix } from './mix-ranges.js';

/** With at most this many nonzeros, a model gets all its rows at once. Else it starts with that many. */
const FIRST_ENTRIES = 150_000;
const MOST_SEPARATION_ENTRIES = 1_000_000;
const MOST_SITE_COLUMNS = 50_000;
const MOST_GRID_COLUMNS = 3000;
/** In a sparse program a circle covers no more nodes than this. */
const SPARSE = 60;
const ROWS_PER_ROUND = 200;
/** Stands in for the clock under a work limit. */
const NODES_PER_ROUND = 500;
/** HiGHS's bounds hold up to about this share. */
const SOLVER_TOLERANCE = 1e-6;
const ITERATIONS_PER_UNIT = 5;

/** HiGHS's cuts and presolve pay on sites and on coarse grids. A fine grid's dense matrix swamps them. */
export function suitsHighs(program: GridProgram): boolean {
  const { cover, apart } = estimateEntries(program);
  const { columnCount, grid } = program;
  if (apart > MOST_SEPARATION_ENTRIES) return false;
  if (grid.problem.parameters.sites) return columnCount <= MOST_SITE_COLUMNS;
  return columnCount <= MOST_GRID_COLUMNS && cover <= SPARSE * columnCount;
}

/**
 * Hands the plain model to HiGHS with some of its rows, and adds those that the optimum leaves short until it leaves
 * none. Each round blocks the thread.
 */
export function* proveWithHighs(
  record: ProgramRecord,
  highs: Solver,
  seconds: () => number,
  firstEntries = FIRST_ENTRIES,
): Steps {
  const model = highs.createProgram();
  try {
    yield* solveInRounds(record, model, seconds, firstEntries);
  } catch (error) {
    if (!(error instanceof SolverMemoryError)) throw error;
  } finally {
    model.dispose();
  }
}

function* solveInRounds(record: ProgramRecord, model: Program, seconds: () => number, firstEntries: number): Steps {
  const { program } = record;
  const plain = new PlainModel(program);
  // Prices may be of any size, while HiGHS's tolerances are absolute.
  const scale = plain.columns.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
  model.addColumns(plain.columns.map((column) => ({ ...column, cost: column.cost / scale })));
  model.addRows([...plain.otherRows()]);
  let rows = evenSample(program.shortRows([]), (program.nodes.count * firstEntries) / estimateEntries(program).cover);
  while (!record.solved) {
    model.addRows(rows.map((row) => plain.coverRow(row)));
    if (record.best) model.suggest(plain.valuesOf(record.best));
    const outcome = model.solve(seconds() < Infinity ? { seconds: seconds() } : { nodes: NODES_PER_ROUND });
    const selection = outcome.objective < Infinity ? plain.selectionOf(model.values().columns) : null;
    if (selection) record.offer(selection);
    record.raise(roundedUpToMix(program, outcome.bound * scale * plain.costUnit * (1 - SOLVER_TOLERANCE)));
    if (selection && outcome.status === 'OPTIMAL') record.raise(program.costOf(selection));
    yield 10 + outcome.iterations / ITERATIONS_PER_UNIT;
    rows = selection && outcome.status === 'OPTIMAL' ? evenSample(program.shortRows(selection), ROWS_PER_ROUND) : [];
    if (rows.length === 0) return;
  }
}

function evenSample(rows: number[], most: number): number[] {
  const stride = Math.max(1, Math.ceil(rows.length / most));
  return rows.filter((_, index) => index % stride === 0);
}
