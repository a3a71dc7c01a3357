import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction, useApi, usePages } from '../client/hooks.js';
import { useSubscription } from '../client/use-subscription.js';
import { useCanWrite } from '../client/session.js';
import {
  CancelSweepDocument,
  ProblemsDocument,
  SweepDocument,
  SweepUpdatedDocument,
  type SweepRowFragment,
} from '../generated/operations.js';
import { SweepMatrices } from '../parts/sweep-matrix.js';
import { SweepProgress } from '../parts/sweep-progress.js';
import { sweepLabel } from '../text/labels.js';
import { PageHeader } from '../ui/layout.js';
import { ActionError, Loaded, NotFound, ShowMore } from '../ui/states.js';

const PAGE_SIZE = 100;

export function SweepPage({ id }: { id: string }): ReactNode {
  const query = useApi(SweepDocument, { id });
  useSubscription(SweepUpdatedDocument, SweepDocument, id, query.data?.sweep?.finished === false);
  return <Loaded query={query}>{({ sweep }) => (sweep ? <Sweep sweep={sweep} /> : <NotFound thing="sweep" />)}</Loaded>;
}

function Sweep({ sweep }: { sweep: SweepRowFragment }): ReactNode {
  const problems = usePages(ProblemsDocument, { filter: { sweepIds: [sweep.id] }, first: PAGE_SIZE });
  const cancel = useAction(CancelSweepDocument);
  const canWrite = useCanWrite();
  const inSweep = new URLSearchParams({ sweep: sweep.id });
  return (
    <>
      <PageHeader
        title={sweepLabel(sweep)}
        trail={<Link href="/sweeps">Sweeps</Link>}
        subtitle={<SweepProgress sweep={sweep} />}
      >
        <Link className="button" href={`/?${inSweep}`}>
          Plots
        </Link>
        <Link className="button" href={`/runs?${inSweep}`}>
          Its runs
        </Link>
        {canWrite && !sweep.finished && (
          <button className="button danger" disabled={cancel.isPending} onClick={() => cancel.mutate({ id: sweep.id })}>
            Cancel the sweep
          </button>
        )}
      </PageHeader>
      <ActionError of={cancel} />
      <Loaded query={problems}>{({ nodes }) => <SweepMatrices problems={nodes} />}</Loaded>
      <ShowMore pages={problems} />
    </>
  );
}
