import { insist } from '../core/fault.js';
import { checkForm } from '../core/form.js';
import type { Problem } from '../core/problem.js';
import { AGREEMENT, checkFigure, checkFigures, within } from '../core/result.js';
import type { Covering, Figure, Figures, Proof, Statement } from '../core/result.js';
import { hasWholeWeights } from './claims/quest.js';
import { checkPartCertificate } from './claims/table.js';
import { coveredBy, type Aids } from './covered.js';
import { checkMeasure } from './demand.js';
import { checkPlan } from './plan.js';

/** Bounds allow for the tolerance, and measured lengths and areas do not, so the two never meet more closely. */
const CLOSED_COVERAGE_GAP = 1e-8;
/** Gaps are taken between what stays uncovered, so this share of the measure is lost in them. */
const GAP_ROUNDING = 2 * Number.EPSILON;

type Plan = Omit<Covering, 'nodes'> & { covers: string; covered?: Figure; uncovered?: Figure; added?: Figure };
type Coverage = Partial<Proof> & { covered?: Figure; share?: Figure; bound?: Figure; added?: Figure; stacked?: Figure };
type Found = Figures & { covered: number };

/** What a result states of a problem that asks for less than all. */
export interface PartialStatement extends Omit<Statement, 'question' | 'solution' | 'others'> {
  solution?: Plan | null;
  coverage?: Coverage | null;
  curve?: { points: (Coverage & { circles: number; cost?: Figure; solution?: Plan | null })[] } | null;
  grid?: unknown;
}

/** Returns only if all that such a result states is true, but for bounds whose evidence is not a certificate. */
export function checkPartialResult(problem: Problem, stated: PartialStatement, aids: Aids): void {
  checkForm(aids.relaxed(problem));
  checkMeasure(problem.domain);
  checkFigure('measure', stated.measure, problem.domain.measure);
  for (const name of ['inverse', 'grid', 'openMixes'] as const) checkFigure(name, stated[name], null);
  const found = checkAnswer(problem, stated.solution, stated.coverage ?? {}, aids);
  (problem.parameters.share === undefined ? checkMostCoverage : checkLeastCostForShare)(problem, stated, found, aids);
  if (!stated.curve) return;
  checkFigure("The curve's length", stated.curve.points.length, problem.parameters.circles ?? null);
  stated.curve.points.forEach((point, i) =>
    within(`Point ${i + 1} of the curve`, () => {
      checkFigure('circles', point.circles, i + 1);
      const step = { ...problem, parameters: { ...problem.parameters, circles: i + 1 } };
      const plan = checkAnswer(step, point.solution, point, aids);
      checkFigure('cost', point.cost, plan?.cost ?? 0);
      checkMost(step, point, plan, aids);
    }),
  );
}

function checkAnswer(problem: Problem, plan: Plan | null | undefined, coverage: Coverage, aids: Aids): Found | null {
  const { measure } = problem.domain;
  const { placed, covered } = plan ? checkPlan(problem, plan.circles, aids) : { placed: [], covered: 0 };
  function checkAtMost(name: string, stated: Figure | undefined, actual: number | null, unit = 1): void {
    const isAbove = actual !== null && (stated ?? 0) > (actual + leewayOf(problem)) / unit;
    insist(!isAbove, `${name} is given as ${stated}, but is ${actual! / unit}.`, 'WRONG_FIGURE');
    checkFigure(name, stated, actual && actual / unit, measure / unit);
  }
  checkAtMost('coverage.covered', coverage.covered, covered);
  checkAtMost('coverage.share', coverage.share, covered, measure);
  const places = placed.map(({ center }) => center.join()).sort();
  checkFigure('coverage.stacked', coverage.stacked, new Set(places.filter((place, i) => place === places[i - 1])).size);
  const statesAdded = plan && (coverage.added ?? plan.added) != null;
  const added = statesAdded ? Math.max(0, covered - coveredBy(problem, [], aids)) : null;
  checkAtMost('coverage.added', coverage.added, added);
  if (!plan) return null;
  checkFigure('solution.covers', plan.covers, 'PART');
  checkAtMost('solution.covered', plan.covered, covered);
  const isBelow = (plan.uncovered ?? measure) < measure - covered - leewayOf(problem);
  insist(!isBelow, `solution.uncovered is given as ${plan.uncovered}, but is ${measure - covered}.`, 'WRONG_FIGURE');
  checkFigure('solution.uncovered', plan.uncovered, measure - covered, measure);
  checkAtMost('solution.added', plan.added, added);
  return { ...checkFigures(problem, plan, placed, 'solution'), covered };
}

