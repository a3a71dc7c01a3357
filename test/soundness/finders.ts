import { destination } from '../../src/geometry/ellipsoid.js';
import { geometryOf, hasInterior } from '../../src/geometry/shapes/geometry-of.js';
import { isFlat, spaceOf } from '../../src/geometry/space.js';
import { isCurved } from '../../src/problem/stand-ins.js';
import { hexagonClaims } from '../../src/solver/engines/hexagon/engine.js';
import { placingEngine } from '../../src/solver/engines/placing/engine.js';
import { CostBound } from '../../src/solver/engines/proof/cost-bound.js';
import { proofEngine } from '../../src/solver/engines/proof/engine.js';
import { findUnreachable } from '../../src/solver/engines/proof/find-unreachable.js';
import { programSetupOf, thinnedForTrees } from '../../src/solver/engines/proof/program/program-setup.js';
import { solidInequalities } from '../../src/solver/engines/proof/solid/inequalities.js';
import { offerLattice } from '../../src/solver/engines/proof/solid/lattice-claims.js';
import { refuteByAssignment } from '../../src/solver/engines/proof/solid/prove-solid.js';
import { mostCounts } from '../../src/solver/engines/proof/tree/most-counts.js';
import { TreeSearch } from '../../src/solver/engines/proof/tree/tree-search.js';
import { sitesClaim } from '../../src/solver/engines/sites/sites-claim.js';
import { areaClaim } from '../../src/solver/kernels/loads/area-claim.js';
import { demandOf } from '../../src/solver/kernels/loads/demand.js';
import { engineContext } from '../../src/solver/search/engine-context.js';
import { Findings } from '../../src/solver/search/findings.js';
import { insideWithin } from '../../src/solver/search/inside-within.js';
import { onPolygons } from '../../src/solver/search/on-polygons.js';

// Each finder takes a problem, a solution, dice and the problem in which that was planted, and returns claims that it holds to be true.

/** Corners, and points of the domain that the planted circles hold by less than their tolerance. */
export function tellingPoints(problem, { circles }, { random, pick }) {
  const { space, shape } = problem.domain;
  const onRim = ({ center, radius }) => {
    const reach = radius * (1 + 0.9e-9);
    if (space === 'globe') return destination(center, 360 * random(), reach);
    const way = center.map(() => random() - 0.5);
    return center.map((value, axis) => value + (reach * way[axis]) / Math.hypot(...way));
  };
  const corners = geometryOf(shape).corners();
  const tried = Array.from({ length: 16 }, (_, i) =>
    circles.length > 0 && (i % 2 === 0 || corners.length === 0) ? onRim(pick(circles)) : pick(corners),
  );
  return tried.filter((point) => point && spaceOf(space).contains(shape, point) && demandOf(problem)(point) !== null);
}

/** Where the demand is uneven, the claim takes some 30,000 cells to find and as many to check. */
function area(problem, _, dice, planted) {
  const { existing, zones } = planted.parameters;
  return existing.length + zones.length === 0 || dice.chance(0.03) ? [areaClaim(problem)] : [];
}

function hexagons(problem) {
  const claims = [];
  Array.from(hexagonClaims(problem, (claim) => claims.push(claim) > 0));
  return claims;
}

function sites(problem, solution, dice) {
  const points = problem.parameters.sites ? tellingPoints(problem, solution, dice) : [];
  const claim = points.length > 0 && sitesClaim(problem, points, points.map(dice.random));
  return claim ? [claim] : [];
}

function inequalities(problem) {
  const steps = solidInequalities(problem);
  for (let step; ;) if ((step = steps.next()).done) return step.value;
}

function solids(problem, solution, ...rest) {
  function* engine(context) {
    yield* offerLattice(context, (claim) => claim.demand > 0);
    yield* refuteByAssignment(context);
  }
  return isFlat(problem.domain.space) ? [] : claimsOf(engine, 150, problem, solution, ...rest);
}

