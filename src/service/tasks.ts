import { offThread } from '../jobs/off-thread.js';

// The service's computing, off the event loop. A thread loads only the module that it is asked for.

const HEAVY = { heavy: true };
const at = (path: string): URL => new URL(path, import.meta.url);

type Planning = typeof import('./tasks/plan-runs.js');
type Describing = typeof import('./tasks/describe-comparison.js');
type Submitting = typeof import('./tasks/check-submission.js');
type CheckingResult = typeof import('./tasks/check-result.js');
type Importing = typeof import('../archive/transfer/check-lines.js');

export const { planRun } = offThread<Planning>(at('./tasks/plan-runs.js'));
export const { planRuns } = offThread<Planning>(at('./tasks/plan-runs.js'), HEAVY);
export const { describeComparison } = offThread<Describing>(at('./tasks/describe-comparison.js'));
export const { checkSubmission } = offThread<Submitting>(at('./tasks/check-submission.js'), HEAVY);
export const { checkResult } = offThread<CheckingResult>(at('./tasks/check-result.js'), HEAVY);
export const { checkLines } = offThread<Importing>(at('../archive/transfer/check-lines.js'), HEAVY);
