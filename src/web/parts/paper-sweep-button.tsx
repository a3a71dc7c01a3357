import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { sendMutation, useStart } from '../client/actions.js';
import { useCanWrite } from '../client/session.js';
import { StartPaperSweepDocument } from '../generated/operations.js';
import { ActionError } from '../ui/states.js';

export function PaperSweepButton({ primary }: { primary?: boolean }): ReactNode {
  const [, navigate] = useLocation();
  const start = useStart(
    (_: void, idempotencyKey) => sendMutation(StartPaperSweepDocument, { idempotencyKey }),
    ({ sweep }) => navigate(`/sweeps/${sweep!.id}`),
  );
  if (!useCanWrite()) return null;
  return (
    <>
      <button
        className={primary ? 'button primary' : 'button'}
        aria-busy={start.isPending}
        onClick={() => start.mutate()}
      >
        Run the paper’s Table 1
      </button>
      <ActionError of={start} />
    </>
  );
}
