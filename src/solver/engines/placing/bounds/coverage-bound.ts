import { geometryOf } from '../../../../geometry/shapes/geometry-of.js';
import { unitCosts } from '../../../../problem/cuts.js';
import { objectiveOf } from '../../../../problem/questions/index.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import { newEnclosure } from '../../../kernels/loads/metric.js';
import { budgetOf, loadsClaim } from '../../../kernels/max-cover/claims.js';
import { sideOfCells, spotsOf } from '../../../kernels/max-cover/spots.js';
import type { Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';
import type { Pool } from '../search/recombine.js';
import { limitSupplies, Relaxation, type Supply } from './relaxation.js';
import { inRounds } from './rounds.js';

/** The pieces of lines and areas, in radii, coarse and then fine; and the most pieces. */
const STEPS = { lines: [1 / 16, 1 / 128], area: [1 / 12, 1 / 40] };
const MOST_PIECES = 80_000;
const MOST_CELLS_IN_BOX = 1_000_000;
const CELLS_OF_VOLUME = [8000, 64_000];
const MOST_EXCESS = 0.6;
/** Coarse pieces get so many rounds. */
const COARSE_ROUNDS = 24;
/** A claim is put to the checker if it closes this share of the gap. */
const WORTH_CHECKING = 0.08;
/** Shares are rounded down: to few digits where there are many, which keeps the certificate short. */
const SHARE_UNITS = { few: 1e11, many: 1e4 };
const MANY_SPOTS = 5000;

/** Bounds the most coverage, or the least cost of a share, by the `loads` claim. */
export function* coverageBound(context: EngineContext, setting: Setting, pool: Pool): Steps {
  const { shape, measure } = context.problem.domain;
  if (setting.usable.length === 0) return;
  if (shape.type === 'points') return void (yield* boundOnSpots(context, setting, pool, undefined, Infinity));
  if (setting.dimension > 2) return yield* boundOnVolume(context, setting, pool);
  const around = newEnclosure();
  setting.metric.enclose(geometryOf(shape).box(), around);
  const isLines = shape.type === 'lines';
  const least = isLines
    ? measure / MOST_PIECES
    : Math.max(Math.sqrt(measure / MOST_PIECES), around.radius * Math.sqrt(2 / MOST_CELLS_IN_BOX));
  const size = Math.min(setting.grain, around.radius);
  const steps = [...new Set(STEPS[isLines ? 'lines' : 'area'].map((share) => Math.max(share * size, least)))];
  for (const step of steps) {
    // A circle counts all the pieces that it touches, which leaves a gap of about step / radius whatever the duals.
    if (gapOf(context) <= (isLines ? 0.1 : 1) * (step / size)) continue;
    const score = yield* boundOnSpots(context, setting, pool, step, step === steps.at(-1) ? Infinity : COARSE_ROUNDS);
    // Where fractions of circles can cover a whole area, finer pieces will show nothing either.
    if (!isLines && score === 0) return;
  }
}

function* boundOnVolume(context: EngineContext, setting: Setting, pool: Pool): Steps {
  const { problem } = context;
  for (const cells of CELLS_OF_VOLUME) {
    const step = sideOfCells(problem, problem.domain.measure, cells);
    // A ball counts as if it were larger by half a cell's diagonal, which must not be all that the gap is.
    const excess = (1 + (step * Math.sqrt(setting.dimension)) / 2 / setting.kinds[0].radius) ** setting.dimension - 1;
    if (excess < MOST_EXCESS && gapOf(context) > excess / 4)
      yield* boundOnSpots(context, setting, pool, step, cells === CELLS_OF_VOLUME.at(-1) ? Infinity : COARSE_ROUNDS);
  }
}

function gapOf({ problem, known }: EngineContext): number {
  const { solution, boundCost } = known();
  return objectiveOf(problem.parameters.input).gapOf(solution, { cost: boundCost, density: null }).relativeGap ?? 1;
}

/** Returns the best score that its claims prove. */
function* boundOnSpots(
  context: EngineContext,
  setting: Setting,
  pool: Pool,
  step: number | undefined,
  rounds: number,
): Steps<number> {
  const { problem } = context;
  const { circles, budget, share } = problem.parameters;
  const objective = objectiveOf(problem.parameters.input);
  const { places, weights, needs, slack } = spotsOf(problem, step);
  const open = [...needs.keys()].filter((spot) => needs[spot] > 0 && weights[spot] > 0);
  const caps = Float64Array.from(open, (spot) => weights[spot] / needs[spot]);
  yield workOf('item', 2 * places.length);
  if (open.length === 0) return 0;
  const { solution } = context.known();
  const uses = unitCosts(problem);
  const money = share === undefined ? budgetOf(problem) : (solution?.cost ?? Infinity);
  const supplies: Supply[] = [
    ...(money < Infinity && (budget ?? share) !== undefined && Math.max(...uses) > 0
      ? [{ uses, capacity: money }]
      : []),
    ...(circles ? [{ uses: uses.map(() => 1), capacity: circles }] : []),
    ...limitSupplies(setting),
  ];
  const demands = {
    places: open.map((spot) => places[spot]),
    needs: open.map((spot) => needs[spot]),
    caps,
    growth: slack,
  };
  const start = setting.choicesOf(solution?.circles ?? []);
  const relaxation = new Relaxation(
    setting,
    demands,
    uses.map(() => 0),
    supplies,
    start,
    context.random,
  );
  const units = SHARE_UNITS[places.length < MANY_SPOTS ? 'few' : 'many'];
  let best = 0;
  yield* inRounds(relaxation, pool, rounds, function* ({ duals, capacities }, isLast) {
    const shares = new Array<number>(places.length).fill(0);
    open.forEach((spot, at) => (shares[spot] = Math.floor(units * (duals[at] / caps[at])) / units));
    const claim = loadsClaim(problem, { shares, capacities, step });
    const score = objective.provenBound(problem, [claim]);
    const { solution, boundCost } = context.known();
    const gap = ((solution && objective.scoreOf(solution)) ?? boundCost) - boundCost;
    yield workOf('item', places.length / 5);
    if (score > boundCost + (isLast ? 0 : WORTH_CHECKING * gap)) {
      context.offerClaim(claim);
      yield workOf('item', 4 * places.length);
    }
    // The best duals for a share are those of the budget that its bound is to refute next.
    if (share !== undefined && money < Infinity && supplies[0]?.uses === uses && score > best)
      relaxation.setCapacity(0, Math.min(score, money));
    const gained = score > best * (1 + 1e-6);
    best = Math.max(best, score);
    return gained;
  });
  return best;
}
