import { OpenMixes } from './bound.js';
import type { Fact } from './claims/schema.js';
import { checkClaim } from './claims/table.js';
import { checkDepth, checkNodes, reachesOf, type Guides } from './covering/depth.js';
import { checkRules, type Placed } from './covering/rules.js';
import { Fault, insist } from './fault.js';
import { checkForm } from './form.js';
import { isPartial, sum, type Circle, type Point, type Problem } from './problem.js';
import { circleMeasure } from './space.js';

/** A relative gap under this is closed, and stated figures may be off by this share. */
export const AGREEMENT = 1e-9;

/** A figure that is left out claims nothing. */
export type Figure = number | null;

export interface Covering {
  circles: (Circle & { name?: string | null; price?: Figure })[];
  /** The points that the circles are said to cover; null for the whole domain. */
  nodes: Point[] | null;
  counts?: number[] | null;
  density?: Figure;
  cost?: Figure;
}

export type Proof = { evidence: 'CERTIFICATE' | 'SOLVER' | 'UNCHECKED'; certificate?: unknown };

/** What a result states. */
export interface Statement {
  question: keyof typeof QUESTIONS;
  outcome?: string | null;
  measure?: Figure;
  solution: Covering | null;
  /** Further coverings, by their places in the result. */
  others: Record<string, Covering>;
  bound?: (Proof & { cost: number; density?: Figure }) | null;
  infeasibility?: (Proof & { point?: Point | null }) | null;
  densityGap?: Figure;
  relativeGap?: Figure;
  openMixes?: number[][] | null;
  inverse?: { radii: number[]; counts: number[]; scale?: Figure; lowerScale?: Figure; certificate?: unknown } | null;
}

export type Figures = { counts: number[]; density: number; cost: number };

/** What each question adds to a result, rechecked. A question that is missing here does not compile. */
const QUESTIONS = { leastCost: checkLeastCost, leastRadius: checkLeastRadius };

/** Returns only if all that a result states is true, but for bounds whose evidence is not a certificate. */
export function checkResult(problem: Problem, stated: Statement, guides: Guides): void {
  checkForm(problem);
  insist(!isPartial(problem), 'It states a full covering, and asks for less than all.', 'WRONG_FIGURE');
  const solution = stated.solution && checkCovering(problem, stated.solution, 'solution', guides);
  for (const [name, other] of Object.entries(stated.others))
    within(name, () => checkCovering(problem, other, name, guides));
  checkFigure('measure', stated.measure, problem.domain.measure);
  insist(!stated.inverse || stated.question === 'leastRadius', 'It states two questions.', 'WRONG_FIGURE');
  QUESTIONS[stated.question](problem, stated, solution);
}

function checkLeastCost(problem: Problem, stated: Statement, solution: Figures | null): void {
  const { infeasibility, bound } = stated;
  const { priced } = problem.parameters;
  const { measure } = problem.domain;
  const whole = stated.solution?.nodes ? null : solution;
  if (bound) {
    const above = whole !== null && bound.cost > whole.cost * (1 + AGREEMENT);
    insist(!above, `The bound ${bound.cost} lies above the cost ${whole?.cost} of the covering.`, 'WRONG_FIGURE');
    checkFigure('bound.density', bound.density, priced ? null : bound.cost / measure);
  }
  const open = checkProof(problem, bound, bound?.cost ?? 0);
  insist(!infeasibility || !whole, 'The result holds a covering, and says that none exists.', 'WRONG_FIGURE');
  if (infeasibility?.point) checkClaim(problem, { type: 'unreachable', point: infeasibility.point });
  checkProof(problem, infeasibility, Infinity);

  const proof = infeasibility ? { ...infeasibility, cost: Infinity } : bound;
  const least = proof && proof.evidence !== 'UNCHECKED' ? proof.cost : null;
  let gap = whole && least !== null ? (whole.cost - least) / whole.cost : null;
  if (gap !== null && !(gap >= AGREEMENT)) gap = 0;
  const outcome = whole ? (gap === 0 ? 'OPTIMAL' : 'FEASIBLE') : least === Infinity ? 'INFEASIBLE' : 'UNKNOWN';
  checkFigure('outcome', stated.outcome, outcome);
  checkFigure('densityGap', stated.densityGap, gap === null || priced ? null : gap * whole!.density, whole?.density);
  checkFigure('relativeGap', stated.relativeGap, gap, 1);
  if (stated.openMixes) open.checkList(stated.openMixes, whole?.cost ?? Infinity, bound?.evidence === 'CERTIFICATE');
}

