import { Budget, insist } from '../fault.js';
import { sum, type Box, type Point, type Problem } from '../problem.js';
import { boxAround } from '../region.js';
import { chord, longestArc } from '../space.js';
import { checkCapacity, liesApart } from './capacity.js';
import { centersOf, tooClose } from './centers.js';
import { Metric } from '../metric.js';
import { demandOf, exactSum } from './demand.js';
import type { ClaimOf, Fact } from './schema.js';

type Tree = Omit<ClaimOf<'infeasible'>, 'type'>;
type Leaf = Extract<Tree['nodes'][number], { weights: unknown }>;
/** At least or at most `count` centers of these kinds lie in the box; with `isRing`, however the box is turned. */
type Rule = Box & { kinds: number[]; atLeast: boolean; count: number; isRing?: boolean };

const MOST_RULES = 400;

export function checkMix(problem: Problem, claim: ClaimOf<'mix'>): Fact {
  checkTree(problem, claim, claim.counts);
  return { exceeds: claim.counts };
}

/** A kind has no more circles than its limit, nor than the cells too small for two that fill the box of centers. */
export function checkInfeasible(problem: Problem, claim: Tree): Fact {
  const metric = new Metric(problem);
  const { low, high } = centersOf(problem).box;
  const most = problem.parameters.kinds.map(({ limit }, kind) => {
    const side = tooClose(problem, metric, kind, kind) / Math.sqrt(low.length) / (metric.globe ? 111_700 : 1);
    const cells = low.reduce((product, value, axis) => product * Math.ceil((high[axis] - value) / side), 1);
    return side > 0 ? Math.min(limit, cells) : limit;
  });
  checkTree(problem, claim, most);
  return { cost: Infinity };
}

/** Exact, since it only moves coordinates and changes their signs. */
const mirror = (symmetry: number[], point: Point): Point =>
  symmetry.map((axis) => (axis > 0 ? point[axis - 1] : 0 - point[-axis - 1]));

const mirrorBox = <T extends Box>(symmetry: number[], box: T): T => ({
  ...box,
  ...boxAround([mirror(symmetry, box.low), mirror(symmetry, box.high)]),
});

/** That no covering has at most these counts. A count may be Infinity. */
function checkTree(problem: Problem, tree: Tree, counts: number[]): void {
  const { symmetries, origin, nodes } = tree;
  insist(problem.domain.space !== 'globe' || symmetries.length === 0, 'The globe allows no symmetries.');
  const identity = String(origin.map((_, axis) => axis + 1));
  const members = new Set([identity, ...symmetries.map(String)]);
  for (const symmetry of symmetries)
    insist(String(symmetry.map(Math.abs).sort()) === identity, `[${symmetry}] does not name each axis once.`);
  const closed = symmetries.every((a) => symmetries.every((b) => members.has(String(mirror(a, b)))));
  insist(closed, 'The symmetries do not form a group.');

  const budget = new Budget(sum(nodes, (node) => ('weights' in node ? node.weights.length : 1)));
  const checkLeaf = leafChecker(problem, tree, counts, budget);
  const keyOf = ({ kinds, low, high, atLeast, count }: Rule): string => `${kinds} ${low} ${high} ${atLeast} ${count}`;
  const openCases: Rule[][] = [[]];
  for (const node of nodes) {
    const rules = openCases.pop();
    insist(rules !== undefined, 'The tree has nodes after its last case.');
    insist(rules.length <= MOST_RULES, `A case of the tree has more than ${MOST_RULES} rules.`);
    if ('weights' in node) {
      checkLeaf(node, rules);
      continue;
    }
    const { kinds, box, sense, count, mirrors = [], turns } = node;
    budget.spend(1000 + 500 * rules.length * mirrors.length);
    const [low, high, atLeast] = [box.slice(0, origin.length), box.slice(origin.length), sense === 'atLeast'];
    insist(!liesApart({ low, high }, { low, high }), `The box [${box}] is empty.`);
    if (turns) {
      insist(
        isRound(problem, origin) && rules.every(({ isRing }) => isRing),
        'A turn changes the problem or its case.',
      );
      const isOnAxis = atLeast && count === 1 && low[1] < 0 && high[1] > 0 && mirrors.length === 0;
      insist(isOnAxis, 'A split that turns must ask for one center in a box on the x axis, and have no mirrors.');
    }
    const opposite = { kinds, low, high, atLeast: !atLeast, count: count + (atLeast ? -1 : 1), isRing: turns };
    const images = mirrors.map((index) => {
      insist(index < symmetries.length, `The tree has no symmetry ${index}.`);
      const keys = new Set(rules.map(keyOf));
      const keeps = rules.every((rule) => keys.has(keyOf(mirrorBox(symmetries[index], rule))));
      insist(keeps, `The mirror [${symmetries[index]}] changes the rules of its case.`);
      return mirrorBox(symmetries[index], opposite);
    });
    openCases.push([...rules, opposite, ...images], [...rules, { kinds, low, high, atLeast, count }]);
  }
  insist(openCases.length === 0, 'The tree leaves a case unrefuted.');
}

