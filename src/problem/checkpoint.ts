import type { Claim, Leaf, OpenTree, Split, Tree } from './certificate.js';
import { CLOSED_GAP } from './gap.js';
import { isRefuted, mixCost } from './mixes.js';
import type { Problem } from './problem.js';
import { counted, figure, shareText } from './wording.js';

// Unfinished proofs. Nothing in them is trusted: a tree counts only once it is whole, and the verifier has accepted it.

/** The trees of all runs that are at work on one problem, and the open cases that the others have, as `caseKey`s. */
export interface SharedProofs {
  trees: OpenTree[];
  taken: string[];
}

export interface ProofProgress {
  /** The mix that is being refuted; null for a proof that no covering exists. */
  counts: number[] | null;
  /** Each split counts as halving its case, so this is a rough guide to the time. */
  done: number;
  closedCases: number;
  openCases: number;
}

/** A leaf with its own points. */
export type LooseLeaf = Omit<Leaf, 'steps'> & { points: number[][] };

/** By path, which has a 0 or a 1 for each split above. */
export type Nodes = Map<string, Split | LooseLeaf>;

export const DEEPEST_CASE = 150;

export function treeKey({ type, counts }: Pick<OpenTree, 'type' | 'counts'>): string {
  return `${type} ${counts}`;
}

export function caseKey(tree: Pick<OpenTree, 'type' | 'counts'>, path: string): string {
  return `${treeKey(tree)} ${path}`;
}

/** Whether a tree could still change a result. */
export function isWanted(
  problem: Problem,
  { solution, claims }: { solution: { cost: number } | null; claims: Claim[] },
  { type, counts }: Pick<OpenTree, 'type' | 'counts'>,
): boolean {
  if (type === 'infeasible') return !solution && !claims.some((claim) => claim.type === type);
  return (
    mixCost(problem, counts) < (solution?.cost ?? Infinity) * (1 - CLOSED_GAP) && !isRefuted(problem, claims, counts)
  );
}

/** In preorder. */
export function openPaths(nodes: Nodes, path = ''): string[] {
  const node = nodes.get(path);
  if (!node) return [path];
  return 'box' in node ? [...openPaths(nodes, `${path}0`), ...openPaths(nodes, `${path}1`)] : [];
}

export function unpackNodes({ points, nodes }: Pick<OpenTree, 'points' | 'nodes'>): Nodes {
  const unpacked: Nodes = new Map();
  const paths = [''];
  for (const node of nodes) {
    const path = paths.pop()!;
    if (!node) continue;
    if ('box' in node) {
      paths.push(`${path}1`, `${path}0`);
      unpacked.set(path, node);
    } else {
      const { steps, ...rest } = node;
      let index = 0;
      unpacked.set(path, { points: steps.map((step) => points[(index += step)]), ...rest });
    }
  }
  return unpacked;
}

export function packNodes(loose: Nodes): Pick<OpenTree, 'points' | 'nodes'> {
  const [points, nodes]: [number[][], OpenTree['nodes']] = [[], []];
  const indices = new Map<string, number>();
  const seen = new Map<number[], number>();
  function indexOf(point: number[]): number {
    if (!seen.has(point)) {
      const key = String(point);
      if (!indices.has(key)) indices.set(key, points.push(point) - 1);
      seen.set(point, indices.get(key)!);
    }
    return seen.get(point)!;
  }
  function leafOf({ points: own, weights, multipliers, capacities }: LooseLeaf): Leaf {
    const sorted = own
      .map((point, at) => ({ index: indexOf(point), weight: weights[at] }))
      .sort((a, b) => a.index - b.index);
    const steps = sorted.map(({ index }, at) => index - (at > 0 ? sorted[at - 1].index : 0));
    return { steps, weights: sorted.map(({ weight }) => weight), multipliers, capacities };
  }
  for (const paths = ['']; paths.length > 0;) {
    const path = paths.pop()!;
    const node = loose.get(path);
    if (node && 'box' in node) paths.push(`${path}1`, `${path}0`);
    nodes.push(node ? ('box' in node ? node : leafOf(node)) : null);
  }
  return { points, nodes };
}

export function isSameSplit(a: Split | LooseLeaf | undefined, b: Split | LooseLeaf | undefined): boolean {
  const keyOf = ({ kinds, box, sense, count, mirrors = [], turns }: Split): string =>
    `${kinds} ${box} ${sense} ${count} ${mirrors} ${turns}`;
  return !!a && !!b && 'box' in a && 'box' in b && keyOf(a) === keyOf(b);
}

/** Where the two settle a case in different ways, the one that has got further stays, and on a tie the first. */
export function mergeNodes(first: Nodes, second: Nodes): Nodes {
  const merged: Nodes = new Map();
  function merge(path: string, sources: Nodes[]): void {
    const [a, b] = sources.filter((nodes) => nodes.has(path));
    if (!a) return;
    const kept = !b
      ? [a]
      : isSameSplit(a.get(path), b.get(path))
        ? [a, b]
        : [undone(b, path) < undone(a, path) ? b : a];
    const node = kept[0].get(path)!;
    merged.set(path, node);
    if ('box' in node) for (const side of '01') merge(path + side, kept);
  }
  merge('', [first, second]);
  return merged;
}

export function mergeTrees(known: OpenTree[], found: OpenTree[]): OpenTree[] {
  const merged = new Map(known.map((tree) => [treeKey(tree), tree]));
  for (const tree of found) {
    const other = merged.get(treeKey(tree));
    if (other && other.generation > tree.generation) continue;
    const joins = other?.generation === tree.generation && isSameFrame(other, tree);
    merged.set(
      treeKey(tree),
      joins ? { ...tree, ...packNodes(mergeNodes(unpackNodes(other), unpackNodes(tree))) } : tree,
    );
  }
  return [...merged.values()];
}

export function isSameFrame(...[a, b]: Pick<Tree, 'origin' | 'symmetries'>[]): boolean {
  return String(a.origin) === String(b.origin) && String(a.symmetries) === String(b.symmetries);
}

export function progressOf(tree: OpenTree): ProofProgress {
  const nodes = unpackNodes(tree);
  return {
    counts: tree.type === 'mix' ? tree.counts : null,
    done: 1 - undone(nodes, ''),
    closedCases: [...nodes.values()].filter((node) => !('box' in node)).length,
    openCases: openPaths(nodes).length,
  };
}

export function progressText({ counts, done, closedCases, openCases }: ProofProgress): string {
  const subject = counts ? `The refutation of ${counts.join('/')}` : 'The proof that no covering exists';
  return `${subject} is about ${shareText(done)} done: ${counted(closedCases, 'case')} closed, ${figure(openCases)} open`;
}

function undone(nodes: Nodes, path: string): number {
  return openPaths(nodes, path).reduce((share, open) => share + 2 ** -open.length, 0);
}
