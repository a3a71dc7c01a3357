// The verifier's public face, and all that the solver may use of it. Its only figures are what a plan covers, and the
// terms of the inequalities on solids, from which the solver chooses its claims.

export { placeText } from './core/fault.js';
export { capShare, sectionShare } from './partial/volume/caps.js';
export { measureVolume } from './partial/volume/volume.js';
export { latticeLoad } from './solid/claims/lattice.js';
export { simplexBound } from './solid/claims/simplex.js';
export { shareOf, widestCap } from './solid/claims/spheres.js';
export { ACCEPTED, type Verdict } from './verdict.js';
export { verifyClaim, verifyNoCovering } from './verify-claim.js';
export { verifyAnswer, type Answer } from './verify-plan.js';
export { verifyCovering, verifyNodeCovering } from './verify-covering.js';
