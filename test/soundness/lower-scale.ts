import { isFlat } from '../../src/geometry/space.js';
import { beyondAreas } from '../../src/problem/checks/check-question.js';
import { NOTHING_KNOWN } from '../../src/problem/result.js';
import { Findings } from '../../src/solver/search/findings.js';
import { lowerScaleEngine } from '../../src/solver/search/lower-scale.js';
import { verifyResult } from '../../src/verifier/verify-result.js';
import { drive, requestOf } from './finders.js';
import { mutated } from './forgeries.js';
import { unlessRefused } from './plant.js';

/** Hexagon claims are charged more work than they take on such small domains. */
const WORK = { flat: 400, solid: 40 };

/** The planted counts cover at the scale 1, so no result may refute them there or above. */
export function examineLowerScale(campaign, seed, { problem, solution }, dice) {
  const { kinds, sites } = problem.parameters;
  const { counts, circles } = solution;
  if (circles.length === 0 || beyondAreas(problem) || sites?.some((site) => 'maxRadius' in site)) return;
  const radii = kinds.map(({ radius }) => radius);
  const questionAt = (scale) => ({ type: 'leastRadius', inverse: { radii, counts, scale } });
  const request = requestOf(problem, dice, questionAt(null));
  const findings = new Findings(request);
  findings.add({ type: 'step', question: questionAt(1), state: { ...NOTHING_KNOWN, solution } });
  drive(lowerScaleEngine, isFlat(problem.domain.space) ? WORK.flat : WORK.solid, request, findings);
  const { scale, ...found } = findings.question.inverse;
  if (!found.lowerScale) return;
  campaign.count('lower scales');
  for (const type of new Set(found.certificate.claims.map((claim) => claim.type)))
    campaign.count(`lower scales by ${type}`);

  const offer = (inverse, source) => {
    const { accepted, message } = verdictOn(problem, inverse);
    campaign.count(`lower scale, ${source}: ${accepted ? 'accepted' : 'refused'}`);
    const fits = (radius, kind) =>
      inverse.counts[kind] >= counts[kind] && inverse.radii[kind] * inverse.lowerScale >= radius * scale;
    if (accepted && radii.every(fits))
      campaign.defects.push(`seed ${seed}: a false lower scale (${source}) is accepted`);
    if (!accepted && source === 'found') campaign.disagreements.push(`seed ${seed}: lower scale: ${message}`);
  };
  offer(found, 'found');
  const strong = { ...found, lowerScale: scale };
  offer(strong, 'overstated');
  offer(mutated(found, dice), 'mutated');
  for (let turn = 0; turn < 3; turn++) offer({ ...strong, certificate: mutated(found.certificate, dice) }, 'mutated');
}

/** With no covering in the result, the certificate alone stands against the lower scale. */
function verdictOn({ domain, parameters }, inverse) {
  const result = { format: 1, domain: domain.input, parameters: parameters.input, inverse };
  return unlessRefused(() => verifyResult(result)) ?? { accepted: false, message: 'It is no result.' };
}