const proofs =
  (most, fewest) =>
  (problem, solution, ...rest) =>
    solution.circles.length > 9 ||
    solution.circles.length < fewest ||
    problem.parameters.sites ||
    spaceOf(problem.domain.space).dimension > 4
      ? []
      : claimsOf(insideWithin(proofEngine), most, problem, solution, ...rest);

/** A tree at once, where the engine would first try weights: for the planted mix, less one circle if it does cover. Where a harder problem allows few circles, against all. */
const trees = (most) => (problem, solution, dice, planted) => {
  const { circles } = solution;
  if (circles.length < 2 || circles.length > 6 || problem.parameters.sites) return [];
  if (spaceOf(problem.domain.space).dimension > (dice.chance(0.2) ? 3 : 2)) return [];
  const spared = problem === planted ? solution.counts.findLastIndex((count) => count > 0) : -1;
  const allowed = mostCounts(problem);
  const isAll = problem !== planted && allowed.reduce((sum, count) => sum + count) <= 12;
  const counts = isAll ? allowed : solution.counts.map((count, kind) => count - Number(kind === spared));
  function* engine(context) {
    const full = yield* programSetupOf(context.problem, { mirrored: true });
    if (!full) return;
    const setup = thinnedForTrees(full);
    const { relaxation } = new CostBound(context, setup);
    yield* relaxation.solve(0.1);
    yield* new TreeSearch({ ...context, counts }, setup, relaxation.iterate).run();
  }
  const claims = claimsOf(insideWithin(engine), most, problem, solution, dice, planted);
  return claims.map(({ counts, ...tree }) => (isAll ? { ...tree, type: 'infeasible' } : { ...tree, counts }));
};

/** Only a harder problem has a point out of reach. */
function unreachable(problem, solution, dice, planted) {
  return problem === planted ? [] : claimsOf(insideWithin(findUnreachable), 2, problem, solution, dice, planted);
}

/** An engine, for so much work. Where it is told of no covering, it also tries to refute the planted mix. */
function claimsOf(engine, most, problem, solution, dice, planted) {
  const request = requestOf(problem, dice);
  const findings = new Findings(request);
  if (problem === planted && dice.chance(0.9)) findings.add({ type: 'covering', solution });
  return drive(engine, most, request, findings);
}

export function requestOf(problem, dice, question = { type: 'leastCost' }) {
  const options = { method: 'AUTO', goal: 'BOUND', seed: Math.floor(1e9 * dice.random()) };
  return { problem, options, question, warnings: [] };
}

/** Adds to the findings what an engine finds in so much work, and returns its claims. */
export function drive(engine, most, request, findings) {
  const claims = [];
  const publish = (finding) =>
    finding.type === 'step'
      ? findings.add(finding)
      : finding.type === 'claim' && findings.add(finding) && claims.push(finding.claim);
  const budget = { secondsLeft: Infinity, spent: 0 };
  const services = { request, lane: 0, lanes: 1, budget, findings, publish, takeNotes: () => [] };
  const context = engineContext('proof', services);
  for (const work of engine(isCurved(request.problem) ? onPolygons('proof', context) : context)) {
    budget.spent += Math.max(work, 0.01) / most;
    if (budget.spent >= 1 || findings.settled) break;
  }
  return claims;
}

/** `share` is the share of the problems that each gets, by what it costs. Unless it `takes` others, of areas and volumes. */
export const FINDERS = [
  { name: 'area', share: 0.5, find: area },
  { name: 'hexagons', share: 0.1, find: hexagons },
  { name: 'sites', share: 1, find: sites, takes: () => true },
  { name: 'inequalities', share: 0.3, find: inequalities },
  { name: 'solids', share: 0.07, find: solids },
  { name: 'proofs', share: 0.01, find: proofs(400, 0) },
  { name: 'deep proofs', share: 0.001, find: proofs(4000, 4) },
  { name: 'trees', share: 0.1, find: trees(80) },
  { name: 'deep trees', share: 0.008, find: trees(2500) },
  { name: 'unreachable', share: 0.2, find: unreachable },
  {
    name: 'placing',
    share: 0.3,
    find: (...given) => claimsOf(placingEngine, 10, ...given),
    takes: (shape) => !hasInterior(shape),
  },
];
