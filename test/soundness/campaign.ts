import { readProblem } from '../../src/formats/read-problem.js';
import { hasInterior, isSolid } from '../../src/geometry/shapes/geometry-of.js';
import { provenBound } from '../../src/problem/proven-bound.js';
import { relaxed } from '../../src/problem/stand-ins.js';
import { OpenMixes } from '../../src/verifier/core/bound.js';
import { checkClaim } from '../../src/verifier/core/claims/table.js';
import { checkForm } from '../../src/verifier/core/form.js';
import { verdictOf } from '../../src/verifier/verdict.js';
import { diceOf } from '../support/random-problem.js';
import { FINDERS } from './finders.js';
import { forgeries, harder, mutated, overstated, plantedLoads } from './forgeries.js';
import { examineLowerScale } from './lower-scale.js';
import { plant, unlessRefused } from './plant.js';

/** Plants a covering for each seed, and gathers whatever the checker accepts against it. */
export class Campaign {
  readonly tally: Record<string, number> = {};
  /** What would be a wrong bound, or a crash. Each names its seed. */
  readonly defects: string[] = [];
  /** A finder's claim that the checker refuses. It costs a bound, and falsifies none. */
  readonly disagreements: string[] = [];

  constructor(
    private readonly finders = FINDERS,
    private readonly check = checkClaim,
  ) {}

  /** `lowerScales` is the share of the problems that are also asked the inverse question. */
  run(seed: number, layouts?, lowerScales = 0) {
    try {
      const dice = diceOf(seed);
      const planted = plant(dice, layouts);
      if (!planted) return;
      this.examine(seed, planted, dice);
      if (dice.chance(lowerScales)) examineLowerScale(this, seed, planted, dice);
    } catch (error) {
      this.defects.push(`seed ${seed}: ${error.stack}`);
    }
  }

  count(name: string, amount = 1) {
    this.tally[name] = (this.tally[name] ?? 0) + amount;
  }

  private examine(seed, { input, problem, solution }, dice) {
    checkForm(relaxed(problem));
    this.count('problems');
    this.count(`problems: ${problem.domain.space}`);
    const { within, forbidden, zones, existing, sites, separation } = problem.parameters;
    const features = { within, sites, separation, forbidden: forbidden[0], zones: zones[0], existing: existing[0] };
    for (const [name, given] of Object.entries(features)) if (given) this.count(`problems with ${name}`);
    if (!hasInterior(problem.domain.shape)) this.count(`problems of ${problem.domain.shape.type}`);
    const [claims, facts] = [[], []];
    const offer = (claim, source) => {
      let fact;
      const verdict = verdictOf(() => (fact = this.check(relaxed(problem), claim)));
      this.count(`${source}: ${verdict.accepted ? 'accepted' : 'refused'}`);
      if (!verdict.accepted) return verdict;
      if (!isTrue(problem, solution, claim, fact))
        this.defects.push(`seed ${seed}: a false ${claim.type} claim (${source}) is accepted`);
      claims.push(claim);
      facts.push(fact);
      return verdict;
    };

    for (const claim of forgeries(problem, solution, dice)) offer(claim, 'forged');
    for (const { share, find, takes = hasInterior } of this.finders) {
      if (!takes(problem.domain.shape) || !dice.chance(share)) continue;
      const other = dice.chance(0.3) && unlessRefused(() => readProblem(harder(input, dice)).problem);
      for (const claim of find(relaxed(other || problem), solution, dice, relaxed(problem))) {
        this.count(`claims: ${claim.type}`);
        if (claim.nodes?.[0].turns) this.count('trees that turn');
        this.tally['deepest tree'] = Math.max(
          this.tally['deepest tree'] ?? 0,
          ...(claim.nodes ?? []).map((node) => node.multipliers?.length ?? 0),
        );
        const verdict = offer(claim, other ? 'of a harder problem' : 'found');
        if (!other && !verdict.accepted) this.disagreements.push(`seed ${seed}: ${claim.type}: ${verdict.message}`);
        const strong = overstated(claim, solution, problem.domain.measure);
        offer(strong, 'overstated');
        for (let turn = 0; turn < ('nodes' in claim ? 20 : isSolid(problem.domain.shape) ? 5 : 1); turn++)
          offer(mutated(dice.pick([claim, strong]), dice), 'mutated');
      }
    }

    const bound = claims.length > 0 ? provenBound(problem, claims) : 0;
    const above = solution.cost * (1 + 1e-9) + 1e-300;
    const isConfirmed = (cost) => verdictOf(() => new OpenMixes(problem, facts).checkCost(cost)).accepted;
    if (bound > above || isConfirmed(above))
      this.defects.push(`seed ${seed}: a bound lies above the cost ${solution.cost}`);
    else if (!isConfirmed(bound)) this.disagreements.push(`seed ${seed}: the claims do not prove ${bound}`);
    if (solution.cost > 0 && bound >= solution.cost * (1 - 1e-9)) this.count('bounds that meet the planted cost');
  }
}

function isTrue(problem, solution, claim, fact) {
  const { counts, cost } = solution;
  if ('cost' in fact) return fact.cost <= cost * (1 + 1e-12);
  if ('exceeds' in fact) return counts.some((count, kind) => count > fact.exceeds[kind]);
  const keepsLoads =
    claim.type !== 'weights' ||
    plantedLoads(problem, solution, claim).every((load, kind) => load <= fact.capacities[kind]);
  return (
    keepsLoads &&
    counts.reduce((sum, count, kind) => sum + count * fact.capacities[kind], 0) >= fact.demand * (1 - 1e-12)
  );
}
