// docs/certificates.md says what each claim means and how to check it.

/** The greatest weight or multiplier that a claim may hold. */
export const MOST_WEIGHT = 2 ** 30;

/** The area or volume that is still to cover, each part counted as often as it needs circles, is at least this. */
export interface AreaClaim {
  type: 'area';
  measure: number;
}

/** No allowed placement of circles covers this point as often as it needs. */
export interface UnreachableClaim {
  type: 'unreachable';
  point: number[];
}

/** Every covering's counts satisfy Σ count · capacity ≥ demand. All weights are integers. */
export interface WeightsClaim {
  type: 'weights';
  points: number[][];
  weights: number[];
  /** At most the sum of each point's weight times the circles that it needs. */
  demand: number;
  /** Per kind, the most weight that one circle can hold. */
  capacities: number[];
}

/** Where centers keep to sites: no covering costs less than `cost`, by the weight that each site's circles hold. */
export interface SitesClaim {
  type: 'sites';
  points: number[][];
  weights: number[];
  cost: number;
}

/** Σ count · capacity ≥ demand, since the cell of a circle holds no more than a regular hexagon does, on average. */
interface CellClaim {
  /** How often the part of the domain that it counts must be covered by new circles. */
  order: number;
  /** On the globe, the middle of the map that the proof is drawn on. */
  origin: number[];
  demand: number;
  capacities: number[];
}

/** Counts the area that lies at least `inset` deep in what is left to cover. */
export interface HexagonClaim extends CellClaim {
  type: 'hexagon';
  inset: number;
  holePrice: number;
  /** The checker measures that area in this many rows. */
  rows: number;
}

/** Counts the area and the perimeter of a convex polygon that is left to cover, drawn about `origin`. */
export interface ConvexClaim extends CellClaim {
  type: 'convex';
  polygon: number[][];
  perimeterWeight: number;
}

/** A statement on how many centers of these kinds lie in a box. */
export interface Rule {
  kinds: number[];
  /** The low corner's coordinates and then the high corner's, relative to the tree's origin. */
  box: number[];
  sense: 'atLeast' | 'atMost';
  count: number;
  /** On a disc: where a split's rule fails, it fails however the box is turned about the middle. */
  turns?: true;
}

/** Two cases: the rule holds; or it fails, and so do its images under these of the tree's symmetries. */
export interface Split extends Rule {
  mirrors?: number[];
}

/** Weights that refute one case. */
export interface Leaf {
  /** Indices into the tree's points, ascending, each written as its distance from the one before. */
  steps: number[];
  weights: number[];
  /** One for each rule of the case, from the root down. */
  multipliers: number[];
  capacities: number[];
}

/** For each axis, the axis (from 1) that it takes its value from, negative for a change of sign. */
export type Symmetry = number[];

export interface Tree {
  origin: number[];
  /** With the identity, which is not listed, they form a group. */
  symmetries: Symmetry[];
  points: number[][];
  /** In preorder: a split, all of its first case, all of its second. */
  nodes: (Split | Leaf)[];
}

/** A tree as in a claim, with null for each case that is still open. */
export interface OpenTree extends Omit<Tree, 'nodes'> {
  /** `infeasible`: the counts are the most that any covering can have. */
  type: 'mix' | 'infeasible';
  counts: number[];
  /** It rises when a tree is begun again because the verifier refused it, so that the new one replaces the old. */
  generation: number;
  nodes: (Split | Leaf | null)[];
}

/** No covering has at most these counts of each kind. */
export interface MixClaim extends Tree {
  type: 'mix';
  counts: number[];
}

/** No covering exists, whatever its counts within the limits. */
export interface InfeasibleClaim extends Tree {
  type: 'infeasible';
}

/** No covering of a solid has at most these counts, whichever ball holds each of these points. */
export interface AssignmentClaim {
  type: 'assignment';
  counts: number[];
  points: number[][];
  /** In preorder: a point's index, then the balls that may hold it, each of which has a case. */
  nodes: number[][];
}

/** In a solid, Σ count · capacity ≥ demand. */
interface SolidInequality {
  demand: number;
  capacities: number[];
}

/** By the least density at which equal balls cover space, or a box's largest face of `order` dimensions. */
export interface SimplexClaim extends SolidInequality {
  type: 'simplex';
  order: number;
}

/** By the most that a ball holds of a lattice with so many points along each side of a box. */
export interface LatticeClaim extends SolidInequality {
  type: 'lattice';
  ticks: number[];
}

/** By the caps that a ball cuts from spheres about the origin. `price` is that of a side of a cap's cell. */
export interface ShellsClaim extends SolidInequality {
  type: 'shells';
  shells: { radius: number; weight: number; price: number }[];
}

/** By the two points of a domain's sphere that the first few balls must miss. */
export interface PolesClaim extends SolidInequality {
  type: 'poles';
}

export type SolidClaim = AssignmentClaim | SimplexClaim | LatticeClaim | ShellsClaim | PolesClaim;

/**
 * What every claim on a partial question states. For the most coverage, no plan covers more than `bound`. For a share,
 * no plan that reaches it costs less; null where no plan reaches it.
 */
interface PartialBound {
  bound: number | null;
}

