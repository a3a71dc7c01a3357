import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { counted } from '../../problem/wording.js';
import { usePages } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import { RunsDocument, type RunOrderField, type RunState } from '../generated/operations.js';
import {
  Filter,
  FilterBar,
  filterFrom,
  knownValue,
  orderFrom,
  QUALITY_ORDERS,
  withPlans,
  type SortOrders,
} from '../parts/filters.js';
import { NewRunLink } from '../parts/new-run-link.js';
import { NoMatches } from '../parts/no-matches.js';
import { RunTable } from '../parts/run-table.js';
import { TableMenu } from '../parts/table-menu.js';
import { wordFor } from '../text/format.js';
import { PageHeader } from '../ui/layout.js';
import { Empty, Loaded } from '../ui/states.js';
import { useSettled, useUrlState } from '../ui/use-url-state.js';

const PAGE_SIZE = 50;
const STATES: RunState[] = ['QUEUED', 'RUNNING', 'DONE', 'FAILED', 'CANCELLED'];
const ORDERS: SortOrders<RunOrderField> = {
  '': ['Newest', 'CREATED_AT', 'DESC'],
  oldest: ['Oldest', 'CREATED_AT', 'ASC'],
  ...QUALITY_ORDERS,
  longest: ['Longest', 'SECONDS', 'DESC'],
};

export function RunsPage(): ReactNode {
  const url = useUrlState();
  const query = new URLSearchParams(useSettled(url.query));
  const filter = {
    ...filterFrom(query),
    states: knownValue(query.get('state'), STATES),
    visibility: knownValue(query.get('state'), ['HIDDEN'] as const)?.[0],
  };
  const order = orderFrom(query, ORDERS);
  const canWrite = useCanWrite();
  const runs = usePages(RunsDocument, {
    filter: withPlans(filter),
    orderBy: order,
    first: PAGE_SIZE,
  });
  const count = runs.data?.totalCount;
  return (
    <>
      <PageHeader
        title="Runs"
        subtitle={`${count ? `${counted(count, 'run')}. ` : ''}Tick two or more to see them side by side.`}
      >
        {canWrite && (
          <Link className="button" href="/import">
            Import a result
          </Link>
        )}
        <TableMenu path="runs" search={{ ...withPlans(filter), orderBy: order.field, direction: order.direction }} />
      </PageHeader>
      <FilterBar url={url} orders={ORDERS}>
        <Filter
          url={url}
          name="state"
          label="State"
          any="Any state"
          choices={[...STATES, 'HIDDEN'].map((state) => [state.toLowerCase(), wordFor(state)])}
        />
      </FilterBar>
      <Loaded query={runs}>
        {({ nodes }) => {
          if (nodes.length > 0) {
            return (
              <div className="card" aria-busy={runs.isPlaceholderData}>
                <RunTable pages={runs} />
              </div>
            );
          }
          if (Object.values(filter).some(Boolean)) return <NoMatches things="runs" url={url} />;
          return (
            <Empty title="No runs yet">
              <NewRunLink primary>Set up a run</NewRunLink>
            </Empty>
          );
        }}
      </Loaded>
    </>
  );
}
