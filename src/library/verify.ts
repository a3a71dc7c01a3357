import { type OwnCircles, readOwnCircles } from '../formats/read-problem.js';
import { reportCircles, type CirclesInput, type CirclesReport } from '../verifier/report-circles.js';

export { verifyResult as verify } from '../verifier/verify-result.js';

/** How much of a domain someone's own circles cover k times, and where the gaps are. */
export function checkCircles(input: CirclesInput): CirclesReport {
  return judgeCircles(readOwnCircles(input));
}

/** The same for circles and a problem that are already read. */
export function judgeCircles({ problem, circles, constrained, warnings }: OwnCircles): CirclesReport {
  const parameters = { ...problem.parameters.input, ...(!constrained && { radii: undefined }) };
  return { ...reportCircles({ domain: problem.domain.input, parameters, circles }).report, warnings };
}
