import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { useAction } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { SolveAgainDocument } from '../generated/operations.js';
import { formatSeconds } from '../text/format.js';
import { Menu } from '../ui/menu.js';
import { ActionError } from '../ui/states.js';

const TIME_LIMITS = [30, 120, 600, 3600];

/** Starts a run from the best that the archive knows of a problem. */
export function SearchLonger({ problemId, seed }: { problemId: string; seed: number }): ReactNode {
  const [, navigate] = useLocation();
  const solveAgain = useAction(SolveAgainDocument, ({ run }) => navigate(`/runs/${run!.id}`));
  if (!useCanWrite()) return null;
  const items = TIME_LIMITS.map((timeLimit) => ({
    name: `For ${formatSeconds(timeLimit)}`,
    choose: () => solveAgain.mutate({ input: { comparisonId: problemId, options: { timeLimit, seed } } }),
  }));
  return (
    <>
      <Menu primary label="Search longer" items={items} />
      <ActionError of={solveAgain} />
    </>
  );
}
