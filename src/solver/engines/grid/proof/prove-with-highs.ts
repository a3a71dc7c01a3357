import type { Steps } from '../../../engine/engine.js';
import { SolverMemoryError, type Program, type Solver } from '../../../kernels/highs.js';
import { workOf } from '../../../kernels/work.js';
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
/** HiGHS's tolerances are absolute and prices may be of any size, so the best solution is scaled to cost this. */
const SCALED_COST = 1e4;
/** Taken off a scaled bound. An optimum is believed exactly only if it is at least a tenth of the scaled cost. */
const SOLVER_ERROR = 1e-4;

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
  model.addColumns(plain.columns.map((column) => ({ ...column, cost: 0 })));
  model.addRows([...plain.otherRows()]);
  let rows = evenSample(program.shortRows([]), (program.nodes.count * firstEntries) / estimateEntries(program).cover);
  while (!record.solved) {
    const scale = rescale(model, record);
    model.addRows(rows.map((row) => plain.coverRow(row)));
    if (record.best) model.suggest(plain.valuesOf(record.best));
    const limits = seconds() < Infinity ? { seconds: seconds() } : { nodes: NODES_PER_ROUND };
    const { status, objective, bound, iterations } = model.solve(limits);
    const selection = objective < Infinity ? plain.selectionOf(model.values().columns) : null;
    const improved = selection !== null && record.offer(selection);
    record.raise(roundedUpToMix(program, (bound - SOLVER_ERROR) / scale));
    if (selection && status === 'OPTIMAL' && objective >= SCALED_COST / 10) record.raise(program.costOf(selection));
    yield 10 + workOf('simplexIteration', iterations);
    if (!selection || status !== 'OPTIMAL') return;
    rows = evenSample(program.shortRows(selection), ROWS_PER_ROUND);
    if (rows.length === 0 && !improved) return;
  }
}

/** A column that costs more than the best solution is of no use, and is left out. Returns the scale. */
function rescale(model: Program, { program, best, cost }: ProgramRecord): number {
  const scale = SCALED_COST / ((best ? cost : program.highestCost) || 1);
  program.costs.forEach((price, column) => {
    model.setCost(column, price > cost ? 0 : price * scale);
    if (price > cost) model.setColumnBounds(column, 0, 0);
  });
  return scale;
}

function evenSample(rows: number[], most: number): number[] {
  const stride = Math.max(1, Math.ceil(rows.length / most));
  return rows.filter((_, index) => index % stride === 0);
}
