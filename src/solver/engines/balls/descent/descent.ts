import type { Point } from '../../../../geometry/shape.js';
import type { Steps } from '../../../engine/engine.js';
import { metered } from '../../../engine/steps.js';
import { Constraints } from '../../../kernels/growth/constraints.js';
import { minimizeGrowth } from '../../../kernels/growth/interior-point.js';
import type { Layout } from '../../../kernels/layout.js';
import { Minimizer } from '../../../kernels/lbfgs.js';
import { workOf } from '../../../kernels/work.js';
import { Peaks } from '../diagram/peaks.js';
import { hasRules, obey } from '../rules.js';
import type { Scene } from '../scene.js';
import { LocalProgram } from './local-program.js';
import { Penalty } from './penalty.js';

const MOST_ROUNDS = 25;
/** Between drawings, for a few balls. A push takes longer to spread through more layers of them. */
const ITERATIONS = 12;
/** A descent of a few balls is given up when this many times its last gain would not take it below the cutoff. */
const PATIENCE = 2;
const FEW_LAYERS = 3.5;
/** Peaks that are covered at this share of the scale are left out of a descent's step, and of a polish. */
const [DESCENT_FLOOR, POLISH_FLOOR] = [0.85, 0.93];
/** The witnesses of one diagram say little once centers have moved by more than this share of a radius. */
const DESCENT_TRUST = 0.3;
/** Of more peaks a step heeds only the worst, at the risk of opening the others. */
const MOST_PEAKS = 60_000;
/** As a share of the mean scale that the peaks need. */
const LEAST_TARGET = 0.97;
/** The polish factors a matrix over the centers' coordinates, and stores a row of it for each coordinate of a witness. */
const [MOST_POLISHED_COORDINATES, MOST_POLISHED_ENTRIES] = [640, 6e6];
const POLISH_SHARE = 0.3;
const FIRST_CREDIT = 200;
/** The softness at which the polish takes over, and that at which a descent without one ends. */
const [POLISHED_FROM, LEAST_SOFTNESS] = [2e-3, 2e-5];
/** Scales that differ by less than this share are the same. */
export const SAME_SCALE = 2e-10;

/** A layout at the bottom of the penalty for radii at the scale `target`. */
export interface Basin {
  layout: Layout;
  target: number;
  /** About the least scale at which layouts near this one cover: the Lagrangian bound that the violations give. */
  estimate: number;
  /** How hard the gaps pull at each ball. */
  loads: Float64Array;
  /** Some of the points that are covered worst, the worst first. */
  gaps: Point[];
}

export interface Covering {
  layout: Layout;
  scale: number;
  polished?: boolean;
}

export interface Aims {
  /** A scale that is small enough to stop at. */
  enough: number;
  /** A scale that it is no use ending above. */
  cutoff: number;
}

/** Takes layouts to the nearest local optimum. Its methods return null where the diagram is too large to draw. */
export class Descent {
  readonly peaks: Peaks;
  private readonly constraints: Constraints;
  /** Keeps polishing to a share of the work. */
  private credit = FIRST_CREDIT;

  constructor(public scene: Scene) {
    this.peaks = new Peaks(scene.dimension);
    this.constraints = new Constraints(scene.dimension);
  }

  canPolish({ centers }: Layout): boolean {
    return centers.length <= MOST_POLISHED_COORDINATES && this.credit > 0;
  }

  /** Draws the diagram and minimizes its penalty by turns, until that stops paying. */
  *relax(start: Layout, wanted: number, { enough, cutoff }: Aims, margin = 0): Steps<Basin | null> {
    const { scene, peaks } = this;
    let layout = start;
    const spread = Math.max(1, start.kinds.length ** (1 / scene.dimension) / FEW_LAYERS);
    const patience = PATIENCE * Math.min(6, spread ** 2);
    let [before, target] = [Infinity, wanted];
    for (let round = 1; ; round++) {
      if (!(yield* peaks.draw(scene, layout, target))) return null;
      // Far below what the balls can reach, the penalty would rather tear one wide gap than leave many narrow ones.
      target = Math.max(wanted, LEAST_TARGET * peaks.meanNeed);
      const floor = Math.max(DESCENT_FLOOR * target, peaks.needOfRank(MOST_PEAKS));
      const program = new LocalProgram(this.constraints, scene, layout, peaks, { scale: target, floor, margin });
      program.trust(DESCENT_TRUST);
      const penalty = new Penalty(program, target * scene.radii[layout.kinds[0]]);
      const isCovering = peaks.need <= enough && !hasRules(scene);
      const iterations = isCovering ? 0 : ITERATIONS * Math.min(3, spread) * (round > 2 ? 2 : 1);
      const rules = { longestMove: 1, target: 1e-22, iterations, stall: 2e-3, rival: Infinity };
      new Minimizer(penalty.point.length).minimize(penalty, penalty.point, rules);
      const value = penalty.evaluate(penalty.point, penalty.point.slice());
      const bound = target * Math.sqrt(1 + value / (penalty.pull + 1e-3 * Math.sqrt(value) || 1));
      const estimate = isCovering ? Math.min(bound, peaks.need) : bound;
      layout = { kinds: layout.kinds, centers: program.centers };
      const work = workOf('entry', penalty.operations + 40 * program.constraints.count * scene.dimension);
      this.credit = Math.min(FIRST_CREDIT, this.credit + POLISH_SHARE * work);
      yield work;
      const gain = before - estimate;
      before = estimate;
      const isStalled = gain <= 0.01 * (estimate - target) + 1e-9 * target || estimate - patience * gain > cutoff;
      if (isCovering || isStalled || round === MOST_ROUNDS)
        return {
          layout,
          target,
          estimate,
          loads: penalty.loads().slice(program.witnesses),
          gaps: peaks.worst(20 + layout.kinds.length),
        };
    }
  }

