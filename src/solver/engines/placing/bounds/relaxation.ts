import type { Steps } from '../../../engine/engine.js';
import type { Place } from '../../../kernels/loads/metric.js';
import type { Random } from '../../../kernels/sampling.js';
import { BALL, BallTree, restsOf } from '../../../kernels/stands/ball-tree.js';
import { Heaviest, type Heavy, type Query } from '../../../kernels/stands/heaviest.js';
import type { Choice, Setting } from '../../../kernels/stands/setting.js';
import { workOf } from '../../../kernels/work.js';

/** Points that fractions of circles are to cover. */
export interface Demands {
  places: Place[];
  needs: ArrayLike<number>;
  /** What going without one circle costs at each, and so the most that its dual can be. */
  caps: ArrayLike<number>;
  /** Every circle is larger by this length. */
  growth: number;
}

/** Σ use · count ≤ capacity, over the kinds. */
export interface Supply {
  uses: number[];
  capacity: number;
}

export interface Column extends Choice {
  held: Int32Array;
  fraction: number;
  curvature: number;
}

/** Duals, and per kind a load that no allowed circle exceeds. */
export interface Loads {
  duals: Float64Array;
  capacities: number[];
}

/** Bounds are sought for radii larger by this share, which leaves the checker room to decide them quickly. By dimension, from 2. */
const MARGINS = [2e-5, 3e-3, 3e-2];
/** In radii: each tile gives one column a round. */
const TILE = 0.45;
const MOST_SPLITS = 200_000;
/** A dual moves by this share of its scale for each circle that its point lacks. */
const STEP = 0.5;
/** An unused column is dropped once its load is this far below its price. */
const STALE = 0.9;
const STRIDE = 10;

/**
 * The linear relaxation with centers anywhere that they may lie, by column generation. An augmented Lagrangian is
 * raised along one column at a time: that starts warm after any change, and its duals move gently, so few rounds suffice.
 */
export class Relaxation {
  columns: Column[] = [];
  private readonly tree: BallTree;
  private readonly heaviest = new Heaviest();
  private readonly reaches: number[];
  private readonly margin: number;
  private readonly steps: Float64Array;
  /** Per point, its dual before clamping. */
  private readonly pulls: Float64Array;
  private readonly lacks: Float64Array;
  private readonly supplies: (Supply & { used: number; pull: number; step: number })[] = [];
  private work = 0;

  /** `costs` are per kind. `start` is a good plan, whose loads set the scale of the duals. */
  constructor(
    readonly setting: Setting,
    private readonly demands: Demands,
    private readonly costs: number[],
    supplies: Supply[],
    start: Choice[],
    private readonly random: Random,
  ) {
    const { places, needs, caps, growth } = demands;
    const { metric, kinds, grain, dimension } = setting;
    const balls = new Float64Array(BALL * places.length);
    places.forEach(({ x, y, z }, point) => balls.set([x, y, z], BALL * point));
    this.tree = new BallTree(balls, restsOf(places));
    this.margin = Math.max(MARGINS[Math.min(dimension, 4) - 2] * grain, 200 * metric.rounding);
    this.reaches = kinds.map(({ radius }) => metric.reach(radius) + growth + this.margin);
    this.lacks = Float64Array.from(needs);
    const scales = Float64Array.from(caps, (cap) => (cap < Infinity ? cap : 0));
    const dearest = Math.max(...costs);
    for (const { kind, stand } of start) {
      const held = this.tree.found.subarray(0, this.tree.near(stand, this.reaches[kind]));
      for (const point of held) if (caps[point] === Infinity) scales[point] = (costs[kind] || dearest) / held.length;
    }
    this.steps = scales.map((scale) => STEP * (scale || dearest));
    this.pulls = scales.map((scale, point) => scale / 2 + this.steps[point] * needs[point]);
    const columns = start.map((choice) => this.addColumn(choice));
    for (const column of columns) this.shift(column, 1);
    const load = columns.reduce((sum, { curvature }) => sum + curvature, 0) / STEP / 2;
    this.supplies = supplies.map((supply) => {
      const used = start.reduce((sum, { kind }) => sum + supply.uses[kind], 0);
      const scale = used || Math.max(...supply.uses);
      return {
        ...supply,
        used,
        pull: dearest > 0 ? 0 : load / scale / supplies.length,
        step: (4 * STEP * load) / scale ** 2,
      };
    });
  }

  setCapacity(supply: number, capacity: number): void {
    this.supplies[supply].capacity = capacity;
  }

  *sweep(count: number): Steps {
    const { columns, pulls, lacks, steps, supplies } = this;
    const { caps } = this.demands;
    for (let done = 0; done < count; done++) {
      let entries = 3 * pulls.length;
      for (let left = columns.length; left > 0; left--) {
        const picked = Math.floor(this.random() * left);
        const column = columns[picked];
        columns[picked] = columns[left - 1];
        columns[left - 1] = column;
        const { held, kind } = column;
        let gain = -this.priceOf(kind);
        for (let index = 0; index < held.length; index++) {
          const pull = pulls[held[index]];
          const cap = caps[held[index]];
          if (pull > 0) gain += pull < cap ? pull : cap;
        }
        let { curvature } = column;
        for (const { step, uses } of supplies) curvature += step * uses[kind] ** 2;
        const change = Math.max(-column.fraction, gain / curvature);
        if (change !== 0 && curvature > 0) this.shift(column, change);
        entries += 20 + (change === 0 ? 1 : 2) * held.length;
      }
      for (let point = 0; point < pulls.length; point++)
        pulls[point] = Math.min(Math.max(pulls[point], 0), caps[point]) + steps[point] * lacks[point];
      for (const supply of supplies)
        supply.pull = Math.max(supply.pull, 0) + supply.step * (supply.used - supply.capacity);
      yield* this.charge(workOf('entry', entries));
    }
  }

