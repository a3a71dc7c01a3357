import type { ReactNode } from 'react';
import { progressText } from '../../problem/checkpoint.js';
import { useApi } from '../client/hooks.js';
import { ProofProgressDocument } from '../generated/operations.js';
import { Panel } from '../ui/layout.js';

/** Nothing unless the problem has an unfinished proof. */
export function ProofProgress({ problemId }: { problemId: string }): ReactNode {
  const node = useApi(ProofProgressDocument, { id: problemId }).data?.node;
  const proofs = node?.__typename === 'Comparison' ? node.proofProgress : [];
  if (proofs.length === 0) return null;
  return (
    <Panel title="Unfinished proofs">
      {proofs.map((proof) => (
        <label key={String(proof.counts)} className="sweep-progress">
          <progress value={proof.done} /> {progressText(proof)}.
        </label>
      ))}
      <p className="muted small">
        Each further run of this problem goes on from here. Runs at the same time share the cases.
      </p>
    </Panel>
  );
}
