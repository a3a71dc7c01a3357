import { isFlat, spaceOf } from '../../geometry/space.js';
import type { Claim } from '../../problem/certificate.js';
import { cutsOf } from '../../problem/cuts.js';
import { limitedAt } from '../../problem/questions/least-radius.js';
import { WAITING, type EngineContext, type Steps } from '../engine/engine.js';
import { bestScale } from '../engine/scaled-offer.js';
import { hexagonClaims } from '../engines/hexagon/engine.js';
import { solidInequalities } from '../engines/proof/solid/inequalities.js';
import { areaClaim } from '../kernels/loads/area-claim.js';
import { ScaleProofs } from './scale-proofs.js';

const MOST_ROUNDS = 8;
/** The share by which a scale stays below the one at which an inequality is just met. */
const CLEARANCE = 2e-4;
/** In the plane, the gaps that proofs aim at in turn. Each takes a few times the work of the one before. */
const GAPS = [0.2, 0.1, 0.05, 0.03, 0.02, 0.01, 0.005, 0.002, 0.001];
/** In space, and below a scale that has withstood, each closes this share of the gap that is left. */
const STRIDE = 0.6;
const LEAST_GAP = GAPS.at(-1)!;
/** In space the gap may be too wide to prove much of, so a scale that takes more work gives way to a lower one. */
const FIRST_ALLOWANCE = 400;
/** The certificate is stored with its run, which lists load. */
const MOST_CHARACTERS = 1_000_000;

/** The other side of the inverse question: scales at which the counts provably cannot cover. */
export function* lowerScaleEngine(context: EngineContext): Steps {
  const { counts, lane, lanes } = context;
  if (!counts) return;
  const proofs = new ScaleProofs(context, counts);
  if (lane !== lanes - 1) return yield* proofs.help();
  try {
    // Every search for the scale begins by covering, or ends at once.
    for (let turn = 0; turn < 20 && !context.known().solution; turn++) yield WAITING;
    yield* byProofs(context, proofs, yield* byInequalities(context, counts));
  } finally {
    proofs.dismiss();
  }
}

function* byProofs(context: EngineContext, proofs: ScaleProofs, lower: number): Steps {
  const { domain, parameters } = context.problem;
  const isSolid = !isFlat(domain.space);
  let [ceiling, allowance, ranOut] = [Infinity, isSolid ? FIRST_ALLOWANCE : Infinity, false];
  while (!parameters.sites && context.known().solution && lower < bestScale(context) * (1 - LEAST_GAP)) {
    const best = bestScale(context);
    if (ceiling - lower < LEAST_GAP * best) {
      if (!ranOut) return;
      [ceiling, allowance, ranOut] = [Infinity, 4 * allowance, false];
    }
    const scale = shortened(
      isSolid || ceiling < Infinity
        ? lower + STRIDE * (Math.min(best, ceiling) - lower)
        : best * (1 - 0.99 * GAPS.find((gap) => lower < best * (1 - gap))!),
    );
    // A covering that comes close to the scale makes its proof far longer than was meant.
    const isMoot = (): boolean => bestScale(context) <= (isSolid ? scale : (scale + best) / 2);
    const { claims, work } = yield* proofs.lead(scale, allowance, isMoot);
    if (JSON.stringify(claims).length <= MOST_CHARACTERS && context.offerLowerScale(scale, claims).accepted)
      lower = scale;
    else if (isMoot()) continue;
    else if (isSolid || ceiling === Infinity) [ceiling, ranOut] = [scale, ranOut || work > allowance];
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

function shortened(scale: number): number {
  return Number(scale.toPrecision(6));
}
