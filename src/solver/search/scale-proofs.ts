import { isFlat } from '../../geometry/space.js';
import { mergeClaims, type Claim } from '../../problem/certificate.js';
import { mixCost } from '../../problem/mixes.js';
import { provenBound } from '../../problem/proven-bound.js';
import { limitedAt } from '../../problem/questions/least-radius.js';
import { NOTHING_KNOWN } from '../../problem/result.js';
import { verifyClaim } from '../../verifier/index.js';
import { WAITING, type EngineContext, type Steps } from '../engine/engine.js';
import { offerAt } from '../engine/scaled-offer.js';
import { proofEngine } from '../engines/proof/engine.js';

/** The leader's attempts are numbered. A scale of null says that there will be no more. */
interface Attempt {
  number: number;
  scale: number | null;
}

/** One thread's part in refuting the counts at one scale after another. The last thread leads. */
export class ScaleProofs {
  private attempt: Attempt = { number: 0, scale: 0 };
  private notes: unknown[] = [];
  /** Only trees in the plane gain by more threads. */
  private readonly lanes: number;

  constructor(
    private readonly context: EngineContext,
    private readonly counts: number[],
  ) {
    this.lanes = isFlat(context.problem.domain.space) ? context.lanes : 1;
  }

  /** Tries a scale for about so much work. */
  *lead(scale: number, allowance: number, isMoot: () => boolean): Steps<{ claims: Claim[]; work: number }> {
    this.announce(scale);
    let work = 0;
    const claims = yield* this.prove(scale, (step) => isMoot() || (work += Math.max(step, 0)) > allowance);
    return { claims, work };
  }

  dismiss(): void {
    this.announce(null);
  }

  /** Takes cases of whatever scale the leader tries. */
  *help(): Steps {
    for (let joined = 0; this.lanes > 1;) {
      const { number, scale } = this.listen();
      if (scale === null) return;
      if (number === joined) yield WAITING;
      else yield* this.prove(scale, () => this.listen().number !== number);
      joined = number;
    }
  }

  private announce(scale: number | null): void {
    [this.attempt, this.notes] = [{ number: this.attempt.number + 1, scale }, []];
    this.context.share({ attempt: this.attempt, notes: [] });
  }

  private listen(): Attempt {
    for (const { attempt, notes } of this.context.inbox() as { attempt: Attempt; notes: unknown[] }[]) {
      if (attempt.number > this.attempt.number) [this.attempt, this.notes] = [attempt, []];
      if (attempt.number === this.attempt.number) this.notes.push(...notes);
    }
    return this.attempt;
  }

  /** Runs the proof engine alone on a problem of its own. */
  private *prove(scale: number, stopsAt: (step: number) => boolean): Steps<Claim[]> {
    const { context, counts, attempt, lanes } = this;
    const problem = limitedAt(context.problem, counts, scale);
    // In the plane no lesser bound is worth its making. In space each refuted count prepares the next.
    const floor = isFlat(problem.domain.space) ? mixCost(problem, counts) : 0;
    let known = { ...NOTHING_KNOWN, boundCost: floor };
    const own: EngineContext = {
      ...context,
      problem,
      options: { ...context.options, goal: 'BOUND' },
      lane: (context.lane + 1) % lanes,
      lanes,
      known: () => known,
      offerCovering(circles) {
        const kinds = circles.map(({ radius }) => problem.parameters.kinds.findIndex((kind) => kind.radius === radius));
        return offerAt(context, { kinds, centers: circles.map(({ center }) => center) }, scale);
      },
      offerClaim(claim) {
        const verdict = verifyClaim(problem, claim);
        const claims = verdict.accepted ? mergeClaims(known.claims, [claim]) : known.claims;
        known = { ...known, claims, boundCost: Math.max(floor, provenBound(problem, claims)) };
        return verdict;
      },
      keepTrees: () => {},
      share: (note) => context.share({ attempt, notes: [note] }),
      inbox: () => (this.listen() === attempt ? this.notes.splice(0) : []),
    };
    for (const step of proofEngine(own)) {
      if (known.boundCost === Infinity || stopsAt(step)) break;
      yield step;
    }
    return known.claims;
  }
}
