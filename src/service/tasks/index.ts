// What runs on other threads. Nothing here loads the database.

export { checkLines } from '../../archive/transfer/check-lines.js';
export { checkSubmission } from './check-submission.js';
export { describeComparison } from './describe-comparison.js';
export { planRun, planRuns } from './plan-runs.js';
