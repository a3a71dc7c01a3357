import { cheapestMixFrom } from '../../../problem/mixes.js';
import type { Limits, Program, Row, Solver } from '../../kernels/highs.js';
import { workOf } from '../../kernels/work.js';
import type { Witnesses } from './witnesses.js';

/** Costs are scaled so that a covering costs about this much, far above HiGHS's absolute tolerances. */
const SCALED_COST = 1e4;
/** Below this scaled cost those tolerances may decide, as when one price dwarfs the rest, and nothing counts as proved. */
const LEAST_TRUSTED = 100;
/** What is taken off every scaled bound, and the further share off one from an unfinished search. */
const ABSOLUTE_ERROR = 2e-6;
const BOUND_ERROR = 1e-6;
/** The work of a call to HiGHS, apart from its iterations. */
const CALL_WORK = 10;
const ITERATIONS_PER_NODE = 40;
/** Further pairs are left out. The bound holds all the same, but the optimum may then break a separation. */
const MOST_SEPARATION_ROWS = 200_000;

export interface IntegerSolution {
  /** No choices that cover the witnesses cost less. */
  bound: number;
  /** The cheapest choices that it found. */
  chosen: number[] | null;
  finished: boolean;
  work: number;
}

/** The choice among sites as an integer program, with a row for each witness. */
export class CoveringProgram {
  /** The choices that cover any witness. */
  private readonly columns: number[];
  private readonly columnOf: Map<number, number>;
  private readonly scale: number;
  private readonly iterationWork: number;

  /** `incumbent` is a covering, if one is known. */
  constructor(
    private readonly solver: Solver,
    private readonly witnesses: Witnesses,
    private readonly incumbent: number[] | null,
  ) {
    const { choices, rows, entries } = witnesses;
    const { kinds, priced } = choices.problem.parameters;
    const used = [...new Set(rows.flatMap((witness) => [...witness.columns]))];
    const reference = incumbent
      ? choices.costOf(incumbent)
      : used.reduce((most, choice) => Math.max(most, choices.costs[choice]), 0);
    this.columns = used.filter((choice) => choices.costs[choice] <= reference);
    this.columnOf = new Map(this.columns.map((choice, column) => [choice, column]));
    // A round scale lets HiGHS see that all costs are whole multiples of one amount.
    const unit = priced ? 1 : kinds.at(-1)!.cost;
    this.scale = reference > 0 ? 10 ** Math.ceil(Math.log10((SCALED_COST * unit) / reference)) / unit : 1;
    this.iterationWork = workOf('entry', entries + 50 * rows.length);
  }

  /** The witnesses' duals in the linear relaxation; null if the work or the time does not suffice. */
  minimize(work: number, seconds: number): { duals: Float64Array | null; work: number } {
    return this.withProgram(false, (program) => {
      const { status, iterations } = program.solve({ seconds, iterations: work / this.iterationWork });
      const duals = status === 'OPTIMAL' ? program.values().duals : null;
      return { duals, work: CALL_WORK + iterations * this.iterationWork };
    });
  }

  /** Under a work limit `seconds` is Infinity, and the nodes are counted instead. */
  solve(work: number, seconds: number): IntegerSolution {
    const { choices } = this.witnesses;
    const limits: Limits =
      seconds < Infinity
        ? { seconds: Math.min(seconds, work / 1000) }
        : { nodes: work / (this.iterationWork * ITERATIONS_PER_NODE) };
    return this.withProgram(true, (program) => {
      if (this.incumbent) {
        const values = new Float64Array(this.columns.length);
        for (const choice of this.incumbent) if (this.columnOf.has(choice)) values[this.columnOf.get(choice)!]++;
        if (program.columnCount === values.length) program.suggest(values);
      }
      const { status, objective, bound, iterations } = program.solve(limits);
      const values = objective < Infinity ? program.values().columns : null;
      const chosen = values && this.columns.flatMap((choice, i) => Array<number>(Math.round(values[i])).fill(choice));
      const error = ABSOLUTE_ERROR + (status === 'OPTIMAL' ? 0 : BOUND_ERROR * bound);
      const proven = bound === Infinity ? bound : bound >= LEAST_TRUSTED ? (bound - error) / this.scale : 0;
      return {
        bound: proven > 0 && proven < Infinity ? cheapestMixFrom(choices.problem, proven) : proven,
        chosen: chosen && this.keepsApart(chosen) ? chosen : null,
        finished: status !== 'STOPPED',
        work: 5 * CALL_WORK + 4 * iterations * this.iterationWork,
      };
    });
  }

  private keepsApart(chosen: number[]): boolean {
    const { choices } = this.witnesses;
    if (!choices.problem.parameters.separation) return true;
    return chosen.every((choice, i) => chosen.slice(0, i).every((other) => !choices.clash(choice, other)));
  }

  private withProgram<T>(integer: boolean, use: (program: Program) => T): T {
    const { choices, rows } = this.witnesses;
    const program = this.solver.createProgram();
    try {
      program.addColumns(
        this.columns.map((choice) => ({
          cost: this.scale * choices.costs[choice],
          upper: choices.copies[choices.kindOf(choice)],
          integer,
        })),
      );
      program.addRows(
        rows.map(({ columns: covering, demand }) => ({ lower: demand, entries: this.entriesOf([...covering]) })),
      );
      if (integer) program.addRows([...this.limitRows(), ...this.separationRows(program)]);
      return use(program);
    } finally {
      program.dispose();
    }
  }

  private entriesOf(choices: number[]): { indices: number[] } {
    return { indices: choices.flatMap((choice) => this.columnOf.get(choice) ?? []) };
  }

  private limitRows(): Row[] {
    const { choices } = this.witnesses;
    return choices.problem.parameters.kinds.flatMap(({ limit }, kind) =>
      limit < Infinity
        ? { upper: limit, entries: this.entriesOf(this.columns.filter((choice) => choices.kindOf(choice) === kind)) }
        : [],
    );
  }

  /** A choice that may be taken several times gets a further 0-1 column, which says whether it is taken at all. */
  private separationRows(program: Program): Row[] {
    const { choices } = this.witnesses;
    const rows: Row[] = [];
    const flags = new Map<number, number>();
    const flagOf = (choice: number): number => {
      const column = this.columnOf.get(choice)!;
      const copies = choices.copies[choices.kindOf(choice)];
      if (copies === 1) return column;
      if (!flags.has(choice)) {
        flags.set(choice, this.columns.length + flags.size);
        rows.push({ upper: 0, entries: { indices: [column, flags.get(choice)!], values: [1, -copies] } });
      }
      return flags.get(choice)!;
    };
    for (const choice of this.columns) {
      if (rows.length > MOST_SEPARATION_ROWS) break;
      for (const rival of choices.rivalsOf(choice)) {
        if (rival <= choice || !this.columnOf.has(rival)) continue;
        const indices = [flagOf(choice), flagOf(rival)];
        rows.push({ upper: 1, entries: { indices } });
      }
    }
    program.addColumns(Array.from(flags, () => ({ cost: 0, upper: 1, integer: true })));
    return rows;
  }
}