/** Its bound and gap are those of least cost at the scaled radii. */
function checkLeastRadius(problem: Problem, stated: Statement, solution: Figures | null): void {
  const { inverse } = stated;
  checkLeastCost(problem, stated, solution);
  if (!inverse) return;
  const isWhole = [inverse.radii, inverse.counts].every((list) => list.length === problem.parameters.kinds.length);
  insist(isWhole, 'inverse does not have one radius and one count for each kind.', 'WRONG_FIGURE');
  const kinds = problem.parameters.kinds.map(({ radius }, kind) => {
    const [asked, limit] = [inverse.radii[kind], inverse.counts[kind]];
    const isInRange = [asked, asked * (inverse.lowerScale ?? 1)].every((length) => length >= 1e-50 && length <= 1e50);
    insist(isInRange, 'inverse has a radius outside 1e-50 to 1e50, as asked or at lowerScale.', 'WRONG_FIGURE');
    const fault = `The covering has more circles of radius ${radius} than inverse.counts allows.`;
    insist((solution?.counts[kind] ?? 0) <= limit && Number.isSafeInteger(limit), fault, 'WRONG_FIGURE');
    checkFigure('inverse.scale', inverse.scale ?? (solution ? null : 1), radius / asked);
    return { radius: asked * inverse.lowerScale!, cost: asked, limit };
  });
  const isReached = inverse.scale == null || stated.solution?.nodes === null;
  insist(isReached, 'inverse.scale is given, and no covering of the domain reaches it.', 'WRONG_FIGURE');
  // Only if larger circles can stand wherever smaller ones do, does one scale refute all below it.
  const isFree = problem.parameters.sites?.every((site) => site.maxRadius === undefined) ?? true;
  insist(isFree, 'inverse scales the radii, and a site has a largest radius.', 'WRONG_FIGURE');
  const isOrdered = inverse.radii.every((radius, kind) => kind === 0 || radius < inverse.radii[kind - 1]);
  insist(isOrdered, 'inverse.radii are not in falling order.', 'WRONG_FIGURE');
  const lower = { ...problem, parameters: { ...problem.parameters, kinds } };
  if (inverse.lowerScale != null) checkProof(lower, { ...inverse, evidence: 'CERTIFICATE' }, Infinity);
}

function checkCovering(problem: Problem, stated: Covering, name: string, guides: Guides): Figures {
  const placed = checkRules(problem, stated.circles);
  if (stated.nodes) checkNodes(problem, reachesOf(problem, placed), stated.nodes);
  else checkDepth(problem, reachesOf(problem, placed), guides);
  return checkFigures(problem, stated, placed, name);
}

export function checkFigures(problem: Problem, stated: Partial<Covering>, placed: Placed[], name: string): Figures {
  const { kinds, priced, sites } = problem.parameters;
  placed.forEach(({ kind, site }, i) => {
    const circle = stated.circles![i];
    checkFigure(`A circle's price in ${name}`, circle.price, priced ? kinds[kind].cost + (site?.price ?? 0) : null);
    if (sites) checkFigure(`A circle's name in ${name}`, circle.name, site?.name ?? null);
  });
  const counts = kinds.map((_, kind) => sum(placed, (circle) => Number(circle.kind === kind)));
  const size = sum(kinds, ({ radius }, kind) => counts[kind] * circleMeasure(problem.domain.space, radius));
  const cost = sum(kinds, (kind, index) => counts[index] * kind.cost) + sum(placed, ({ site }) => site?.price ?? 0);
  const figures = { counts, density: size / problem.domain.measure, cost };
  for (const key of ['counts', 'density', 'cost'] as const) checkFigure(`${name}.${key}`, stated[key], figures[key]);
  return figures;
}

/** Checks every claim of a certificate, which may be any JSON, and that together they prove `cost`. */
function checkProof(problem: Problem, proof: Proof | null | undefined, cost: number): OpenMixes {
  if (proof?.evidence !== 'CERTIFICATE') return new OpenMixes(problem, []);
  const { version, claims } = Object(proof.certificate);
  insist(
    version === 1 && Array.isArray(claims),
    'The evidence is CERTIFICATE, but there is no certificate of version 1 with its claims.',
  );
  return checkCertificate(problem, claims, cost, (claim) => checkClaim(problem, claim));
}

export function checkCertificate(
  problem: Problem,
  claims: unknown[],
  cost: number,
  check: (claim: unknown) => Fact,
): OpenMixes {
  insist(claims.length <= 50_000, 'The certificate has more than 50,000 claims.');
  const facts = claims.map((claim, i) => within(`Claim ${i + 1} of the certificate`, () => check(claim)));
  const open = new OpenMixes(problem, facts);
  open.checkCost(cost);
  return open;
}

/** `scale` is the size against which rounding is judged. */
export function checkFigure(name: string, stated: unknown, actual: unknown, scale = 0): void {
  if (stated === undefined || stated === actual) return;
  const [given, truth] = [JSON.stringify(stated), JSON.stringify(actual)];
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= AGREEMENT * Math.max(scale, Math.abs(b));
  const same = typeof stated === 'number' && typeof actual === 'number' ? isNear(stated, actual) : given === truth;
  insist(same, `${name} is given as ${given}, but is ${truth}.`, 'WRONG_FIGURE');
}

export function within<T>(part: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof Fault ? new Fault(error.code, `${part}: ${error.message}`, error.point) : error;
  }
}
