import { spaceOf } from '../../geometry/space.js';
import { mergeClaims, type Claim } from '../../problem/certificate.js';
import { cutsOf } from '../../problem/cuts.js';
import type { Problem } from '../../problem/problem.js';
import { provenBound } from '../../problem/proven-bound.js';
import { limitedAt } from '../../problem/questions/least-radius.js';
import { NOTHING_KNOWN } from '../../problem/result.js';
import { ACCEPTED, verifyClaim } from '../../verifier/index.js';
import { WAITING, type EngineContext, type Steps } from '../engine/engine.js';
import { hexagonClaims } from '../engines/hexagon/engine.js';
import { proofEngine } from '../engines/proof/engine.js';
import { areaClaim } from '../kernels/loads/area-claim.js';

const MOST_ROUNDS = 8;
/** The share by which a scale stays below the one at which an inequality is just met. */
const CLEARANCE = 2e-4;
/** Each proof closes this share of the gap that is left, down to the least gap. */
const STRIDE = 0.6;
const LEAST_GAP = 1e-3;
/** The certificate is stored with its run, which lists load. */
const MOST_CHARACTERS = 250_000;

/** The other side of the inverse question: scales at which the counts provably cannot cover. */
export function* lowerScaleEngine(context: EngineContext): Steps {
  const { counts, lane, lanes, problem } = context;
  if (!counts || lane !== lanes - 1) return;
  // Every search for the scale begins by covering, or ends at once.
  for (let turn = 0; turn < 20 && !context.known().solution; turn++) yield WAITING;
  let lower = yield* byInequalities(context, counts);
  while (!problem.parameters.sites && context.known().solution && lower < bestScale(context) * (1 - LEAST_GAP)) {
    const scale = shortened(lower + STRIDE * (bestScale(context) - lower));
    const claims = yield* refute(context, limitedAt(problem, counts, scale), () => bestScale(context) <= scale);
    if (bestScale(context) <= scale) continue;
    if (JSON.stringify(claims).length > MOST_CHARACTERS || !context.offerLowerScale(scale, claims).accepted) return;
    lower = scale;
  }
}

/** Capacities grow with the circles' measure, so the share of an inequality that they meet tells the next scale. */
function* byInequalities(context: EngineContext, counts: number[]): Steps<number> {
  const { dimension } = spaceOf(context.problem.domain.space);
  let scale = shortened(context.known().solution ? bestScale(context) : 1);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const problem = limitedAt(context.problem, counts, scale);
    const claims: Claim[] = [areaClaim(problem)];
    yield* hexagonClaims(problem, (claim) => claims.push(claim) > 0);
    const needs = cutsOf(problem, claims).map(
      ({ demand, capacities }) => demand / counts.reduce((sum, count, kind) => sum + count * capacities[kind], 0),
    );
    const need = Math.max(...needs);
    if (!(need > 0)) return 0;
    const isNear = need < 1 + 10 * CLEARANCE || round >= MOST_ROUNDS / 2;
    if (need > 1 && isNear && context.offerLowerScale(scale, [claims[needs.indexOf(need)]]).accepted) return scale;
    // Part of a boundary's weight grows with the radius too, so the steps fall short, and late ones overshoot.
    scale = shortened(scale * need ** (1 / dimension) * (1 - CLEARANCE * 4 ** Math.max(0, round - 2)));
  }
  return 0;
}

/** Runs the proof engine alone on a problem of its own, and returns its claims. */
function* refute(context: EngineContext, problem: Problem, isMoot: () => boolean): Steps<Claim[]> {
  let known = { ...NOTHING_KNOWN, boundCost: 0 };
  const own: EngineContext = {
    ...context,
    problem,
    options: { ...context.options, goal: 'BOUND' },
    lane: 0,
    lanes: 1,
    known: () => known,
    offerCovering: () => ACCEPTED,
    offerClaim(claim) {
      const verdict = verifyClaim(problem, claim);
      const claims = verdict.accepted ? mergeClaims(known.claims, [claim]) : known.claims;
      known = { ...known, claims, boundCost: provenBound(problem, claims) };
      return verdict;
    },
    share: () => {},
  };
  for (const work of proofEngine(own)) {
    if (known.boundCost === Infinity || isMoot()) break;
    yield work;
  }
  return known.claims;
}

function bestScale({ problem, known }: EngineContext): number {
  const { circles, counts } = known().solution!;
  const asked = problem.parameters.kinds.reduce((sum, { radius }, kind) => sum + radius * counts[kind], 0);
  return circles.reduce((sum, { radius }) => sum + radius, 0) / asked;
}

function shortened(scale: number): number {
  return Number(scale.toPrecision(6));
}