  /**
   * Looks everywhere for circles that hold more than their price, and adds them. Each pass first thins the duals in
   * those that it knows. The capacities may exceed the greatest loads by the share `slack`, and by more
   * if patches are searched only down to `finest` radii.
   */
  *price(slack: number, passes: number, finest = 0): Steps<Loads> {
    const { setting, demands } = this;
    const duals = this.pulls.map((pull, point) => Math.min(Math.max(pull, 0), demands.caps[point]));
    const prices = setting.kinds.map((_, kind) => this.priceOf(kind));
    const total = duals.reduce((sum, dual) => sum + dual, 0);
    const capacities = prices.map(() => total * (1 + 1e-9));
    this.columns = this.columns.filter(
      ({ held, kind, fraction }) => fraction > 0 || loadOf(held, duals) > STALE * prices[kind],
    );
    const most = 200 + 2 * this.columns.filter(({ fraction }) => fraction > 0).length;
    for (let pass = 0; pass < passes; pass++) {
      for (const { held, kind } of this.columns) {
        const share = prices[kind] / loadOf(held, duals);
        if (share < 1) for (const point of held) duals[point] *= share;
      }
      for (const kind of setting.usable) {
        const { found, ceiling } = yield* this.heavyTiles(kind, duals, prices[kind], slack, finest);
        capacities[kind] = ceiling * (1 + 1e-9);
        // Equal loads come from the same points, held from neighbouring tiles.
        const distinct = found
          .sort((a, b) => b.score - a.score)
          .filter(({ score }, at) => !(found[at - 1]?.score - score < 1e-13 * score));
        for (const { stand } of distinct.slice(0, most)) this.addColumn({ kind, stand });
      }
      if (setting.usable.every((kind) => capacities[kind] <= prices[kind] * (1 + 1.5 * slack))) break;
    }
    return { duals, capacities };
  }

  private *heavyTiles(
    kind: number,
    duals: Float64Array,
    above: number,
    slack: number,
    finest: number,
  ): Steps<{ found: Heavy[]; ceiling: number }> {
    const { heaviest, margin } = this;
    const { sieve } = heaviest;
    const reach = this.reaches[kind];
    const query: Query = {
      around: null,
      rivals: [],
      rate: 0,
      mostPrice: Infinity,
      above,
      finest: Math.max(margin / 2, finest * reach),
      slack,
      snapRadius: 0,
      mostSplits: MOST_SPLITS,
    };
    const found: Heavy[] = [];
    let ceiling = above;
    sieve.length = 0;
    this.demands.places.forEach(
      ({ x, y, z, rest }, point) => duals[point] > 0 && sieve.add(x, y, z, reach, duals[point], rest),
    );
    const open = [{ patch: this.setting.grounds[kind]!, from: 0, to: sieve.length, held: 0 }];
    for (let next; (next = open.pop());) {
      const { patch, from, to, held } = next;
      if (patch.radius <= TILE * reach) {
        const heavy = heaviest.find(patch, query, from, to, held);
        if (heavy) found.push(heavy);
        ceiling = Math.max(ceiling, heaviest.ceiling);
      } else {
        const end = sieve.sift(from, to, patch, patch.radius);
        if (held + sieve.whole + sieve.partial > above)
          for (const part of patch.parts()) open.push({ patch: part, from: to, to: end, held: held + sieve.whole });
      }
      yield* this.charge(workOf('multiplication', heaviest.takeOperations() + 300));
    }
    return { found, ceiling };
  }

  private addColumn({ kind, stand }: Choice): Column {
    const { tree } = this;
    const held = tree.found.slice(0, tree.near(stand, this.reaches[kind]));
    const column = { kind, stand, held, fraction: 0, curvature: loadOf(held, this.steps) };
    this.columns.push(column);
    this.work += workOf('sparseEntry', 300 + 4 * held.length);
    return column;
  }

  private shift(column: Column, change: number): void {
    const { pulls, lacks, steps } = this;
    const { held, kind } = column;
    column.fraction += change;
    for (let index = 0; index < held.length; index++) {
      pulls[held[index]] -= change * steps[held[index]];
      lacks[held[index]] -= change;
    }
    for (const supply of this.supplies) {
      supply.used += change * supply.uses[kind];
      supply.pull += change * supply.uses[kind] * supply.step;
    }
  }

  private priceOf(kind: number): number {
    let price = this.costs[kind];
    for (const { pull, uses } of this.supplies) price += Math.max(pull, 0) * uses[kind];
    return price;
  }

  private *charge(work: number): Steps {
    if ((this.work += work) < STRIDE) return;
    yield this.work;
    this.work = 0;
  }
}

function loadOf(held: Int32Array, duals: Float64Array): number {
  let load = 0;
  for (let index = 0; index < held.length; index++) load += duals[held[index]];
  return load;
}

/** A supply for each kind that has a limit. */
export function limitSupplies({ kinds, usable }: Setting): Supply[] {
  return usable
    .filter((kind) => kinds[kind].limit < Infinity)
    .map((kind) => ({ uses: kinds.map((_, other) => Number(other === kind)), capacity: kinds[kind].limit }));
}
