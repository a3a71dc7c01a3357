import { readOwnCircles } from '../formats/read-problem.js';
import { reportCircles, type CirclesInput, type CirclesReport } from '../verifier/report-circles.js';

export { verifyResult as verify } from '../verifier/verify-result.js';

/** How much of a domain someone's own circles cover, at each depth and each alone, and where the gaps are. */
export function checkCircles(input: CirclesInput): CirclesReport {
  return reportCircles(readOwnCircles(input), input.geometry);
}