  /** Raises a basin's target toward its estimate, and then polishes. Reports coverings on the way, as it may take long. */
  *settle(start: Basin, aims: Aims, report: (covering: Covering) => void): Steps {
    let basin: Basin | null = start;
    let softness = Math.max(1 - start.target / start.estimate, POLISHED_FROM);
    for (let round = 0; basin && round < MOST_ROUNDS; round++) {
      const { layout, estimate, target }: Basin = basin;
      if (estimate > aims.cutoff * (1 + softness / 10)) return;
      const isLoose = estimate < target * (1 + softness / 20);
      const isLast = softness <= LEAST_SOFTNESS && !isLoose;
      const canPolish = this.canPolish(layout);
      if (estimate <= aims.enough || isLast || !canPolish) {
        const covering = yield* this.measure(layout, Math.max(estimate, aims.enough));
        if (covering) report(covering);
        if (isLast || (covering && covering.scale <= aims.enough)) return;
      }
      if (canPolish && softness <= POLISHED_FROM && !isLoose) {
        const covering = yield* this.polish(layout, estimate, aims);
        if (covering) report(covering);
        if (covering !== undefined) return;
      }
      softness = isLoose ? Math.min(0.2, 2 * softness) : softness / 4;
      const onward = { ...aims, cutoff: Infinity };
      basin = yield* this.relax(layout, estimate * (1 - softness), onward, canPolish ? 0 : softness);
    }
  }

  /** The layout put where the rules allow, with a scale at which it covers: the least, or one a little above the guess. */
  *measure({ kinds, centers }: Layout, guess: number): Steps<Covering | null> {
    const { scene, peaks } = this;
    const layout = { kinds, centers: centers.slice() };
    if (!obey(scene, layout, guess)) return null;
    const isUniform = scene.existing.length === 0 && kinds.every((kind) => kind === kinds[0]);
    for (let scale = guess, stride = 1; stride < 1e3; stride *= 1.5) {
      if (!(yield* peaks.draw(scene, layout, scale))) return null;
      if (isUniform) return { layout, scale: peaks.need };
      if (peaks.need <= scale * (1 + SAME_SCALE)) return { layout, scale };
      scale += stride * (peaks.need - scale);
    }
    return null;
  }

  /** The least scale near a layout, to about eleven digits. Undefined if the program is too large. */
  polish(layout: Layout, scale: number, aims: Aims): Steps<Covering | null | undefined> {
    return metered(this.solvePrograms(layout, scale, aims), (work) => (this.credit -= work));
  }

  private *solvePrograms(start: Layout, guess: number, { enough, cutoff }: Aims): Steps<Covering | null | undefined> {
    const { scene, peaks } = this;
    let [layout, scale, trust] = [start, guess, 0.05];
    let best: Covering | null = null;
    for (let round = 0; round < 12 && (yield* peaks.draw(scene, layout, scale)); round++) {
      const floor = POLISH_FLOOR * Math.min(scale, peaks.need);
      const program = new LocalProgram(this.constraints, scene, layout, peaks, { scale, floor, margin: 0 });
      if (program.variables.length * layout.centers.length > MOST_POLISHED_ENTRIES) return best ?? undefined;
      program.trust(trust);
      if (!(yield* minimizeGrowth(program, ((cutoff * (1 + POLISHED_FROM / 10)) / scale) ** 2))) break;
      const solved = scale * Math.sqrt(program.variables[program.variables.length - 1]);
      if (!(solved > 0)) break;
      const gain = 1 - solved / scale;
      [layout, scale] = [{ kinds: layout.kinds, centers: program.centers }, solved];
      const covering: Covering | null = yield* this.measure(layout, scale);
      if (covering && covering.scale < (best?.scale ?? Infinity)) best = { ...covering, polished: true };
      const holds = covering && covering.scale < scale * (1 + SAME_SCALE);
      if (best && (best.scale <= enough || (holds && round > 0 && gain < SAME_SCALE / 2))) break;
      if (!holds) trust /= 2;
    }
    return best;
  }
}
