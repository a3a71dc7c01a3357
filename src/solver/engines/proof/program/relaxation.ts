import type { Point } from '../../../../geometry/shape.js';
import type { Rule } from '../../../../problem/certificate.js';
import { barringTest } from '../crowding.js';
import { boxOfRule } from '../symmetry.js';
import type { Steps } from '../../../engine/engine.js';
import { heavyCircles, type HeavyCircle } from './heavy-circles.js';
import { InteriorPoint } from './interior-point.js';
import {
  BREACH_PENALTY,
  programOf,
  signOf,
  variablesOf,
  worthOf,
  type Iterate,
  type Supply,
  type Variable,
} from './level-program.js';
import type { Probe } from './probes.js';
import type { ProgramSetup } from './program-setup.js';
import { drawnThinPoints, thinPoints, type ThinPoint } from './thin-points.js';

/** Weights and multipliers, with the most that one circle of each kind was found to hold under them. */
export interface Duals {
  probes: Probe[];
  weights: number[];
  multipliers: number[];
  capacities: number[];
}

export interface Pricing {
  duals: Duals;
  /** The circles that would raise the level, best first. */
  heavy: (HeavyCircle & { kind: number; excess: number })[];
}

/** Shares of the most probes: the probes and circles that one round may add, and the circles that are kept. */
const NEW_PROBES = 0.12;
const NEW_CIRCLES = 1.5;
const KEPT_CIRCLES = 3.5;
/** And the probes that a round in space looks at. */
const DRAWN_PROBES = 4;
/** The weight of the past in a probe's merit. New probes look better than they are until circles have answered them. */
const MEMORY = 0.6;
const GROWTH_PER_RULE = 0.2;
const MOST_GROWTH = { flat: 3, solid: 1.8 };
const MOST_STEPS = 24;
/** In gaps: the disturbance at which a solve may stop. */
const TOLERANCES = { rough: 2.5, precise: 0.05 };
/** Amounts and lacks under these are left out of the search for thin points. */
const DUST = 1e-4;
const LEAST_LACK = 0.03;
/** In grains. Tiles for thin points shrink while too few of them yield one. */
const THIN_TILES = { largest: 0.35, smallest: 0.06 };
const HEAVY_TILES = { flat: 0.12, solid: 0.3 };
const WIDEST_HOLE = 0.04;

/** The linear program of one case. It keeps only the probes and circles that matter most. */
export class Relaxation {
  /** The duality gap after the last `solve`. */
  gap = 1;
  private readonly solver = new InteriorPoint();
  private thinTile = THIN_TILES.largest;

  /** Takes over the iterate. Kinds that are not among `kinds` get no circles. */
  constructor(
    readonly setup: ProgramSetup,
    readonly iterate: Iterate,
    readonly kinds: number[],
  ) {}

  /** With a probe, and a circle of each kind, in every tile of the domain. */
  static start(setup: ProgramSetup, supplies: Supply[], kinds: number[], circleCount: number): Relaxation {
    const { space, probes, spread } = setup;
    const needy = [...probes.landmarks.slice(0, 4 + spread.length / 4), ...spread];
    const iterate: Iterate = {
      circles: [],
      probes: needy.map((probe) => ({ probe, amount: 0.5, price: 1 / needy.length, merit: 0 })),
      supplies: supplies.map((supply) => ({ ...supply, amount: 0.01 * supply.limit, price: 1 / supply.limit })),
      rules: [],
      holeRadius: WIDEST_HOLE,
      level: { amount: 1, price: 0.01 },
      headroom: { amount: 1, price: 0.01 },
    };
    const relaxation = new Relaxation(setup, iterate, kinds);
    const amount = circleCount / kinds.length / needy.length;
    for (const center of needy.map((probe) => space.relative(probe.point)))
      if (space.admits({ low: center, high: center }))
        for (const kind of kinds) relaxation.addCircle(kind, center, amount, 1 / circleCount);
    return relaxation;
  }

  get rules(): Rule[] {
    return this.iterate.rules.map((row) => row.rule);
  }

  /** Deep cases are the tight ones, where a few more probes save many splits. */
  private get size(): number {
    const { size, space } = this.setup;
    return Math.round(size * Math.min(MOST_GROWTH[space.form], 1 + GROWTH_PER_RULE * this.iterate.rules.length));
  }

  /** About the highest level that the circles at hand can reach on the probes at hand. */
  get ceiling(): number {
    const { rules, level } = this.iterate;
    return rules.reduce((rest, row) => rest - BREACH_PENALTY * row.breach.amount, level.amount + this.gap);
  }

  /** Takes Newton steps to about the central point with this duality gap. */
  *solve(gap: number, { precisely = false } = {}): Steps {
    const tolerance = precisely ? TOLERANCES.precise : TOLERANCES.rough;
    const { solver, iterate } = this;
    const { space } = this.setup;
    const program = programOf(space, iterate);
    const variables = variablesOf(iterate);
    solver.load(
      program,
      variables.map((variable) => variable.amount),
      variables.map((variable) => variable.price),
    );
    for (let step = 0; step < MOST_STEPS; step++) {
      // Long steps are quickest, but can circle for ever.
      const { disturbance, overload } = solver.step(gap, step < MOST_STEPS / 2 ? 0.85 : 0.5);
      space.charge(solver.work);
      yield* space.pause();
      if (!(disturbance > tolerance * gap || solver.gap > 2 * gap || (precisely && overload > gap / 4))) break;
    }
    if (!Number.isFinite(solver.gap)) return;
    this.gap = solver.gap;
    variables.forEach((variable, index) => {
      variable.amount = solver.amounts[index];
      variable.price = solver.prices[index];
    });
  }

