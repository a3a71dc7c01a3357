// The verifier's public face, and all that the solver may use of it. It gives no figure but what a plan covers.

export { placeText } from './core/fault.js';
export { ACCEPTED, type Verdict } from './verdict.js';
export { verifyClaim, verifyNoCovering } from './verify-claim.js';
export { verifyAnswer, type Answer } from './verify-plan.js';
export { verifyCovering, verifyNodeCovering } from './verify-covering.js';
