import { destination } from '../../src/geometry/ellipsoid.js';
import { geometryOf } from '../../src/geometry/shapes/geometry-of.js';
import { isFlat, spaceOf } from '../../src/geometry/space.js';
import { hexagonClaims } from '../../src/solver/engines/hexagon/engine.js';
import { proofEngine } from '../../src/solver/engines/proof/engine.js';
import { solidInequalities } from '../../src/solver/engines/proof/solid/inequalities.js';
import { offerLattice } from '../../src/solver/engines/proof/solid/lattice-claims.js';
import { refuteByAssignment } from '../../src/solver/engines/proof/solid/prove-solid.js';
import { sitesClaim } from '../../src/solver/engines/sites/sites-claim.js';
import { areaClaim } from '../../src/solver/kernels/loads/area-claim.js';
import { demandOf } from '../../src/solver/kernels/loads/demand.js';
import { engineContext } from '../../src/solver/search/engine-context.js';
import { Findings } from '../../src/solver/search/findings.js';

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
    solution.circles.length > 9 || solution.circles.length < fewest
      ? []
      : claimsOf(proofEngine, most, problem, solution, ...rest);

/** An engine, for so much work. Where it is told of no covering, it also tries to refute the planted mix. */
function claimsOf(engine, most, problem, solution, dice, planted) {
  const options = { method: 'AUTO', goal: 'BOUND', seed: Math.floor(1e9 * dice.random()) };
  const request = { problem, options, question: { type: 'leastCost' }, warnings: [] };
  const findings = new Findings(request);
  if (problem === planted && dice.chance(0.9)) findings.add({ type: 'covering', solution });
  const claims = [];
  const publish = (finding) => finding.type === 'claim' && findings.add(finding) && claims.push(finding.claim);
  const budget = { secondsLeft: Infinity, spent: 0 };
  const services = { request, lane: 0, lanes: 1, budget, findings, publish, takeNotes: () => [] };
  for (const work of engine(engineContext('proof', services))) {
    budget.spent += Math.max(work, 0.01) / most;
    if (budget.spent >= 1 || findings.settled) break;
  }
  return claims;
}

/** `share` is the share of the problems that each gets, by what it costs. */
export const FINDERS = [
  { name: 'area', share: 0.5, find: area },
  { name: 'hexagons', share: 0.1, find: hexagons },
  { name: 'sites', share: 1, find: sites },
  { name: 'inequalities', share: 0.3, find: inequalities },
  { name: 'solids', share: 0.1, find: solids },
  { name: 'proofs', share: 0.012, find: proofs(400, 0) },
  { name: 'deep proofs', share: 0.003, find: proofs(4000, 4) },
];
