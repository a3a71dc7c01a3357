import type { Place } from '../../../kernels/loads/metric.js';
import { between, earlyRank, pick, type Random } from '../../../kernels/sampling.js';
import { type Allowance, merit, priceLeft, thriftOf } from './allowance.js';
import { bestBuy } from './greedy.js';
import { ballAt, economize, sampleOf, touching, weakestOf } from './moves.js';
import type { Placed, Plan } from './plan.js';

/** A far place is the best of at most so many rows. */
const MOST_GUESSES = 24;
const MOST_ADDED = 50;

/** Changes a plan at random, in one or two places, and spends what is left. Returns the circles that may gain by moving. */
export function rebuild(plan: Plan, allowance: Allowance, random: Random): Placed[] {
  const { rows, setting } = plan;
  const usual = thriftOf(allowance, rows.settled + rows.total);
  const thrift = usual * between(0.5, usual < 1 ? 2 : 1.25, random);
  plan.credit = between(0.3, 1.6, random);
  const ruined = random() < 0.6 ? ruin(plan, thrift, random) : [];
  const freed = ruined.length > 0 && random() < 0.6 ? ruined[0].held.filter((row) => plan.lacks[row] > 0) : [];
  const row = freed.length > 0 ? freed[Math.floor(random() * freed.length)] : farRow(plan, random);
  const added: Placed[] = [];
  const kinds = setting.usable.filter((kind) => plan.counts[kind] < setting.kinds[kind].limit);
  if (row >= 0 && kinds.length > 0) {
    // The row gets its circles whatever the allowance, and the weakest circles pay for them.
    const kind = pick(kinds, random);
    const around = ballAt(rows.ballOf(row), setting.reaches[kind] * between(0.2, 1, random));
    const unlimited = { ...allowance, circles: Infinity, budget: plan.cost + allowance.budget };
    for (let lack = plan.lacks[row]; lack > 0; lack--) {
      const placed = bestBuy(plan, unlimited, around, kind, thrift * random());
      if (placed) added.push(plan.add(placed));
    }
    ruined.push(...economize(plan, allowance, thrift, random, added.at(-1)));
  }
  const spots: Place[] = ruined.map(({ stand }) => stand);
  while (added.length < MOST_ADDED && plan.covered < allowance.target) {
    const placed = bestAmong(plan, allowance, spots, thrift, random);
    if (!placed) break;
    spots.push(placed.stand);
    added.push(plan.add(placed));
  }
  plan.credit = 0;
  const neighbours = [...ruined, ...added].flatMap((placed) =>
    touching(plan, placed, setting.reaches[placed.kind] / 4),
  );
  return [...neighbours, ...added.filter((placed) => plan.circles.includes(placed))];
}

/** Removes a circle, the weak ones more often, and a few of its neighbours. */
function ruin(plan: Plan, thrift: number, random: Random): Placed[] {
  if (plan.circles.length === 0) return [];
  const first = weakestOf(plan, sampleOf(plan, random, 1 + earlyRank(4, random)), thrift);
  const count = plan.rows.deepest * (1 + earlyRank(4, random));
  const ruined = [first, ...touching(plan, first, plan.setting.reaches[0]).slice(0, count - 1)];
  for (const placed of ruined) plan.remove(placed);
  return ruined;
}

/** A wanting row, in a rich neighbourhood more often; -1 if there is none. */
function farRow(plan: Plan, random: Random): number {
  const { wanting, rows, setting } = plan;
  let [best, most] = [-1, -1];
  for (let guesses = wanting.length > 0 ? 1 + earlyRank(MOST_GUESSES, random) : 0; guesses > 0; guesses--) {
    const row = pick(wanting, random);
    const gain = plan.gainAt(rows.ballOf(row), setting.grain);
    if (gain > most) [best, most] = [row, gain];
  }
  return best;
}

/** The affordable circle of most merit about the last few spots, or about a far row. */
function bestAmong(plan: Plan, allowance: Allowance, spots: Place[], thrift: number, random: Random): Placed | null {
  const { usable, reaches } = plan.setting;
  const kinds = usable.filter((kind) => priceLeft(plan, allowance, kind) >= 0);
  const row = kinds.length > 0 ? farRow(plan, random) : -1;
  if (row < 0) return null;
  let [best, most]: [Placed | null, number] = [null, 0];
  for (const spot of [...spots.slice(-4), plan.rows.ballOf(row)]) {
    for (const kind of kinds) {
      const placed = bestBuy(plan, allowance, ballAt(spot, reaches[usable[0]]), kind, thrift, 0.05);
      const worth = placed ? merit(plan, plan.gainOf(placed), placed.cost, thrift) : 0;
      if (worth > most) [best, most] = [placed, worth];
    }
  }
  return best;
}
