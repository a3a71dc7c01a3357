import type { Steps } from '../../../engine/engine.js';
import { metered } from '../../../engine/steps.js';
import type { Objective } from '../../../kernels/deficit/objective.js';
import { minimizeGrowth } from '../../../kernels/growth/interior-point.js';
import type { Random } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';
import { LocalProgram } from './local-program.js';
import { Witnesses } from './witnesses.js';

/** This bounds the program's matrix to 50 MB. */
const MOST_VARIABLES = 2500;
const MOST_ROUNDS = 12;
const POLISH_SHARE = 0.3;
const FIRST_CREDIT = 30;
const WIDEST_TRUST = 0.06;
/** Centers are shaken by this share of a radius, so that no four circles tie at a peak. */
const SHAKE = 1e-7;
/** Tried in turn on a solved scale. On the globe the program is a little off, as radii drift with the centers. */
const SAFETY_FACTORS = [1, 1 + 1e-8, 1 + 1e-6, 1 + 1e-4];

export interface Polished {
  scale: number;
  centers: Float64Array;
}

interface Aims {
  /** A scale that is small enough to stop at. */
  enough: number;
  /** A scale that it is no use ending above. */
  cutoff: number;
}

/**
 * Finds the least scale of the radii at which circles near these cover, to about eleven digits, by a sequence of local
 * programs. The circles must nearly cover at the objective's scale. Returns null if it reaches no covering.
 */
export function* polish(objective: Objective, start: Float64Array, aims: Aims, random: Random): Steps<Polished | null> {
  const startScale = objective.scale;
  let current: Polished = { scale: startScale, centers: start };
  let best: Polished | null = null;
  let trust = WIDEST_TRUST;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const solved: Polished | null = yield* solveNear(objective, current, trust, aims.cutoff, random);
    if (!solved) break;
    const covering = coveringAt(objective, solved);
    const gain = best ? 1 - solved.scale / best.scale : Infinity;
    if (covering && covering.scale < (best?.scale ?? Infinity)) best = covering;
    if (best && (best.scale <= aims.enough || (covering && gain < 1e-10))) break;
    if (!covering) trust /= 3;
    current = solved;
  }
  objective.scale = startScale;
  return best;
}

function* solveNear(
  objective: Objective,
  { scale, centers }: Polished,
  trust: number,
  cutoff: number,
  random: Random,
): Steps<Polished | null> {
  const shaken = centers.map((value) => value + SHAKE * objective.unit * scale * (random() - 0.5));
  objective.scale = scale;
  objective.standAt(shaken);
  const witnesses = new Witnesses(objective);
  const program = new LocalProgram(objective, shaken, witnesses.list, trust);
  yield workOf('deficitTerm', witnesses.operations + 20 * program.constraints.count);
  if (program.variables.length > MOST_VARIABLES || !program.constraints.growths.includes(-1)) return null;
  if (!(yield* minimizeGrowth(program, (cutoff / scale) ** 2))) return null;
  const solved = { scale: scale * program.solvedFactor, centers: program.solvedCenters };
  objective.pullBack(solved.centers);
  return solved.scale > 0 ? solved : null;
}

function coveringAt(objective: Objective, { scale, centers }: Polished): Polished | null {
  for (const factor of SAFETY_FACTORS) {
    objective.scale = scale * factor;
    if (objective.holds(centers)) return { scale: objective.scale, centers };
  }
  return null;
}

/** A near miss turns up again and again. This keeps polishing to a share of the work. */
export class PolishQuota {
  private credit = FIRST_CREDIT;

  /** Counts other work, and returns it. */
  earn(work: number): number {
    this.credit = Math.min(this.credit + POLISH_SHARE * work, FIRST_CREDIT);
    return work;
  }

  /** Returns null at once while the quota is overdrawn. */
  *polish(...job: Parameters<typeof polish>): Steps<Polished | null> {
    if (this.credit <= 0) return null;
    return yield* metered(polish(...job), (work) => (this.credit -= work));
  }
}
