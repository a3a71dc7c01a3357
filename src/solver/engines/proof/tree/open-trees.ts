import { CLOSED_GAP } from '../../../../problem/gap.js';
import { isRefuted, mixCost, openMixes } from '../../../../problem/mixes.js';
import { mostCounts } from './most-counts.js';
import type { EngineContext } from '../../../engine/engine.js';
import type { ProofSpace } from '../proof-space.js';
import type { Iterate } from '../program/level-program.js';
import { publish } from '../publish.js';
import type { Case, Settled, Target } from './case-worker.js';
import { iterateForMix } from './cases.js';
import { GrowingTree } from './growing-tree.js';

/** No tree is begun to show that so many circles cannot keep their separations. */
const MOST_CIRCLES = 400;

/** Whether a tree could still change the result. */
export function isWanted(context: EngineContext, { type, counts, cost }: Target): boolean {
  const { solution, claims } = context.known();
  if (type === 'infeasible') return !solution;
  return cost < (solution?.cost ?? Infinity) * (1 - CLOSED_GAP) && !isRefuted(context.problem, claims, counts);
}

/** The trees of all threads. The first thread keeps them: it begins each tree, and publishes it once complete. */
export class OpenTrees {
  /** Null for a tree that is done with. */
  private readonly trees = new Map<string, GrowingTree | null>();

  constructor(
    private readonly context: EngineContext,
    private readonly space: ProofSpace,
    private readonly seed: Iterate,
  ) {}

  /** The root of a tree for the cheapest open mix that has none, which is what holds the bound down. */
  begin(): Case | null {
    const { problem, known } = this.context;
    const { claims, solution } = known();
    const counts = openMixes(problem, claims, solution?.cost ?? Infinity, this.trees.size + 1).find(
      (mix) => !this.trees.has(keyOf({ type: 'mix', counts: mix })),
    );
    return counts ? this.rootOf({ type: 'mix', counts, cost: mixCost(problem, counts) }) : null;
  }

  /** The root of a tree against all counts, where a separation may leave no covering at all; once only. */
  beginInfeasibility(): Case | null {
    const { problem, known } = this.context;
    if (!problem.parameters.separation || known().solution) return null;
    const counts = mostCounts(problem);
    const target: Target = { type: 'infeasible', counts, cost: 0 };
    const isSmall = counts.reduce((sum, count) => sum + count, 0) <= MOST_CIRCLES;
    return isSmall && !this.trees.has(keyOf(target)) ? this.rootOf(target) : null;
  }

  /** Whether a case of some tree is still out. */
  get isGrowing(): boolean {
    return [...this.trees.values()].some((tree) => tree && isWanted(this.context, tree.target));
  }

  record(target: Target, path: string, node: Settled['node']): void {
    const tree = this.trees.get(keyOf(target));
    if (!tree) return;
    if (node) tree.add(path, node);
    if (node && !tree.isComplete) return;
    this.trees.set(keyOf(target), null);
    if (!node || !isWanted(this.context, target)) return;
    const proof = tree.finish(this.space);
    publish(
      this.context,
      target.type === 'mix' ? { type: 'mix', counts: target.counts, ...proof } : { type: 'infeasible', ...proof },
    );
  }

  private rootOf(target: Target): Case {
    this.trees.set(keyOf(target), new GrowingTree(target));
    return { target, path: '', surplus: 0, iterate: iterateForMix(this.seed, target.counts) };
  }
}

export function keyOf({ type, counts }: Pick<Target, 'type' | 'counts'>): string {
  return `${type} ${counts}`;
}