/** By the most that one circle of each kind can cover, and by the whole. */
export interface SizesClaim extends PartialBound {
  type: 'sizes';
  /** As in an `area` claim: what the existing circles leave to cover. */
  measure?: number;
}

/** By the most that a circle at any allowed center holds of some share of each point's weight. */
export interface LoadsClaim extends PartialBound {
  type: 'loads';
  /** Lines and areas only: the length of the pieces into which they are cut. */
  step?: number;
  /** From 0 to 1: one for each point or piece. */
  shares: number[];
  capacities: number[];
}

/** Multipliers that bound a case. Unless it `narrows` the case, which then goes on, it ends it. */
export interface Weighing {
  /** The rows whose multipliers differ from the last weighing's, each as its distance from the one before. */
  steps: number[];
  values: number[];
  /** Of the count, the budget, and each kind's limit. */
  prices: number[];
  narrows?: true;
}

/** Two cases: a candidate is taken more than `count` times, or not; a row is covered, or not. */
export type Fork = { candidate: number; count: number } | { row: number };

/** By a tree of cases on finitely many candidates: each kind at each site, or the `groups`. */
export interface ChoicesClaim extends PartialBound {
  type: 'choices';
  step?: number;
  /** Per kind, sets of points, as steps: any one circle holds a part of one of them. */
  groups?: number[][][];
  /** Pairs of a candidate that is left out and one that serves as well. */
  replaced: number[];
  /** In preorder. */
  nodes: (Weighing | Fork)[];
}

export type PartialClaim = SizesClaim | LoadsClaim | ChoicesClaim;

/** One statement about a problem, with all that is needed to check it alone. */
export type Claim =
  | AreaClaim
  | UnreachableClaim
  | WeightsClaim
  | SitesClaim
  | HexagonClaim
  | ConvexClaim
  | MixClaim
  | InfeasibleClaim
  | SolidClaim
  | PartialClaim;

export interface Certificate {
  version: 1;
  claims: Claim[];
}

export interface WeightedPoint {
  point: number[];
  /** Its share of the whole; the shares add up to 1. */
  weight: number;
}

/** The claims of both, less those that others imply. `isShare`: partial claims bound a cost, so the greater is better. */
export function mergeClaims(known: Claim[], added: Claim[], isShare = false): Claim[] {
  let merged = known;
  for (const claim of added) {
    if (merged.some((other) => implies(other, claim, isShare))) continue;
    merged = [...merged.filter((other) => !implies(claim, other, isShare)), claim];
  }
  return merged;
}

export function isPartialClaim(claim: Claim): claim is PartialClaim {
  return 'bound' in claim;
}

export function provesInfeasible(claim: Claim): claim is UnreachableClaim | InfeasibleClaim {
  return claim.type === 'unreachable' || claim.type === 'infeasible';
}

/** For drawing: the points that a claim rests on, heaviest first. A tree gives the mean of its leaves. */
export function weightedPoints(claim: Claim, most = 2000): WeightedPoint[] {
  if (claim.type === 'unreachable') return [{ point: claim.point, weight: 1 }];
  if (!('points' in claim)) return [];
  const weights = 'weights' in claim ? claim.weights : 'origin' in claim ? leafShares(claim) : nodeCounts(claim);
  const total = sum(weights);
  return claim.points
    .map((point, index) => ({ point, weight: weights[index] / total }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, most);
}

export function isLeaf(node: Split | Leaf): node is Leaf {
  return 'weights' in node;
}

/** The indices of a leaf's points in its tree. */
export function leafIndices(leaf: Leaf): number[] {
  let index = 0;
  return leaf.steps.map((step) => (index += step));
}

function leafShares(tree: Tree): number[] {
  const shares = tree.points.map(() => 0);
  for (const leaf of tree.nodes.filter(isLeaf)) {
    const total = sum(leaf.weights) || 1;
    leafIndices(leaf).forEach((point, place) => (shares[point] += leaf.weights[place] / total));
  }
  return shares;
}

function nodeCounts({ points, nodes }: AssignmentClaim): number[] {
  const counts = points.map(() => 0);
  for (const [point] of nodes) counts[point]++;
  return counts;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function implies(strong: Claim, weak: Claim, isShare: boolean): boolean {
  if (isPartialClaim(strong) && isPartialClaim(weak)) {
    const [mine, other] = [strong.bound ?? Infinity, weak.bound ?? Infinity];
    return isShare ? mine >= other : mine <= other;
  }
  // An unreachable point is kept in preference, since it tells the user where the trouble is.
  if (strong.type === 'unreachable') return true;
  if (strong.type === 'infeasible') return weak.type !== 'unreachable';
  if (strong.type === 'area' && weak.type === 'area') return strong.measure >= weak.measure;
  if (strong.type === 'sites' && weak.type === 'sites') return strong.cost >= weak.cost;
  if ('counts' in strong && 'counts' in weak) return weak.counts.every((count, kind) => count <= strong.counts[kind]);
  if ('demand' in strong && 'demand' in weak)
    return strong.capacities.every((held, kind) => held / strong.demand <= weak.capacities[kind] / weak.demand);
  return false;
}
