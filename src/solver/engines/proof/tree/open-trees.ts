import type { Rule, Split, Tree, OpenTree } from '../../../../problem/certificate.js';
import {
  caseKey,
  isSameFrame,
  isSameSplit,
  isWanted,
  mergeNodes,
  openPaths,
  packNodes,
  treeKey,
  unpackNodes,
} from '../../../../problem/checkpoint.js';
import type { Nodes, SharedProofs } from '../../../../problem/checkpoint.js';
import { mixCost, openMixes } from '../../../../problem/mixes.js';
import type { EngineContext } from '../../../engine/engine.js';
import type { Iterate } from '../program/level-program.js';
import type { ProofSpace } from '../proof-space.js';
import { publish } from '../publish.js';
import { casesOf } from '../symmetry.js';
import type { Case, Settled, Target } from './case-worker.js';
import { iterateForMix, iterateForRules } from './cases.js';
import { mostCounts } from './most-counts.js';

/** No tree is begun to show that so many circles cannot keep their separations. */
const MOST_CIRCLES = 400;
/** A checkpoint is made once the trees have grown by this share, or by so many nodes. */
const GROWTH = { share: 0.01, nodes: 10 };

interface GrowingTree {
  target: Target;
  generation: number;
  nodes: Nodes;
  /** `adopted`: some of its nodes may come from another run. `restarted`: such a tree was refused. */
  history: 'own' | 'adopted' | 'restarted';
  /** It is whole, or has a case that could be neither refuted nor split. */
  isOver: boolean;
  /** The paths of the cases that this run's threads have, by their ids. */
  out: Map<string, string>;
}

/** The trees of all threads. The first thread keeps them: it begins each tree, and publishes it once complete. */
export class OpenTrees {
  /** Cases for the threads to take, and the ids of those that they are to give up. The reader empties both. */
  readonly issued: Case[] = [];
  readonly dropped: string[] = [];
  private readonly trees = new Map<string, GrowingTree>();
  private lastId = 0;
  private unsaved = 0;
  private heard?: SharedProofs;

  constructor(
    private readonly context: EngineContext,
    private readonly space: ProofSpace,
    private readonly seed: Iterate,
  ) {
    const { checkpoint = [], shared } = context.known();
    this.adopt({ trees: checkpoint, taken: shared?.taken ?? [] });
  }

  /** Takes in what other runs of the problem have settled and taken since the last call. */
  listen(): void {
    const { shared } = this.context.known();
    if (shared && shared !== this.heard) this.adopt((this.heard = shared));
  }

  /** Begins a tree for the cheapest open mix that has none, which is what holds the bound down. */
  begin(): void {
    const { problem, known, counts: asked } = this.context;
    const { claims, solution } = known();
    // The inverse question asks about one mix, whose tree refutes all smaller ones.
    const mixes = asked ? [asked] : openMixes(problem, claims, solution?.cost ?? Infinity, this.trees.size + 1);
    const counts = mixes.find((mix) => !this.trees.has(treeKey({ type: 'mix', counts: mix })));
    if (counts) this.issue(this.plant({ type: 'mix', counts }), '');
  }

  /** Begins a tree against all counts, where a separation may leave no covering at all; once only. */
  beginInfeasibility(): void {
    const { problem, known } = this.context;
    if (!problem.parameters.separation || known().solution) return;
    const target = { type: 'infeasible', counts: mostCounts(problem) } as const;
    const isSmall = target.counts.reduce((sum, count) => sum + count, 0) <= MOST_CIRCLES;
    if (isSmall && !this.trees.has(treeKey(target))) this.issue(this.plant(target), '');
  }

  /** Whether a case of some tree is still open, here or elsewhere. */
  get isGrowing(): boolean {
    return [...this.trees.values()].some(({ isOver, target }) => !isOver && this.wants(target));
  }

  record(target: Target, id: string, node: Settled['node']): void {
    const tree = this.trees.get(treeKey(target));
    const path = tree?.out.get(id);
    if (!tree || tree.isOver || path === undefined) return;
    if (!node) return void (tree.isOver = true);
    tree.out.delete(id);
    tree.nodes.set(path, node);
    if ('box' in node) for (const side of '01') tree.out.set(id + side, path + side);
    const size = [...this.trees.values()].reduce((sum, { nodes }) => sum + nodes.size, 0);
    if (++this.unsaved >= Math.min(GROWTH.nodes, GROWTH.share * size) || tree.out.size === 0) this.save();
    if (tree.out.size === 0) this.finish(tree);
  }

