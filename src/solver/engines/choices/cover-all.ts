import { cheapestMixFrom } from '../../../problem/mixes.js';
import { type EngineContext, type Steps, WAITING } from '../../engine/engine.js';
import { loadHighs, type Program, type Solver } from '../../kernels/highs.js';
import { listOf, type MaxCover } from '../../kernels/max-cover/program.js';
import { spotsOf } from '../../kernels/max-cover/spots.js';
import { workOf } from '../../kernels/work.js';
import { modelOfCrossings } from './crossings.js';

/** The known covering costs this much in the program, far above HiGHS's absolute tolerances. */
const SCALED_COST = 1e4;
const BOUND_ERROR = 1e-6;
/** Certificates get a start of this much work. HiGHS's turns then double, and take up to half of the time that is left. */
const HEAD_START = 500;
const ITERATIONS_PER_NODE = 40;
const ENTRIES_PER_WORK = 10;
/** What the scheduler charges for a turn spent waiting. */
const WAITING_WORK = 5;

/**
 * Covers all points from centers anywhere by an integer program on the crossings, where those are few enough. It ignores
 * the rules on centers, so with any it gives only a bound, which rests on HiGHS's word.
 */
export async function crossingsEngine(context: EngineContext): Promise<Steps> {
  return coverAll(context, await loadHighs());
}

function* coverAll(context: EngineContext, solver: Solver): Steps {
  const { problem, lane, options } = context;
  if (lane !== 0 || options.goal === 'BOUND') return;
  while (!context.known().solution) yield WAITING;
  const known = context.known().solution!.cost;
  yield* idle(HEAD_START);
  const model = known > 0 ? yield* modelOfCrossings(problem, spotsOf(problem)) : null;
  if (!model || model.program.depths.length === 0) return;
  // A round scale lets HiGHS see that all costs are whole multiples of one amount.
  const unit = problem.parameters.priced ? 1 : problem.parameters.kinds.at(-1)!.cost;
  const scale = 10 ** Math.ceil(Math.log10((SCALED_COST * unit) / known)) / unit;
  const iterationWork = workOf('entry', model.program.rowsOf.items.length + 50 * model.program.depths.length);
  const program = solver.createProgram();
  try {
    fill(program, model.program, scale);
    for (let work = 2 * HEAD_START, status = 'STOPPED'; status === 'STOPPED'; work *= 2) {
      // HiGHS cannot be stopped within its first node, so a large program waits for a turn that is long enough.
      if (model.program.rowsOf.items.length > ENTRIES_PER_WORK * work) {
        yield* idle(work);
        continue;
      }
      const seconds = context.secondsLeft();
      const outcome = program.solve(
        seconds < Infinity
          ? { seconds: Math.min(seconds / 2, work / 1000) }
          : { nodes: work / (iterationWork * ITERATIONS_PER_NODE) },
      );
      const taken = outcome.objective < Infinity ? [...program.values().columns] : [];
      const circles = taken.flatMap((count, column) =>
        Array.from({ length: Math.round(count) }, () => model.circleOf(column)),
      );
      if (circles.length > 0) context.offerCovering(circles);
      if (outcome.bound > SCALED_COST / 100 && outcome.bound < Infinity)
        context.offerSolverBound(cheapestMixFrom(problem, (outcome.bound * (1 - BOUND_ERROR)) / scale));
      ({ status } = outcome);
      yield 50 + 4 * outcome.iterations * iterationWork;
    }
  } finally {
    program.dispose();
  }
}

function* idle(work: number): Steps {
  for (let done = 0; done < work; done += WAITING_WORK) yield WAITING;
}

function fill(program: Program, { costs, copies, kinds, limits, depths, columnsOf }: MaxCover, scale: number): void {
  program.addColumns(
    Array.from(costs, (cost, column) => ({ cost: scale * cost, upper: copies[column], integer: true })),
  );
  program.addRows([
    ...Array.from(depths, (depth, row) => ({ lower: depth, entries: { indices: listOf(columnsOf, row) } })),
    ...limits.map((upper, kind) => ({
      upper,
      entries: { indices: [...kinds.keys()].filter((column) => kinds[column] === kind) },
    })),
  ]);
}
