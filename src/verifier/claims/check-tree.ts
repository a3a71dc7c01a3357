import type { Box } from '../../geometry/shape.js';
import { isLeaf, leafIndices, type Leaf, type Rule, type Split, type Tree } from '../../problem/certificate.js';
import type { Problem } from '../../problem/problem.js';
import { placeText } from '../verdict.js';
import { findOverload } from './capacity.js';
import { centersOf } from './centers.js';
import { MOST_RULES } from './claim-schema.js';
import { crowdingTest } from './crowding.js';
import { demandInDomain, totalDemand } from './demand.js';
import { Budget, Fault, insist } from './fault.js';
import { metricOf } from './metric.js';
import { boxOfRule, checkGroup, keepsRules, mirrorRule, orbitOf } from './symmetry.js';

/** Throws unless the tree refutes every covering with at most these counts. A count may be Infinity. */
export function checkTree(problem: Problem, tree: Tree, counts: number[]): void {
  insist(problem.domain.space !== 'globe' || tree.symmetries.length === 0, 'The globe allows no symmetries.');
  checkGroup(tree.symmetries, tree.origin.length);
  const budget = new Budget(tree.nodes.reduce((total, node) => total + (isLeaf(node) ? node.weights.length : 1), 0));
  const checkLeaf = leafChecker(problem, tree, counts, budget);
  const openCases: Rule[][] = [[]];
  for (const node of tree.nodes) {
    const rules = openCases.pop();
    insist(rules !== undefined, 'The tree has nodes after its last case.');
    insist(rules.length <= MOST_RULES, `A case of the tree has more than ${MOST_RULES} rules.`);
    if (isLeaf(node)) checkLeaf(node, rules);
    else {
      budget.spend(1000 + 500 * rules.length * (node.mirrors?.length ?? 0));
      checkSplit(node, rules, tree);
      openCases.push(...casesOf(node, rules, tree).reverse());
    }
  }
  insist(openCases.length === 0, 'The tree leaves a case unrefuted.');
}

/** The rules of a split's two cases. */
export function casesOf({ mirrors = [], ...rule }: Split, rules: Rule[], tree: Pick<Tree, 'symmetries'>): Rule[][] {
  const opposite: Rule =
    rule.sense === 'atLeast'
      ? { ...rule, sense: 'atMost', count: rule.count - 1 }
      : { ...rule, sense: 'atLeast', count: rule.count + 1 };
  return [
    [...rules, rule],
    [...rules, opposite, ...mirrors.map((mirror) => mirrorRule(tree.symmetries[mirror], opposite))],
  ];
}

function checkSplit(split: Split, rules: Rule[], { symmetries }: Tree): void {
  const { low, high } = boxOfRule(split);
  const hasInterior = low.every((value, axis) => value < high[axis]);
  insist(hasInterior, `The box [${split.box}] is empty.`);
  for (const mirror of split.mirrors ?? []) {
    insist(mirror < symmetries.length, `The tree has no symmetry ${mirror}.`);
    insist(keepsRules(symmetries[mirror], rules), `The mirror [${symmetries[mirror]}] changes the rules of its case.`);
  }
}

function leafChecker(
  problem: Problem,
  { origin, symmetries, points }: Tree,
  counts: number[],
  budget: Budget,
): (leaf: Leaf, rules: Rule[]) => void {
  const metric = metricOf(problem, origin);
  const centers = centersOf(problem, origin, symmetries);
  const places = points.map((point) => metric.place(point));
  // A point needs only what all its images need, and a center is allowed if any image is. What the leaves refute is
  // therefore symmetric, and every true covering solves it, even if the problem itself has no symmetry at all.
  const demands = points.map((point) =>
    Math.min(...orbitOf(point, origin, symmetries).map((image) => demandInDomain(problem, image, budget))),
  );

  return (leaf, rules) => {
    const { weights, multipliers, capacities } = leaf;
    const indices = leafIndices(leaf);
    insist(indices.length === weights.length, 'A leaf does not have one weight for each point.');
    insist((indices.at(-1) ?? -1) < points.length, 'A leaf names a point that the tree does not have.');
    insist(multipliers.length === rules.length, 'A leaf does not have one multiplier for each rule.');
    const signed = rules.map((rule, index) => (rule.sense === 'atLeast' ? 1 : -1) * multipliers[index]);
    const needed =
      totalDemand(weights, (index) => demands[indices[index]]) + totalDemand(signed, (index) => rules[index].count);
    const bounded = capacities.every((capacity, kind) => capacity === 0 || counts[kind] < Infinity);
    const supplied = bounded && totalDemand(capacities, (kind) => (capacities[kind] > 0 ? counts[kind] : 0));
    insist(supplied !== false && supplied < needed, 'The circles of a leaf can hold all the weight that it needs.');

    const leafPlaces = indices.map((index) => places[index]);
    problem.parameters.kinds.forEach(({ radius }, kind) => {
      if (counts[kind] === 0) return;
      budget.spend(100 * rules.length);
      const crowds = crowdingTest(problem, metric, rules, kind);
      const bonuses = rules
        .map((rule, index) => ({ ...boxOfRule(rule), bonus: rule.kinds.includes(kind) ? signed[index] : 0 }))
        .filter(({ bonus }) => bonus !== 0 || crowds);
      const mayLieIn = (cell: Box): boolean => {
        budget.spend(400 * symmetries.length + (crowds ? 20 * rules.length : 0));
        return !crowds?.(cell) && centers.mayLieIn(cell);
      };
      const loading = { metric, places: leafPlaces, weights, bonuses, box: centers.box, mayLieIn };
      const corner = findOverload({ ...loading, reach: metric.reach(radius), capacity: capacities[kind] }, budget);
      if (corner) throw overloaded(radius, corner, origin);
    });
  };
}

export function overloaded(radius: number, corner: number[], origin: number[]): Fault {
  const center = corner.map((value, axis) => value + origin[axis]);
  const message = `A circle of radius ${radius} at ${placeText(center)} holds more weight than the claim allows.`;
  return new Fault('INVALID_PROOF', message, center);
}