  /** Looks for wide holes first: circles dodge a point in a narrow one by moving a little, and nothing is gained. */
  *findThinPoints(): Steps<ThinPoint[]> {
    const { space, probes } = this.setup;
    const { iterate, size } = this;
    iterate.holeRadius = Math.max(iterate.holeRadius, space.margin / 4 / space.grain);
    const holeRadius = iterate.holeRadius * space.grain;
    const circles = iterate.circles
      .filter((circle) => circle.amount > DUST)
      .map(({ x, y, z, rest, reach, amount }) => ({ x, y, z, rest, reach: reach + holeRadius, weight: amount }));
    const query = {
      circles,
      level: iterate.level.amount,
      least: LEAST_LACK,
      tileRadius: this.thinTile * space.grain,
      finest: Math.min(2 * holeRadius, space.grain / 40),
    };
    const drawn = space.form === 'solid' ? yield* drawnThinPoints(space, probes, query, DRAWN_PROBES * size) : [];
    const thin = drawn.length >= (NEW_PROBES * size) / 12 ? drawn : yield* thinPoints(space, probes, query);
    const telling = thin.filter(({ lack }) => lack > 0.2 * thin[0].lack);
    this.thinTile = nextTile(this.thinTile, telling.length / (NEW_PROBES * size));
    const deep = thin.filter(({ lack }) => lack > 3 * LEAST_LACK).length;
    if (deep < (NEW_PROBES * size) / 6) iterate.holeRadius *= deep === 0 ? 0.5 : 0.75;
    return thin.length > 0 || holeRadius < space.margin / 3 ? thin : yield* this.findThinPoints();
  }

  /** The capacities are proved only if `finest`, the radius of the smallest cells searched, is 0. */
  *price(finest = 0): Steps<Pricing> {
    const { space } = this.setup;
    const { rules, iterate } = this;
    const probes = iterate.probes.map((row) => row.probe);
    const weights = iterate.probes.map(({ probe, price }) => price / probe.demand);
    const points = probes.map(({ x, y, z, rest }, index) => ({ x, y, z, rest, weight: weights[index] }));
    const multipliers = iterate.rules.map((row) => row.price);
    const capacities = space.reaches.map(() => 0);
    const heavy: Pricing['heavy'] = [];
    for (const kind of this.kinds) {
      const isBarred = barringTest(space.problem, space.metric, rules, kind);
      const bonuses = rules
        .map((rule, index) => ({
          ...boxOfRule(rule),
          bonus: rule.kinds.includes(kind) ? multipliers[index] * signOf(rule) : 0,
        }))
        .filter(({ bonus }) => bonus !== 0 || isBarred);
      const above = worthOf(iterate, kind);
      const tileRadius = HEAVY_TILES[space.form] * space.grain;
      const circles = yield* heavyCircles(space, { kind, points, bonuses, above, tileRadius, finest, isBarred });
      capacities[kind] = circles[0]?.load ?? above;
      for (const circle of circles) heavy.push({ ...circle, kind, excess: circle.load - above });
    }
    heavy.sort((a, b) => b.excess - a.excess);
    return { duals: { probes, weights, multipliers, capacities }, heavy };
  }

  /** Brings in new probes and circles. Old ones leave only when probes come, or the search for circles would cycle. */
  renew(thin: ThinPoint[], heavy: Pricing['heavy']): void {
    const { iterate, size } = this;
    const product = this.gap / variablesOf(iterate).length;
    const known = new Set(iterate.probes.map((row) => row.probe));
    const probes = thin.filter(({ probe }) => !known.has(probe)).slice(0, NEW_PROBES * size);
    const circles = heavy.slice(0, NEW_CIRCLES * size);
    for (const row of iterate.probes) row.merit = MEMORY * row.merit + (1 - MEMORY) * Math.sqrt(row.price / row.amount);
    if (probes.length > 0) {
      iterate.probes = greatest(iterate.probes, size - probes.length, (row) => row.merit);
      const kept = KEPT_CIRCLES * size - circles.length;
      iterate.circles = greatest(iterate.circles, kept, (circle) => circle.amount / circle.price);
    }
    const weight = 1 / (iterate.probes.length + 1);
    const amount = iterate.circles.reduce((sum, circle) => sum + circle.amount, 1) / (iterate.circles.length + 1);
    for (const { probe, lack } of probes)
      iterate.probes.push({ probe, amount: Math.max(lack / probe.demand, product / weight), price: weight, merit: 0 });
    for (const { kind, center, excess } of circles)
      this.addCircle(kind, center, amount, Math.max(excess, product / amount));
  }

  private addCircle(kind: number, center: Point, amount: number, price: number): void {
    const { space } = this.setup;
    const { x, y, z, rest } = space.metric.place(space.absolute(center));
    this.iterate.circles.push({ amount, price, x, y, z, rest, kind, center, reach: space.reaches[kind] });
  }
}

/** `harvest` is the number of tiles that yielded a newcomer, over the number wanted. */
function nextTile(tile: number, harvest: number): number {
  return Math.max(
    THIN_TILES.smallest,
    Math.min(THIN_TILES.largest, tile * Math.min(4, Math.max(0.5, Math.sqrt(harvest)))),
  );
}

function greatest<T extends Variable>(variables: T[], count: number, key: (variable: T) => number): T[] {
  return variables.length <= count ? variables : variables.sort((a, b) => key(b) - key(a)).slice(0, count);
}