/** Weights add up alike everywhere. Lengths and areas rest on sines, whose last digits may differ between machines. */
function leewayOf({ domain: { shape, measure } }: Problem): number {
  return shape.type === 'points' ? 0 : 1e-14 * measure;
}

function checkMostCoverage(problem: Problem, stated: PartialStatement, found: Found | null, aids: Aids): void {
  for (const name of ['bound', 'infeasibility', 'densityGap'] as const) checkFigure(name, stated[name], null);
  const { shape, measure } = problem.domain;
  const most = checkMost(problem, stated.coverage ?? {}, found, aids);
  const gap = found && Math.max(0, most - found.covered);
  const mayBeClosed =
    gap !== null &&
    gap <= CLOSED_COVERAGE_GAP * most + GAP_ROUNDING * measure &&
    !(shape.type === 'points' && hasWholeWeights(shape) && gap >= 1);
  const isClosed = mayBeClosed && (stated.outcome !== 'FEASIBLE' || gap === 0);
  checkFigure('outcome', stated.outcome, gap === null ? 'UNKNOWN' : isClosed ? 'OPTIMAL' : 'FEASIBLE');
  const scale = isClosed ? 1 : 1 + (GAP_ROUNDING * measure) / most / AGREEMENT;
  checkFigure('relativeGap', stated.relativeGap, isClosed ? 0 : gap && gap / most, scale);
}

/** Returns the most that a plan is said to cover, on evidence that counts. */
function checkMost(
  problem: Problem,
  { bound, evidence, certificate }: Coverage,
  found: Found | null,
  aids: Aids,
): number {
  const { measure } = problem.domain;
  if (bound == null) return measure;
  const isBelow = bound < (found?.covered ?? 0) - leewayOf(problem);
  insist(!isBelow, `The bound ${bound} lies below the ${found?.covered} that the plan covers.`, 'WRONG_FIGURE');
  insist(evidence != null, 'The bound on the coverage names no evidence.', 'WRONG_FIGURE');
  if (evidence !== 'CERTIFICATE') return evidence === 'SOLVER' ? bound : measure;
  checkPartCertificate(aids.relaxed(problem), claimsOf(certificate), { covered: bound < measure ? bound : Infinity });
  return bound;
}

function checkLeastCostForShare(problem: Problem, stated: PartialStatement, found: Found | null, aids: Aids): void {
  const { infeasibility, bound, coverage } = stated;
  const { priced } = problem.parameters;
  checkFigure('coverage.bound', coverage?.bound, null);
  checkFigure('infeasibility.point', infeasibility?.point, null);
  if (bound) checkFigure('bound.density', bound.density, priced ? null : bound.cost / problem.domain.measure);
  const proofs = [...(bound ? [bound] : []), ...(infeasibility ? [{ ...infeasibility, cost: Infinity }] : [])];
  for (const { cost, evidence, certificate } of proofs) {
    const isAbove = found !== null && cost > found.cost * (1 + AGREEMENT);
    insist(!isAbove, `The bound ${cost} lies above the cost ${found?.cost} of the plan.`, 'WRONG_FIGURE');
    if (evidence === 'CERTIFICATE') checkPartCertificate(aids.relaxed(problem), claimsOf(certificate), { cost });
  }
  const least = proofs.findLast(({ evidence }) => evidence !== 'UNCHECKED')?.cost ?? null;
  let gap = found && least !== null ? (found.cost - least) / found.cost : null;
  if (gap !== null && !(gap >= AGREEMENT)) gap = 0;
  const outcome = found ? (gap === 0 ? 'OPTIMAL' : 'FEASIBLE') : least === Infinity ? 'INFEASIBLE' : 'UNKNOWN';
  checkFigure('outcome', stated.outcome, outcome);
  checkFigure('densityGap', stated.densityGap, gap === null || priced ? null : gap * found!.density, found?.density);
  checkFigure('relativeGap', stated.relativeGap, gap, 1);
}

/** A certificate may be any JSON. */
function claimsOf(certificate: unknown): unknown[] {
  const { version, claims } = Object(certificate);
  const fault = 'The evidence is CERTIFICATE, but there is no certificate of version 1 with its claims.';
  insist(version === 1 && Array.isArray(claims), fault);
  return claims;
}