  /** Whole trees are kept too, so that the other runs hear of their last cases. */
  save(): void {
    if (this.unsaved === 0) return;
    this.unsaved = 0;
    const { origin, symmetries } = this.space;
    const kept = [...this.trees.values()].filter(({ target, isOver }) => isOver || this.wants(target));
    this.context.keepTrees(
      kept.map(({ target: { type, counts }, generation, nodes }) => ({
        type,
        counts,
        generation,
        origin,
        symmetries,
        ...packNodes(nodes),
      })),
    );
  }

  private adopt({ trees, taken }: SharedProofs): void {
    for (const given of trees) {
      if (!isSameFrame(given, this.space) || !this.wants(given)) continue;
      const tree = this.trees.get(treeKey(given)) ?? this.plant(given);
      if (!tree.isOver && given.generation >= tree.generation) this.graft(tree, given);
    }
    for (const tree of [...this.trees.values()].filter(({ isOver, target }) => !isOver && this.wants(target))) {
      const isOurs = (path: string): boolean => !taken.some((theirs) => caseKey(tree.target, path).startsWith(theirs));
      const ours = new Set(openPaths(tree.nodes).filter(isOurs));
      for (const [id, path] of tree.out) if (!ours.delete(path)) this.drop(tree, id);
      // The last goes first, and so the search goes on in preorder.
      for (const path of [...ours].reverse()) this.issue(tree, path);
      this.finish(tree);
    }
    this.save();
  }

  private graft(tree: GrowingTree, given: OpenTree): void {
    const before = tree.nodes;
    tree.nodes = mergeNodes(unpackNodes(given), given.generation === tree.generation ? before : new Map());
    tree.generation = given.generation;
    if (tree.history === 'own' && given.nodes[0]) tree.history = 'adopted';
    for (const [id, path] of tree.out) {
      const above = [...path].map((_, depth) => path.slice(0, depth));
      if (!above.every((at) => isSameSplit(before.get(at), tree.nodes.get(at)))) this.drop(tree, id);
    }
  }

  private finish(tree: GrowingTree): void {
    const { target, nodes } = tree;
    if (openPaths(nodes).length > 0) return;
    tree.isOver = true;
    if (!this.wants(target)) return;
    const { origin, symmetries } = this.space;
    const proof = { origin, symmetries, ...packNodes(nodes) } as Tree;
    const claim =
      target.type === 'mix' ? { type: target.type, counts: target.counts, ...proof } : { type: target.type, ...proof };
    if (tree.history !== 'adopted') return publish(this.context, claim);
    // A checkpoint may be false without any defect here.
    if (!this.context.offerClaim(claim).accepted) this.issue(this.plant(target, tree.generation + 1), '');
  }

  private plant({ type, counts }: Pick<Target, 'type' | 'counts'>, generation = 0): GrowingTree {
    const target = { type, counts, cost: type === 'mix' ? mixCost(this.context.problem, counts) : 0 };
    const history = generation > 0 ? 'restarted' : 'own';
    const tree: GrowingTree = { target, generation, nodes: new Map(), history, isOver: false, out: new Map() };
    this.trees.set(treeKey(target), tree);
    this.unsaved++;
    return tree;
  }

  private issue({ target, nodes, out }: GrowingTree, path: string): void {
    const rules = [...path].reduce<Rule[]>(
      (above, side, depth) =>
        casesOf(nodes.get(path.slice(0, depth)) as Split, above, this.space.symmetries)[Number(side)],
      [],
    );
    const root = iterateForMix(this.seed, target.counts);
    const id = `${++this.lastId}:`;
    out.set(id, path);
    this.issued.push({ target, id, path, surplus: 0, iterate: path ? iterateForRules(this.space, root, rules) : root });
  }

  private drop(tree: GrowingTree, id: string): void {
    tree.out.delete(id);
    this.dropped.push(id);
  }

  private wants(target: Pick<Target, 'type' | 'counts'>): boolean {
    return isWanted(this.context.problem, this.context.known(), target);
  }
}
