// The verifier's public face, and all that the solver may use of it. It gives verdicts, and never a figure.

export { placeText } from './core/fault.js';
export { ACCEPTED, type Verdict } from './verdict.js';
export { verifyClaim } from './verify-claim.js';
export { verifyCovering, verifyNodeCovering } from './verify-covering.js';
