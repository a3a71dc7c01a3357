import type { Fact } from './claims/schema.js';
import { insist } from './fault.js';
import { sum, TOLERANCE, type Problem } from './problem.js';

// A mix is a count of circles for each kind.

/** Far above the rounding of a sum over the kinds, and far below the gap that counts as closed. */
const ROUNDING = 1e-12;
/** Stored results depend on both: the steps in which a list of mixes is complete, and the length at which it is cut. */
const MOST_VISITS = 100_000;
const MOST_LISTED = 100;

type Cut = { capacities: number[]; demand: number };

/** The mixes that checked facts leave open. */
export class OpenMixes {
  /** The least that one circle of each kind costs, with the cheapest site's price. */
  private readonly costs: number[];
  private readonly limits: number[];
  private readonly cuts: Cut[];
  private readonly exceeded: number[][];
  /** The cost that facts state outright. */
  private readonly stated: number;

  constructor({ parameters: { kinds, sites } }: Problem, facts: Fact[]) {
    const prices = [...new Set(sites?.map((site) => site.price ?? 0))].sort((a, b) => a - b);
    this.costs = kinds.map((kind) => kind.cost + (prices[0] ?? 0));
    this.limits = kinds.map((kind) => kind.limit);
    this.exceeded = facts.flatMap((fact) => ('exceeds' in fact ? [fact.exceeds] : []));
    const stated = Math.max(0, ...facts.map((fact) => ('cost' in fact ? fact.cost : 0)));
    const isWhole = prices.length > 1 && [...prices, ...kinds.map((kind) => kind.cost)].every(Number.isInteger);
    this.stated = isWhole ? Math.ceil(stated * (1 - ROUNDING)) : stated;
    // A mix has one cost only where all sites cost the same, so only there does a stated cost refute mixes.
    const cuts = [
      ...facts.filter((fact) => 'demand' in fact),
      { capacities: this.costs, demand: prices.length > 1 ? 0 : stated },
    ];
    this.cuts = cuts.map(({ capacities, demand }) => ({ capacities, demand: demand * (1 - ROUNDING) }));
  }

  /** That no covering costs less. Infinity: that there is none. */
  checkCost(cost: number): void {
    const below = cost / (1 + ROUNDING);
    const proven = Math.max(this.stated, ...this.cuts.map((cut) => this.fractionalCost(cut)));
    if (below <= proven) return;
    const cheaper = this.cheaperThan(below, 1);
    const reason = cheaper?.[0] ? `it leaves the counts ${cheaper[0].join('/')} open` : `it proves a cost of ${proven}`;
    const claimed = cost === Infinity ? 'that no covering exists' : `a cost of at least ${cost}`;
    insist(cheaper?.length === 0, `The certificate does not prove ${claimed}: ${reason}.`);
  }

  /** That these mixes are open and cheaper than `cost`, cheapest first; and if they are `whole`, that no other is. */
  checkList(mixes: number[][], cost: number, whole: boolean): void {
    const wrong = (holds: boolean, fault: string): void => insist(holds, `openMixes ${fault}.`, 'WRONG_FIGURE');
    let last = 0;
    for (const mix of mixes) {
      const worth = (values: number[]): number => sum(mix, (count, kind) => count * values[kind]);
      const isMix =
        mix.length === this.limits.length &&
        mix.every((n, kind) => Number.isInteger(n) && n >= 0 && n <= this.limits[kind]);
      const isOpen = this.cuts.every((cut) => worth(cut.capacities) >= cut.demand * (1 - ROUNDING));
      const exceedsAll = this.exceeded.every((refuted) => mix.some((count, kind) => count > refuted[kind]));
      wrong(isMix && isOpen && exceedsAll, `lists ${mix.join('/')}, which is refuted`);
      wrong(
        worth(this.costs) < cost && worth(this.costs) >= last * (1 - ROUNDING),
        `lists ${mix.join('/')} out of its place by cost`,
      );
      last = worth(this.costs);
    }
    const listed = new Set(mixes.map(String));
    wrong(listed.size === mixes.length, 'lists a mix twice');
    const open = whole && mixes.length < MOST_LISTED ? this.cheaperThan(cost * (1 - TOLERANCE), Infinity) : null;
    const missing = open?.find((mix) => !listed.has(String(mix)));
    wrong(!missing, `leaves out ${missing?.join('/')}, which is not refuted`);
  }

  /** The least cost of meeting a cut with fractions of circles; Infinity where the limits do not allow it. */
  private fractionalCost({ capacities, demand }: Cut): number {
    // Counts come first, as a cost over a tiny capacity may overflow.
    const rate = (kind: number): number => (demand / capacities[kind]) * this.costs[kind];
    let [left, total] = [demand, 0];
    for (const kind of [...capacities.keys()]
      .filter((kind) => capacities[kind] > 0)
      .sort((a, b) => rate(a) - rate(b))) {
      if (left <= capacities[kind] * this.limits[kind]) return total + (left / capacities[kind]) * this.costs[kind];
      left -= capacities[kind] * this.limits[kind];
      total += this.costs[kind] * this.limits[kind];
    }
    return left > 0 ? Infinity : total;
  }

  /** Up to `most` open mixes below a cost; null where there are too many to look at. */
  private cheaperThan(below: number, most: number): number[][] | null {
    const { costs, limits, cuts } = this;
    const found: number[][] = [];
    let visits = 0;
    const visit = (counts: number[], spent: number, exceeded: number[][]): void => {
      const kind = counts.length;
      if (kind === costs.length) return void found.push(counts);
      // Of the last kind, it takes enough to meet every cut and to exceed every refuted mix that is not exceeded yet.
      const fewest = ({ capacities, demand }: Cut): number => {
        const lack = counts.reduce((rest, count, other) => rest - count * capacities[other], demand);
        return lack > 0 ? Math.ceil(lack / capacities[kind]) : 0;
      };
      let count = kind < costs.length - 1 ? 0 : Math.max(...cuts.map(fewest), ...exceeded.map((mix) => mix[kind] + 1));
      for (; count <= limits[kind] && spent + count * costs[kind] < below && found.length < most; count++) {
        if (++visits > MOST_VISITS) return;
        visit(
          [...counts, count],
          spent + count * costs[kind],
          exceeded.filter((mix) => count <= mix[kind]),
        );
      }
    };
    visit([], 0, this.exceeded);
    return visits > MOST_VISITS ? null : found;
  }
}
