import type { Leaf, Split, Tree } from '../../../../problem/certificate.js';
import type { ProofSpace } from '../proof-space.js';
import type { Refutation } from '../program/whole-weights.js';
import type { Target } from './case-worker.js';

/** Gathers the nodes of one tree as they come in, in any order. A node's path has a 0 or a 1 for each split above. */
export class GrowingTree {
  private readonly nodes = new Map<string, Split | Refutation>();
  /** The paths that a node has named and that have no node yet. */
  private readonly open = new Set(['']);

  constructor(readonly target: Target) {}

  add(path: string, node: Split | Refutation): void {
    this.nodes.set(path, node);
    this.open.delete(path);
    if ('box' in node) for (const child of [`${path}0`, `${path}1`]) if (!this.nodes.has(child)) this.open.add(child);
  }

  get isComplete(): boolean {
    return this.open.size === 0;
  }

  finish({ origin, symmetries }: ProofSpace): Tree {
    const points: number[][] = [];
    const indices = new Map<string, number>();
    function indexOf(point: number[]): number {
      const key = String(point);
      if (!indices.has(key)) indices.set(key, points.push(point) - 1);
      return indices.get(key)!;
    }
    function leafOf({ points: own, weights, multipliers, capacities }: Refutation): Leaf {
      const sorted = own
        .map((point, at) => ({ index: indexOf(point), weight: weights[at] }))
        .sort((a, b) => a.index - b.index);
      const steps = sorted.map(({ index }, at) => index - (at > 0 ? sorted[at - 1].index : 0));
      return { steps, weights: sorted.map(({ weight }) => weight), multipliers, capacities };
    }
    // Paths in the order of the alphabet are in preorder.
    const nodes = [...this.nodes]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([, node]) => ('box' in node ? node : leafOf(node)));
    return { origin, symmetries, points, nodes };
  }
}
