import { Objective } from '../../../kernels/deficit/objective.js';
import { type Scene, sceneOf } from '../../../kernels/scene.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { withoutWithin } from '../../../kernels/without-within.js';

/** What the uncovered area weighs against broken rules on centers. The later stages run while a rule is broken. */
const STAGES = [0.05, 0.001, 0];
/** Circles that can lie apart end up surely so if they descend a little larger. Those that can cover all must not. */
const APART = 1.0003;
/** Undoes the margin that the objective takes off the radii. */
const TRUE_SCALE = 1 + 2e-5;
/** A descent ends when several steps gain less than this share of a circle. */
const STALL = 2e-4;

/** Moves circles to a local maximum of the exact area that they cover at its full depth. */
export class AreaPolish {
  readonly scene: Scene;
  work = 0;
  private readonly signs: number[];
  private objective: Objective | null = null;

  constructor(private readonly setting: Setting) {
    const scene = sceneOf(withoutWithin(setting.problem));
    const { k } = setting.problem.parameters;
    // The area under fewer than k circles is the deficit at k less that at k - 1. A zone adds its own, less the domain's.
    const terms = scene.areas
      .flatMap(({ region, k: own }, area) =>
        (area === 0 ? [own, own - 1] : [own, own - 1, k - 1, k]).map((depth, term) => ({
          region,
          k: depth,
          sign: term % 2 ? -1 : 1,
        })),
      )
      .filter((term) => term.k > 0);
    this.signs = terms.map(({ sign }) => sign);
    this.scene = { ...scene, areas: terms, points: [] };
  }

  /** On the globe it is off by as much as the chart's scale varies. */
  covered(choices: Choice[]): number {
    const { objective, centers } = this.layOut(choices);
    const uncovered = this.valueAt(objective, centers, 1) - this.valueAt(objective, centers, 0);
    this.work += objective.takeWork();
    return this.setting.problem.domain.measure * (1 - uncovered / this.scene.domain.area);
  }

  /** The centers that it gives may still break a rule. It gives up early on covering less than `floor`. */
  polish(choices: Choice[], floor: number): Choice[] {
    const { scene, setting } = this;
    const { objective, centers, sorted } = this.layOut(choices);
    const circleArea = Math.min(Math.PI * objective.unit ** 2, scene.domain.area);
    const rival = (1 - floor / setting.problem.domain.measure) * scene.domain.area + 1e-3 * circleArea * choices.length;
    for (const stage of STAGES) {
      const value = this.valueAt(objective, centers, stage);
      if (stage < STAGES[0] && this.valueAt(objective, centers, 0) === 0) break;
      objective.factors = this.signs.map((sign) => sign * stage);
      objective.scale = rival > 0.02 * scene.domain.area && value > 0.02 * stage * scene.domain.area ? APART : 1;
      const stall = Math.min(1e-3, (STALL * circleArea * stage) / value || 1);
      objective.descend(centers, { stall, target: 0, rival: stage === STAGES[0] ? stage * rival : Infinity });
    }
    this.work += objective.takeWork();
    return sorted.map(({ kind }, circle) => this.choiceAt(kind, centers[2 * circle], centers[2 * circle + 1]));
  }

  /** At a place of the working plane, allowed or not. */
  choiceAt(kind: number, planeX: number, planeY: number): Choice {
    const center = this.scene.chart.fromPlane(planeX, planeY);
    const { x, y, z } = this.setting.metric.place(center);
    return { kind, stand: { x, y, z, center, price: 0 } };
  }

  private valueAt(objective: Objective, centers: Float64Array, factor: number): number {
    objective.scale = TRUE_SCALE;
    objective.factors = this.signs.map((sign) => sign * factor);
    return objective.valueAt(centers);
  }

  private layOut(choices: Choice[]): { objective: Objective; centers: Float64Array; sorted: Choice[] } {
    const sorted = choices.toSorted((a, b) => a.kind - b.kind);
    const kinds = sorted.map(({ kind }) => kind);
    if (!this.objective || String(kinds) !== String(this.objective.kinds))
      this.objective = new Objective(this.scene, kinds);
    const centers = Float64Array.from(sorted.flatMap(({ stand }) => this.scene.chart.toPlane(stand.center)));
    return { objective: this.objective, centers, sorted };
  }
}
