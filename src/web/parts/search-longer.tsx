import { useState, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { sendMutation, useStart } from '../client/actions.js';
import { useCanWrite } from '../client/session.js';
import { SolveAgainDocument, type SolveAgainMutationVariables } from '../generated/operations.js';
import { formatSeconds } from '../text/format.js';
import { Menu } from '../ui/menu.js';
import { ActionError } from '../ui/states.js';

const TIME_LIMITS = [30, 120, 600, 3600];

/** Starts a run from the best that the archive knows of a problem. */
export function SearchLonger({ problemId, runCount }: { problemId: string; runCount: number }): ReactNode {
  const [, navigate] = useLocation();
  // Fixed, so that a retry is the same request even though its first try has added a run.
  const [seed] = useState(runCount + 1);
  const solveAgain = useStart(
    (input: SolveAgainMutationVariables['input'], idempotencyKey) =>
      sendMutation(SolveAgainDocument, { input: { ...input, idempotencyKey } }),
    ({ run }) => navigate(`/runs/${run!.id}`),
  );
  if (!useCanWrite()) return null;
  const items = TIME_LIMITS.map((timeLimit) => ({
    name: `For ${formatSeconds(timeLimit)}`,
    choose: () => solveAgain.mutate({ comparisonId: problemId, options: { timeLimit, seed } }),
  }));
  return (
    <>
      <Menu primary label="Search longer" items={items} />
      <ActionError of={solveAgain} />
    </>
  );
}
