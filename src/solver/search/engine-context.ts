import { seededRandom } from '../../geometry/random.js';
import { radiusLimits } from '../../problem/checks/check-size.js';
import type { Options, Problem } from '../../problem/problem.js';
import { atScale, limitedAt, type LeastRadius } from '../../problem/questions/least-radius.js';
import type { Circle } from '../../problem/result.js';
import { scaleProblem } from '../../problem/scale-problem.js';
import { solutionOf } from '../../problem/solution.js';
import { relaxed } from '../../problem/stand-ins.js';
import { figure } from '../../problem/wording.js';
import {
  ACCEPTED,
  verifyAnswer,
  verifyClaim,
  verifyCovering,
  verifyNoCovering,
  verifyNodeCovering,
  type Verdict,
} from '../../verifier/index.js';
import { areaClaim } from '../kernels/loads/area-claim.js';
import { stepServices } from './curve-step.js';
import type { EngineContext } from '../engine/engine.js';
import type { Finding, LaneServices } from './findings.js';

/** An engine's only way to the result, and so the one place where its offers meet the verifier. */
export function engineContext(engine: string, services: LaneServices): EngineContext {
  const { request, lane, lanes, budget, findings, publish } = services;
  const { problem, options, question } = request;
  const counts = question.type === 'leastRadius' ? question.inverse.counts : null;
  const publishIf = (verdict: Verdict, finding: () => Finding): Verdict => {
    if (verdict.accepted) publish(finding());
    return verdict;
  };
  const offerPlan = (circles: Circle[]): Verdict => {
    const answer = verifyAnswer(problem, circles);
    if (answer.accepted) publish({ type: 'covering', solution: answer.solution });
    return answer.accepted ? ACCEPTED : answer;
  };
  const context: EngineContext = {
    problem,
    options,
    counts,
    lane,
    lanes,
    random: streamOf(options, engine, lane),
    known: () => findings.known,
    secondsLeft: () => budget.secondsLeft,
    spent: () => budget.spent,
    offerCovering: offerPlan,
    offerPlan,
    step: (circles) => engineContext(engine, stepServices(services, circles)),
    offerNodeCovering: (circles, nodes) =>
      publishIf(verifyNodeCovering(problem, circles, nodes), () => ({
        type: 'covering',
        solution: solutionOf(problem, circles, 'NODES'),
      })),
    offerScaledCovering: (scale, circles) => {
      const scaled = scaleProblem(problem, scale);
      return publishIf(verifyCounted(scaled, circles, counts ?? []), () =>
        scaledFinding(scaled, atScale(question as LeastRadius, scale), circles),
      );
    },
    offerLowerScale: (lowerScale, claims) =>
      publishIf(verifyNoCovering(limitedAt(problem, counts ?? [], lowerScale), claims), () => {
        const asked = question as LeastRadius;
        const inverse = { ...asked.inverse, lowerScale, certificate: { version: 1 as const, claims } };
        return { type: 'step', question: { ...asked, inverse } };
      }),
    offerClaim: (claim) => publishIf(verifyClaim(problem, claim), () => ({ type: 'claim', claim })),
    offerSolverBound: (cost) => publish({ type: 'solverBound', cost }),
    keepTrees: (trees) => publish({ type: 'checkpoint', trees }),
    reportGrid: (report) => publish({ type: 'grid', report }),
    explain: (text) => publish({ type: 'message', text }),
    share: (note) => publish({ type: 'note', engine, note }),
    inbox: () => services.takeNotes(engine),
    finish: () => publish({ type: 'finish' }),
  };
  // What is offered to a curve as a whole is for its last point.
  return question.type === 'curve'
    ? { ...context.step(problem.parameters.circles!), step: context.step, finish: context.finish }
    : context;
}

/** A result with radii beyond the limits could not be read back, so such a scale is only a step on the way. */
function scaledFinding(scaled: Problem, question: LeastRadius, circles: Circle[]): Finding {
  const { smallest, largest } = radiusLimits(scaled.domain);
  const odd = scaled.parameters.kinds.find(({ radius }) => radius < smallest || radius > largest);
  if (odd) {
    const cure = odd.radius > largest ? 'more' : 'fewer';
    const text = `These circles cover at a radius of ${figure(odd.radius, 3)}, which is beyond kcover's limits. Ask for ${cure} circles.`;
    return { type: 'message', text };
  }
  const claims = [areaClaim(relaxed(scaled))].filter((claim) => verifyClaim(scaled, claim).accepted);
  return { type: 'step', question, state: { solution: solutionOf(scaled, circles), claims, solverBound: null } };
}

function verifyCounted(problem: Problem, circles: Circle[], most: number[]): Verdict {
  const verdict = verifyCovering(problem, circles);
  if (!verdict.accepted || solutionOf(problem, circles).counts.every((count, kind) => count <= most[kind]))
    return verdict;
  return { accepted: false, code: 'CONSTRAINT', message: `It has more circles than the ${most.join('/')} asked for.` };
}

/** Seeded by FNV-1a, so that near seeds, engines and lanes get unrelated streams. */
export function streamOf({ seed }: Options, engine: string, lane: number): () => number {
  let hash = 0x811c9dc5;
  for (const character of `${seed} ${engine} ${lane}`) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return seededRandom(hash >>> 0);
}
