import type { Split } from '../../../../problem/certificate.js';
import { DEEPEST_CASE } from '../../../../problem/checkpoint.js';
import { casesOf } from '../symmetry.js';
import type { EngineContext, Steps } from '../../../engine/engine.js';
import type { Iterate } from '../program/level-program.js';
import { Relaxation } from '../program/relaxation.js';
import type { ProgramSetup } from '../program/program-setup.js';
import type { Refutation } from '../program/whole-weights.js';
import { iterateForRules } from './cases.js';
import { chooseSplit } from './choose-split.js';
import { settleCase } from './settle-case.js';
import { Rounder } from './whole-circles.js';

/** One tree's subject. Plain data. */
export interface Target {
  /** `infeasible`: the counts are the most that any covering can have. */
  type: 'mix' | 'infeasible';
  counts: number[];
  /** Cheaper targets go first. */
  cost: number;
}

/** A case that is still to settle. Plain data, so that another thread can take it. */
export interface Case {
  target: Target;
  /** Tells it from the same path of a tree that has changed since. Below a case that was issued, it adds a digit a split. */
  id: string;
  path: string;
  iterate: Iterate;
  /** About how many circles the case above it could spare, as fractions. */
  surplus: number;
}

/** `node` is null where the case could be neither refuted nor split. */
export interface Settled {
  node: Split | Refutation | null;
  cases: Case[];
}

/** A root, or a case from a checkpoint, has no iterate of the case above it to start from. */
const ROUNDS = { cold: 10, warm: 6 };
const ATTEMPTS = 4;

export class CaseWorker {
  private readonly rounder: Rounder;

  constructor(
    private readonly context: EngineContext,
    private readonly setup: ProgramSetup,
  ) {
    this.rounder = new Rounder(context, setup.space);
  }

  *settle({ target, id, path, iterate }: Case): Steps<Settled> {
    const { context, setup } = this;
    const { counts } = target;
    const relaxation = new Relaxation(
      setup,
      iterate,
      [...counts.keys()].filter((kind) => counts[kind] > 0),
    );
    for (let attempt = 0; attempt < ATTEMPTS && path.length < DEEPEST_CASE; attempt++) {
      const refutation = yield* settleCase(relaxation, counts, id.endsWith(':') ? ROUNDS.cold : ROUNDS.warm);
      if (refutation) return { node: refutation, cases: [] };
      if (target.type === 'mix') yield* this.rounder.offer(iterate.circles, counts);
      const split = yield* chooseSplit(relaxation, context.random);
      if (!split) continue;
      const cases = casesOf(split, relaxation.rules, setup.space.symmetries).map((rules, side) => ({
        target,
        id: id + side,
        path: path + side,
        surplus: target.type === 'mix' ? (iterate.level.amount - 1) * counts.reduce((sum, count) => sum + count) : 0,
        iterate: iterateForRules(setup.space, iterate, rules),
      }));
      return { node: split, cases };
    }
    return { node: null, cases: [] };
  }
}