/** Whether every turn about the origin keeps the whole problem. */
function isRound({ domain: { space, shape }, parameters }: Problem, origin: Point): boolean {
  const { zones, existing, forbidden, sites, within } = parameters;
  const isPlain = zones.length + existing.length + forbidden.length === 0 && !sites && !within;
  return isPlain && space === 'plane' && shape.type === 'disc' && origin.every((value) => value === 0);
}

/** Whether all of a cell is at distances from the origin that a ring's box spans along the x axis. */
function liesInRing({ low, high }: Box, ring: Rule, margin: number): boolean {
  const nearest = Math.hypot(Math.max(low[0], -high[0], 0), Math.max(low[1], -high[1], 0));
  const farthest = Math.hypot(Math.max(-low[0], high[0]), Math.max(-low[1], high[1]));
  return nearest > ring.low[0] + margin && farthest < ring.high[0] - margin;
}

function leafChecker(
  problem: Problem,
  tree: Tree,
  counts: number[],
  budget: Budget,
): (leaf: Leaf, rules: Rule[]) => void {
  const { origin, symmetries, points } = tree;
  const [metric, centers] = [new Metric(problem, origin), centersOf(problem, origin)];
  // A point needs only what all its images need, and a center is allowed if any image is. What the leaves refute is
  // therefore symmetric, and every true covering solves it, even if the problem itself has no symmetry at all.
  const imagesOf = (cell: Box): Box[] => symmetries.map((symmetry) => mirrorBox(symmetry, cell));
  const box = boxAround([centers.box, ...imagesOf(centers.box)].flatMap(({ low, high }) => [low, high]));
  const demands = points.map((point) => {
    const relative = point.map((value, axis) => value - origin[axis]);
    const images = symmetries.map((symmetry) => mirror(symmetry, relative).map((value, axis) => value + origin[axis]));
    return Math.min(...[point, ...images].map((image) => demandOf(problem)(image, budget)));
  });

  return ({ steps, weights, multipliers, capacities }, rules) => {
    let last = 0;
    const indices = steps.map((step) => (last += step));
    insist(indices.length === weights.length, 'A leaf does not have one weight for each point.');
    insist((indices.at(-1) ?? -1) < points.length, 'A leaf names a point that the tree does not have.');
    insist(multipliers.length === rules.length, 'A leaf does not have one multiplier for each rule.');
    const signed = rules.map((rule, index) => (rule.atLeast ? 1 : -1) * multipliers[index]);
    const needed = exactSum(weights, (at) => demands[indices[at]]) + exactSum(signed, (at) => rules[at].count);
    const bounded = capacities.every((capacity, kind) => capacity === 0 || counts[kind] < Infinity);
    const fallsShort = bounded && exactSum(capacities, (kind) => (capacities[kind] > 0 ? counts[kind] : 0)) < needed;
    insist(fallsShort, 'The circles of a leaf can hold all the weight that it needs.');

    const places = indices.map((index) => metric.place(points[index]));
    problem.parameters.kinds.forEach(({ radius }, kind) => {
      if (counts[kind] === 0) return;
      budget.spend(100 * rules.length);
      const crowds = crowdingTest(problem, metric, rules, kind);
      const rings = rules.filter(({ isRing, kinds }) => isRing && kinds.includes(kind));
      const bonuses = rules
        .map(({ low, high, kinds }, index) => ({ low, high, bonus: kinds.includes(kind) ? signed[index] : 0 }))
        .filter(({ bonus }) => bonus !== 0 || crowds);
      const mayLieIn = (cell: Box): boolean => {
        budget.spend(400 * symmetries.length + 20 * (crowds ? rules.length : rings.length));
        if (crowds?.(cell) || rings.some((ring) => liesInRing(cell, ring, 4 * metric.rounding))) return false;
        return centers.mayLieIn(cell, kind) || imagesOf(cell).some((image) => centers.mayLieIn(image, kind));
      };
      checkCapacity(
        { metric, places, weights, bonuses, radius, capacity: capacities[kind], box, mayLieIn },
        budget,
        origin,
      );
    });
  };
}

/** Tests whether each center in a cell would be too close to another that a rule demands. Null where none can be. */
function crowdingTest(problem: Problem, metric: Metric, rules: Rule[], kind: number): ((cell: Box) => boolean) | null {
  const occupied = rules
    .map((rule) => ({ rule, limit: Math.min(...rule.kinds.map((other) => tooClose(problem, metric, kind, other))) }))
    .filter(({ rule, limit }) => rule.atLeast && rule.count > 0 && limit > 0);
  function farthest(a: Box, b: Box): number {
    if (!metric.globe)
      return Math.hypot(...a.low.map((low, axis) => Math.max(b.high[axis] - low, a.high[axis] - b.low[axis])));
    const [first, second] = [metric.enclose(a), metric.enclose(b)];
    return longestArc(chord(first, second)) + first.radius + second.radius;
  }
  // The one center that a rule demands may be the very center under test.
  const isOther = (rule: Rule, cell: Box): boolean =>
    rule.count > 1 || !rule.kinds.includes(kind) || liesApart(cell, rule);
  if (occupied.length === 0) return null;
  return (cell) => occupied.some(({ rule, limit }) => isOther(rule, cell) && farthest(cell, rule) < limit);
}
