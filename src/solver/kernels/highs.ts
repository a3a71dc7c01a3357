import highsModule from 'highs';
import type { Highs, HighsCallbackMap, Model, SparseMatrix } from 'highs';

/** The nonzeros of a row or a column. Without `values`, all are 1. */
export interface Entries {
  indices: ArrayLike<number>;
  values?: ArrayLike<number>;
}

/** From 0 to Infinity unless it says otherwise. */
export interface Column {
  cost: number;
  lower?: number;
  upper?: number;
  integer?: boolean;
  entries?: Entries;
}

/** Open on the side that it does not name. */
export interface Row {
  lower?: number;
  upper?: number;
  entries?: Entries;
}

export interface Limits {
  seconds?: number;
  /** Simplex iterations of a linear program. Unlike seconds, this and `nodes` repeat exactly. */
  iterations?: number;
  /** Branch-and-bound nodes of an integer program. */
  nodes?: number;
  /** Called with each better solution of an integer program. It must not touch the program. */
  onIncumbent?(values: Float64Array, objective: number): void;
}

export interface Outcome {
  /** `STOPPED`: a limit was reached, or HiGHS could not decide. */
  status: 'OPTIMAL' | 'INFEASIBLE' | 'UNBOUNDED' | 'STOPPED';
  /** Of the best feasible solution; Infinity without one. */
  objective: number;
  /** No solution costs less, up to HiGHS's tolerances; -Infinity where nothing is known. */
  bound: number;
  /** Simplex iterations in this call. */
  iterations: number;
}

export interface Values {
  columns: Float64Array;
  /** At least 0 on a row held at its lower side, at most 0 on one held at its upper side. */
  duals: Float64Array;
}

/** HiGHS's WebAssembly memory ends at 2 GiB. The program that met the limit is lost; `loadHighs` starts afresh. */
export class SolverMemoryError extends Error {
  constructor(cause: unknown) {
    super('The program is too large for HiGHS, which has 2 GiB of memory.', { cause });
    this.name = 'SolverMemoryError';
  }
}

export interface Solver {
  /** An empty program. `options` are HiGHS's own, such as `{ presolve: 'off' }`. */
  createProgram(options?: SolverOptions): Program;
  readProgram(format: 'lp' | 'mps', text: string): Program;
}

type SolverOptions = Record<string, boolean | number | string>;

const NO_LIMIT = 2 ** 31 - 1;
const EXACT: SolverOptions = { output_flag: false, mip_rel_gap: 0, mip_abs_gap: 1e-9 };

let loading: Promise<Solver> | null = null;

/** Loads HiGHS once for each thread. */
export function loadHighs(): Promise<Solver> {
  // The package declares CommonJS types for its ES module, whose default export is the loader itself.
  const load = highsModule as unknown as typeof highsModule.default;
  loading ??= load({ print: () => {}, printErr: () => {} }).then((highs) => ({
    createProgram: (options) => new Program(highs, options),
    readProgram: (format, text) => new Program(highs, {}, { format, data: text }),
  }));
  return loading;
}

/** A linear or integer program that minimizes. Each solve starts from the last one's basis. Call `dispose` when done. */
export class Program {
  private readonly model: Model;
  private lost = false;

  constructor(
    private readonly highs: Highs,
    options: SolverOptions = {},
    source?: { format: 'lp' | 'mps'; data: string },
  ) {
    this.model = highs.createModel();
    this.model.options.set({ ...EXACT, ...options });
    if (source) this.guard(() => this.model.readModel(source));
  }

  get columnCount(): number {
    return this.model.getDimensions().numCols;
  }

  get rowCount(): number {
    return this.model.getDimensions().numRows;
  }

  addColumns(columns: Column[]): void {
    if (columns.length === 0) return;
    const from = this.columnCount;
    this.guard(() => {
      this.model.addCols({
        cost: Float64Array.from(columns, (column) => column.cost),
        lower: Float64Array.from(columns, (column) => column.lower ?? 0),
        upper: Float64Array.from(columns, (column) => column.upper ?? Infinity),
        matrix: { format: 'csc', numRows: this.rowCount, numCols: columns.length, ...pack(columns) },
      });
      if (!columns.some((column) => column.integer)) return;
      const types = Int32Array.from(columns, (column) => (column.integer ? 1 : 0));
      this.model.changeColsIntegrality({ kind: 'range', from, to: from + columns.length - 1 }, types);
    });
  }

