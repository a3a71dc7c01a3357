import { insist } from '../../core/fault.js';
import type { Problem } from '../../core/problem.js';
import { candidatesAtSites, candidatesOfGroups, runningSums, type Candidates } from './candidates.js';
import { hasWholeWeights, insistBelow, type Quest } from './quest.js';
import type { PartialClaimOf } from './schema.js';

/** Stored claims depend on these: they may only ever rise. Work counts entries, of some nanoseconds each. */
const MOST_DEPTH = 400;
const MOST_WORK = 5e9;
const MOST_BYTES = 2 ** 30;

type Weighing = Extract<PartialClaimOf<'choices'>['nodes'][number], { steps: number[] }>;

/** How often each candidate may be taken, and for each row 1 if it is covered, -1 if it is not, and 0 if either. */
type Case = { lower: Int32Array; upper: Int32Array; covered: Int8Array };

/** The forks part all choices of candidates into cases, and multipliers show that none covers what is wanted. */
export function checkChoices(problem: Problem, claim: PartialClaimOf<'choices'>, quest: Quest): void {
  const model = claim.groups
    ? candidatesOfGroups(problem, claim.step, claim.groups)
    : candidatesAtSites(problem, claim.step);
  const { candidates, rows, rivalsOf } = model;
  const multipliers = new Float64Array(rows.length);
  let [next, work] = [0, 0];
  const spend = (entries: number): void =>
    insist((work += entries) <= MOST_WORK, 'The tree takes too long to check.', 'UNDECIDED');
  const entries = rows.reduce((count, { holders }) => count + holders.length + 4, 4 * candidates.length);

  /** A case that is null has no choice left in it, so its nodes are only read. */
  function visit(own: Case | null, depth: number): void {
    const node = claim.nodes[next++];
    insist(node !== undefined && depth <= MOST_DEPTH, 'The tree leaves a case open, or is too deep.');
    if (own?.lower.some((least, candidate) => least > own!.upper[candidate])) own = null;
    spend(entries);
    if ('steps' in node) {
      const changed = runningSums(node.steps);
      insist(
        changed.length === node.values.length && changed.every((row) => row < rows.length),
        'A multiplier has no row.',
      );
      changed.forEach((row, at) => (multipliers[row] = node.values[at]));
      if (!own) return node.narrows ? visit(null, depth + 1) : undefined;
      const { bound, gains } = weigh(problem, model, quest, own, multipliers, node);
      if (!node.narrows) return insistBelow(bound, quest);
      return visit(bound < quest.wanted ? null : narrowed(own, gains, bound - quest.wanted), depth + 1);
    }
    insist('row' in node ? node.row < rows.length : node.candidate < candidates.length, 'A fork names nothing.');
    const bytes = depth * (8 * candidates.length + rows.length);
    insist(bytes <= MOST_BYTES, 'The tree is too deep for so many candidates.', 'UNDECIDED');
    const first = own && { lower: own.lower.slice(), upper: own.upper.slice(), covered: own.covered.slice() };
    if (first && own && 'row' in node) {
      [first.covered[node.row], own.covered[node.row]] = [1, -1];
      if (rows[node.row].need === 1) for (const holder of rows[node.row].holders) own.upper[holder] = 0;
    } else if (first && own && 'candidate' in node) {
      const { candidate, count } = node;
      first.lower[candidate] = Math.max(first.lower[candidate], count + 1);
      own.upper[candidate] = Math.min(own.upper[candidate], count);
      for (const rival of rivalsOf?.(candidate) ?? []) first.upper[rival] = 0;
    }
    visit(first, depth + 1);
    visit(own, depth + 1);
  }

  const upper = copiesLeft(model, claim.replaced, spend);
  visit({ lower: new Int32Array(upper.length), upper, covered: new Int8Array(rows.length) }, 0);
  insist(next === claim.nodes.length, 'The tree has nodes left over.');
}

