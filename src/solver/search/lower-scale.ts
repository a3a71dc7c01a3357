import { isFlat, spaceOf } from '../../geometry/space.js';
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
import { solidInequalities } from '../engines/proof/solid/inequalities.js';
import { areaClaim } from '../kernels/loads/area-claim.js';

const MOST_ROUNDS = 8;
/** The share by which a scale stays below the one at which an inequality is just met. */
const CLEARANCE = 2e-4;
/** Each proof closes this share of the gap that is left, down to the least gap. */
const STRIDE = 0.6;
const LEAST_GAP = 1e-3;
/** In space the gap may be too wide to prove much of, so a scale that takes more work gives way to a lower one. */
const FIRST_ALLOWANCE = 400;
/** The certificate is stored with its run, which lists load. */
const MOST_CHARACTERS = 250_000;

/** The other side of the inverse question: scales at which the counts provably cannot cover. */
export function* lowerScaleEngine(context: EngineContext): Steps {
  const { counts, lane, lanes, problem } = context;
  if (!counts || lane !== lanes - 1) return;
  // Every search for the scale begins by covering, or ends at once.
  for (let turn = 0; turn < 20 && !context.known().solution; turn++) yield WAITING;
  const isSolid = !isFlat(problem.domain.space);
  let [lower, ceiling, allowance] = [
    yield* byInequalities(context, counts),
    Infinity,
    isSolid ? FIRST_ALLOWANCE : Infinity,
  ];
  let ranOut = false;
  while (!problem.parameters.sites && context.known().solution && lower < bestScale(context) * (1 - LEAST_GAP)) {
    if (ceiling - lower < LEAST_GAP * bestScale(context)) {
      if (!ranOut) return;
      [ceiling, allowance, ranOut] = [Infinity, 4 * allowance, false];
    }
    const scale = shortened(lower + STRIDE * (Math.min(bestScale(context), ceiling) - lower));
    const isMoot = (): boolean => bestScale(context) <= scale;
    const { claims, work } = yield* refute(context, limitedAt(problem, counts, scale), allowance, isMoot);
    if (isMoot()) continue;
    if (JSON.stringify(claims).length <= MOST_CHARACTERS && context.offerLowerScale(scale, claims).accepted)
      lower = scale;
    else if (isSolid) [ceiling, ranOut] = [scale, ranOut || work > allowance];
    else return;
  }
}

/** Capacities grow with the circles' measure, so the share of an inequality that they meet tells the next scale. */
function* byInequalities(context: EngineContext, counts: number[]): Steps<number> {
  const { dimension } = spaceOf(context.problem.domain.space);
  let scale = shortened(context.known().solution ? bestScale(context) : 1);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const problem = limitedAt(context.problem, counts, scale);
    const claims: Claim[] = [
      areaClaim(problem),
      ...(yield* solidInequalities(problem)).filter(({ type }) => type !== 'poles'),
    ];
    yield* hexagonClaims(problem, (claim) => claims.push(claim) > 0);
    const needs = cutsOf(problem, claims).map(
      ({ demand, capacities }) => demand / counts.reduce((sum, count, kind) => sum + count * capacities[kind], 0),
    );
    const need = Math.max(...needs);
    if (!(need > 0)) return 0;
    const claim = claims[needs.indexOf(need)];
    const isNear = need < 1 + 10 * CLEARANCE || round >= MOST_ROUNDS / 2;
    if (need > 1 && isNear && context.offerLowerScale(scale, [claim]).accepted) return scale;
    // Part of a boundary's weight grows with the radius too, so the steps fall short, and late ones overshoot.
    scale = shortened(
      scale *
        need ** (1 / (claim.type === 'simplex' ? claim.order : dimension)) *
        (1 - CLEARANCE * 4 ** Math.max(0, round - 2)),
    );
  }
  return 0;
}

/** Runs the proof engine alone on a problem of its own, for about so much work. */
function* refute(
  context: EngineContext,
  problem: Problem,
  allowance: number,
  isMoot: () => boolean,
): Steps<{ claims: Claim[]; work: number }> {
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
    keepTrees: () => {},
    share: () => {},
  };
  let work = 0;
  for (const step of proofEngine(own)) {
    if (known.boundCost === Infinity || isMoot() || (work += step) > allowance) break;
    yield step;
  }
  return { claims: known.claims, work };
}

function bestScale({ problem, known }: EngineContext): number {
  const { circles, counts } = known().solution!;
  const asked = problem.parameters.kinds.reduce((sum, { radius }, kind) => sum + radius * counts[kind], 0);
  return circles.reduce((sum, { radius }) => sum + radius, 0) / asked;
}

function shortened(scale: number): number {
  return Number(scale.toPrecision(6));
}
