import { useEffect, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useApi, usePages } from '../client/hooks.js';
import { useSubscription } from '../client/use-subscription.js';
import { useCanWrite } from '../client/session.js';
import {
  SweepDocument,
  SweepRunsDocument,
  SweepUpdatedDocument,
  type SweepRowFragment,
} from '../generated/operations.js';
import { CancelButton } from '../parts/cancel-button.js';
import { SweepMatrices } from '../parts/sweep-matrix.js';
import { SweepProgress } from '../parts/sweep-progress.js';
import { TableMenu } from '../parts/table-menu.js';
import { sweepLabel } from '../text/labels.js';
import { PageHeader } from '../ui/layout.js';
import { Loaded, NotFound, Notice } from '../ui/states.js';

const PAGE_SIZE = 1000;
/** A picture is far larger than a cell's figures, and is loaded again as the sweep goes on. */
const MOST_THUMBNAILS = 200;

export function SweepPage({ id }: { id: string }): ReactNode {
  const query = useApi(SweepDocument, { id });
  useSubscription(SweepUpdatedDocument, SweepDocument, id, query.data?.sweep?.finished === false);
  return <Loaded query={query}>{({ sweep }) => (sweep ? <Sweep sweep={sweep} /> : <NotFound thing="sweep" />)}</Loaded>;
}

function Sweep({ sweep }: { sweep: SweepRowFragment }): ReactNode {
  const withThumbnails = sweep.progress.total <= MOST_THUMBNAILS;
  const runs = usePages(SweepRunsDocument, { id: sweep.id, withThumbnails, first: PAGE_SIZE });
  const { hasNextPage, isFetching, isError, fetchNextPage } = runs;
  useEffect(() => {
    if (hasNextPage && !isFetching && !isError) void fetchNextPage();
  }, [hasNextPage, isFetching, isError, fetchNextPage]);
  // A matrix of some of the runs would have holes.
  const allRuns = { ...runs, data: hasNextPage ? undefined : runs.data };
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
        <Link className="button" href={`/runs?${inSweep}${sweep.hidden ? '&state=hidden' : ''}`}>
          Its runs
        </Link>
        <Link className="button" href={`/methods?${inSweep}`}>
          By method
        </Link>
        {!sweep.hidden && <TableMenu path={`sweeps/${sweep.id}`} />}
        {canWrite && !sweep.finished && <CancelButton thing="sweep" id={sweep.id} />}
      </PageHeader>
      {sweep.hidden && <Notice tone="info">This sweep is hidden: it is left out of lists and comparisons.</Notice>}
      <Loaded query={allRuns}>{({ nodes }) => <SweepMatrices runs={nodes} />}</Loaded>
    </>
  );
}