/**
 * No choice in the case covers more than `bound`, less each candidate's gain for every copy by which it is off the
 * better end of its range. Every sum is pushed to the safe side by more than its rounding.
 */
function weigh(
  { domain: { shape, measure }, parameters: { kinds } }: Problem,
  { candidates, rows, granted, spotCount }: Candidates,
  quest: Quest,
  { lower, upper, covered }: Case,
  multipliers: Float64Array,
  { prices }: Weighing,
): { bound: number; gains: Float64Array } {
  const terms = shape.type === 'points' && hasWholeWeights(shape) && measure < 2 ** 52 ? rows.length : spotCount;
  const error = (terms + candidates.length + 64) * Number.EPSILON;
  const capacities = [quest.circles, quest.budget, ...kinds.map(({ limit }) => limit)];
  let plus = prices.reduce((sum, price, slot) => (price > 0 ? sum + price * capacities[slot] : sum), granted);
  let minus = 0;
  const gains = new Float64Array(candidates.length);
  rows.forEach(({ weight, need, holders }, row) => {
    const multiplier = multipliers[row];
    if (multiplier > 0) for (let at = 0; at < holders.length; at++) gains[holders[at]] += multiplier;
    const rest = weight * (1 + error) - need * multiplier * (1 - error);
    if (rest > 0 && covered[row] >= 0) plus += rest;
    if (rest < 0 && covered[row] > 0) minus -= rest;
  });
  candidates.forEach(({ kind, cost }, candidate) => {
    const charge = prices[0] + prices[1] * cost + prices[2 + kind];
    const gain = (gains[candidate] = gains[candidate] * (1 + error) - charge * (1 - error));
    if (gain > 0) plus += gain * upper[candidate];
    else minus -= gain * lower[candidate];
  });
  const bound = plus * (1 + error) - minus * (1 - error);
  insist(Number.isFinite(bound), 'A price is set on something that has no limit, or the multipliers overflow.');
  return { bound, gains };
}

/** Without the counts that alone lose more than there is room for. */
function narrowed(own: Case, gains: Float64Array, room: number): Case {
  const { lower, upper } = own;
  gains.forEach((gain, candidate) => {
    const span = Math.floor((room * (1 + 1e-14)) / Math.abs(gain));
    if (!(span < upper[candidate] - lower[candidate])) return;
    if (gain > 0) lower[candidate] = upper[candidate] - span;
    else upper[candidate] = lower[candidate] + span;
  });
  return own;
}

/** A candidate may be left out for another of its kind, no dearer, that is still there and holds all its rows. */
function copiesLeft(
  { candidates, rows, rivalsOf }: Candidates,
  replaced: number[],
  spend: (entries: number) => void,
): Int32Array {
  const copies = Int32Array.from(candidates, (candidate) => candidate.copies);
  if (replaced.length === 0) return copies;
  insist(rivalsOf === null, 'With a separation, no candidate can stand in for another.');
  const standIns = new Int32Array(copies.length).fill(-1);
  for (let at = 0; at < replaced.length; at += 2) {
    const [gone, kept] = [replaced[at], replaced[at + 1]];
    const [a, b] = [candidates[gone], candidates[kept]];
    const serves = a && b && a !== b && a.kind === b.kind && b.cost <= a.cost && copies[gone] > 0 && copies[kept] > 0;
    insist(serves, `Candidate ${kept} cannot stand in for ${gone}.`);
    [copies[gone], standIns[gone]] = [0, kept];
  }
  const lastRow = new Int32Array(copies.length).fill(-1);
  rows.forEach(({ holders }, row) => {
    spend(2 * holders.length);
    for (const holder of holders) lastRow[holder] = row;
    const lost = holders.find((holder) => standIns[holder] >= 0 && lastRow[standIns[holder]] !== row);
    insist(lost === undefined, `Candidate ${lost} holds a row that its stand-in does not.`);
  });
  return copies;
}
