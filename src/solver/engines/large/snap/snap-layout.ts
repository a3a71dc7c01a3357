import type { Steps } from '../../../engine/engine.js';
import { ActiveSet } from '../../../kernels/gap-penalty/active-set.js';
import type { Constraint } from '../../../kernels/gap-penalty/gap-penalty.js';
import { wholePatch } from '../../../kernels/gap-penalty/patch.js';
import type { Placed, PreparedScene } from '../../../kernels/gap-penalty/prepared-scene.js';
import { pick } from '../../../kernels/sampling.js';
import { workOf } from '../../../kernels/work.js';

/** A round ends after this many steps a circle that bring no fewer broken constraints. */
const PATIENCE = 20;
/** A round that leaves at most this many broken for each circle is followed by another, up to the most. */
const NEAR_MISS = 0.04;
const MOST_ROUNDS = 8;
const STEPS_PER_TURN = 300;
/** A circle that has just moved stays for this many steps. */
const TABU_STEPS = 2;
/** A broken constraint counts for this many units, and for the length by which it is missed. */
const FLAT_COST = 0.2;
/** Whenever the weights have doubled on average, this share of their growth is kept. */
const MEMORY = 0.5;

interface Weighted extends Constraint {
  weight: number;
  /** Its cost at weight 1, as the circles now lie. */
  cost: number;
}

/** Picks an option for each circle of a layout so that they cover. Null if it fails. */
export function* snapLayout<Option extends Placed>(
  prepared: PreparedScene,
  layout: Placed[],
  options: Option[][],
  random: () => number,
): Steps<Option[] | null> {
  if (options.some(({ length }) => length === 0)) return null;
  let start = options.map(([nearest]) => nearest);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // Circles that have moved may do better with other neighbours, which a new survey gives them.
    const { picks, broken } = yield* keepConstraints(prepared, round === 0 ? layout : start, start, options, random);
    if (broken === 0 && round > 0) return picks;
    if (broken > NEAR_MISS * layout.length) break;
    start = picks;
  }
  return null;
}

/**
 * The picks that break the fewest of a layout's constraints, by which neighbours must share a point. Each step mends one
 * broken constraint if that pays, and otherwise gives it more weight.
 */
function* keepConstraints<Option extends Placed>(
  prepared: PreparedScene,
  layout: Placed[],
  start: Option[],
  options: Option[][],
  random: () => number,
): Steps<{ picks: Option[]; broken: number }> {
  const active = new ActiveSet(wholePatch(prepared), layout);
  active.survey(active.wideHorizon);
  const constraints = active.constraints().map((constraint): Weighted => ({ ...constraint, weight: 1, cost: 0 }));
  const ties = layout.map((): Weighted[] => []);
  for (const constraint of constraints) for (const circle of constraint.circles) ties[circle].push(constraint);
  const picks = [...start];
  const movedAt = layout.map(() => -Infinity);
  const broken: Weighted[] = [];
  let evaluations = 0;
  let addedWeight = 0;

  function costOf(constraint: Weighted): number {
    evaluations++;
    const missed = constraint.missedBy();
    return missed > 0 ? FLAT_COST + missed / prepared.unit : 0;
  }

  function review(constraint: Weighted): void {
    const cost = costOf(constraint);
    if (cost > 0 && constraint.cost === 0) broken.push(constraint);
    if (cost === 0 && constraint.cost > 0) broken.splice(broken.indexOf(constraint), 1);
    constraint.cost = cost;
  }

  function mend(target: Weighted, step: number): void {
    let [mover, best, bestChange] = [-1, picks[0], Infinity];
    for (const circle of target.circles) {
      if (step - movedAt[circle] <= TABU_STEPS) continue;
      let present = 0;
      for (const { weight, cost } of ties[circle]) present += weight * cost;
      for (const option of options[circle]) {
        if (option === picks[circle]) continue;
        active.move(circle, option);
        const cost = costOf(target);
        if (cost >= target.cost) continue;
        let change = target.weight * cost - present;
        for (const other of ties[circle]) {
          if (other !== target && (change += other.weight * costOf(other)) >= bestChange) break;
        }
        if (change < bestChange) [mover, best, bestChange] = [circle, option, change];
      }
      active.move(circle, picks[circle]);
    }
    if (bestChange >= 0) return raiseWeight(target);
    active.move(mover, (picks[mover] = best));
    movedAt[mover] = step;
    ties[mover].forEach(review);
  }

  function raiseWeight(target: Weighted): void {
    target.weight++;
    if (++addedWeight < constraints.length) return;
    for (const constraint of constraints) constraint.weight = 1 + MEMORY * (constraint.weight - 1);
    addedWeight *= MEMORY;
  }

  picks.forEach((option, circle) => active.move(circle, option));
  constraints.forEach(review);
  let best = { picks: [...picks], broken: broken.length };
  for (let step = 1, gainedAt = 0; broken.length > 0 && step - gainedAt < PATIENCE * layout.length; step++) {
    mend(pick(broken, random), step);
    if (broken.length < best.broken) [best, gainedAt] = [{ picks: [...picks], broken: broken.length }, step];
    if (step % STEPS_PER_TURN > 0) continue;
    yield workOf('penaltyTerm', 2 * evaluations);
    evaluations = 0;
  }
  yield active.work + workOf('penaltyTerm', 2 * evaluations);
  return best;
}