  addRows(rows: Row[]): void {
    if (rows.length === 0) return;
    this.guard(() =>
      this.model.addRows({
        lower: Float64Array.from(rows, (row) => row.lower ?? -Infinity),
        upper: Float64Array.from(rows, (row) => row.upper ?? Infinity),
        matrix: { format: 'csr', numRows: rows.length, numCols: this.columnCount, ...pack(rows) },
      }),
    );
  }

  setColumnBounds(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  setCost(column: number, cost: number): void {
    this.model.changeColCost(column, cost);
  }

  /** Gives an integer program a solution to start from. */
  suggest(values: Float64Array): void {
    this.model.setSolution({ colValue: values });
  }

  /** Blocks the thread. HiGHS can overrun `seconds` by far on a large integer program. */
  solve(limits: Limits = {}): Outcome {
    const { model } = this;
    model.zeroAllClocks();
    model.options.set({
      time_limit: Math.min(Math.max(limits.seconds ?? NO_LIMIT, 0), NO_LIMIT),
      simplex_iteration_limit: Math.min(Math.ceil(limits.iterations ?? NO_LIMIT), NO_LIMIT),
      mip_max_nodes: Math.min(Math.ceil(limits.nodes ?? NO_LIMIT), NO_LIMIT),
    });
    this.guard(() => model.run(this.callbacks(limits)));
    return this.outcome();
  }

  /** Of the last solve. Duals have a meaning for linear programs only. */
  values(): Values {
    const { colValue, rowDual } = this.model.getSolution();
    return { columns: colValue, duals: rowDual };
  }

  dispose(): void {
    if (!this.lost) this.model.dispose();
  }

  private callbacks({ onIncumbent }: Limits): HighsCallbackMap | undefined {
    if (!onIncumbent) return undefined;
    return {
      [this.highs.constants.callbackType.mipImprovingSolution]: ({ data }): undefined => {
        if (data.mip_solution) onIncumbent(data.mip_solution, data.objective_function_value ?? Infinity);
      },
    } satisfies HighsCallbackMap;
  }

  private outcome(): Outcome {
    const { model } = this;
    const { modelStatus, solutionStatus } = this.highs.constants;
    const code = model.getModelStatus();
    if (code === modelStatus.empty) return this.outcomeWithoutColumns();
    const iterations = Math.max(0, Number(model.info.get('simplex_iteration_count')));
    if (code === modelStatus.infeasible)
      return { status: 'INFEASIBLE', objective: Infinity, bound: Infinity, iterations };
    if (code === modelStatus.unbounded)
      return { status: 'UNBOUNDED', objective: -Infinity, bound: -Infinity, iterations };
    const feasible = model.info.get('primal_solution_status') === solutionStatus.feasible;
    const optimal = code === modelStatus.optimal;
    const objective = feasible || optimal ? model.getObjectiveValue() : Infinity;
    const branched = Number(model.info.get('mip_node_count')) >= 0;
    const bound = branched ? Number(model.info.get('mip_dual_bound')) : optimal ? objective : -Infinity;
    return { status: optimal ? 'OPTIMAL' : 'STOPPED', objective, bound: Math.min(bound, objective), iterations };
  }

  /** HiGHS calls such a program "empty" even when a row excludes 0. */
  private outcomeWithoutColumns(): Outcome {
    const { rowLower, rowUpper } = this.model.getLp();
    const feasible = rowLower.every((lower, row) => lower <= 0 && rowUpper[row] >= 0);
    const objective = feasible ? 0 : Infinity;
    return { status: feasible ? 'OPTIMAL' : 'INFEASIBLE', objective, bound: objective, iterations: 0 };
  }

  private guard(call: () => unknown): void {
    try {
      call();
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      this.lost = true;
      loading = null;
      throw new SolverMemoryError(error);
    }
  }
}

function isOutOfMemory(error: unknown): boolean {
  if (error instanceof WebAssembly.RuntimeError) return true;
  return /bad_alloc|out of memory|\bOOM\b|allocat/i.test(error instanceof Error ? error.message : String(error));
}

function pack(lines: { entries?: Entries }[]): Pick<SparseMatrix, 'starts' | 'indices' | 'values'> {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach(({ entries }, line) => (starts[line + 1] = starts[line] + (entries?.indices.length ?? 0)));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length).fill(1);
  lines.forEach(({ entries }, line) => {
    if (entries) indices.set(entries.indices, starts[line]);
    if (entries?.values) values.set(entries.values, starts[line]);
  });
  return { starts, indices, values };
}
