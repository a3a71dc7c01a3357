import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useApi, usePages } from '../client/hooks.js';
import { useCanWrite } from '../client/session.js';
import {
  ProblemsDocument,
  ProblemSummaryDocument,
  type ComparisonOrderField,
  type ProblemSummaryQuery,
} from '../generated/operations.js';
import { FilterBar, filterFrom, orderFrom, QUALITY_ORDERS, withPlans, type SortOrders } from '../parts/filters.js';
import { NewRunLink } from '../parts/new-run-link.js';
import { NoMatches } from '../parts/no-matches.js';
import { PaperSweepButton } from '../parts/paper-sweep-button.js';
import { ProblemCard } from '../parts/problem-card.js';
import { TableMenu } from '../parts/table-menu.js';
import { RatioPlot } from '../plots/ratio-plot.js';
import { formatNumber, formatPercent } from '../text/format.js';
import { PageHeader, Panel, useTitle } from '../ui/layout.js';
import { Loaded, ShowMore } from '../ui/states.js';
import { useSettled, useUrlState } from '../ui/use-url-state.js';

const PAGE_SIZE = 20;
const ORDERS: SortOrders<ComparisonOrderField> = { '': ['Recently improved', 'UPDATED_AT', 'DESC'], ...QUALITY_ORDERS };

export function OverviewPage(): ReactNode {
  const url = useUrlState();
  const query = new URLSearchParams(useSettled(url.query));
  const filter = filterFrom(query);
  const order = orderFrom(query, ORDERS);
  const problems = usePages(ProblemsDocument, {
    filter: withPlans(filter),
    orderBy: order,
    first: PAGE_SIZE,
  });
  const summary = useApi(ProblemSummaryDocument, { filter: withPlans(filter) }).data;
  const isFiltered = Object.values(filter).some(Boolean);
  if (problems.data?.totalCount === 0 && !isFiltered && !problems.isPlaceholderData) return <EmptyArchive />;
  return (
    <>
      <PageHeader title="Problems" subtitle="The best covering or plan and the best bound of each, over all its runs.">
        {filter.sweepIds && (
          <Link href={`/sweeps/${encodeURIComponent(filter.sweepIds[0])}`}>See this sweep as a matrix</Link>
        )}
        <TableMenu
          path="comparisons"
          search={{ ...withPlans(filter), orderBy: order.field, direction: order.direction }}
        />
      </PageHeader>
      <FilterBar url={url} orders={ORDERS} />
      <Loaded query={problems}>
        {({ nodes }) =>
          nodes.length === 0 ? (
            <NoMatches things="problems" url={url} />
          ) : (
            <>
              <div className="summary">{summary && <Summary {...summary} />}</div>
              <ul className="cards" aria-label="Problems" aria-busy={problems.isPlaceholderData}>
                {nodes.map((problem) => (
                  <li key={problem.id}>
                    <ProblemCard problem={problem} />
                  </li>
                ))}
              </ul>
              <ShowMore pages={problems} />
            </>
          )
        }
      </Loaded>
    </>
  );
}

function Summary({ totals: [totals], groups }: ProblemSummaryQuery): ReactNode {
  if (!totals) return null;
  const ofPlans = !groups.some(({ density }) => density) && groups.some(({ share }) => share);
  return (
    <>
      <dl className="card totals">
        <div>
          <dt>Problems</dt>
          <dd>{formatNumber(totals.count)}</dd>
        </div>
        <div className="optimal">
          <dt>Proved optimal</dt>
          <dd>{formatNumber(totals.optimalCount)}</dd>
        </div>
        <div>
          <dt>Mean gap</dt>
          <dd>{formatPercent(totals.relativeGap?.mean)}</dd>
        </div>
      </dl>
      <Panel title={ofPlans ? 'Covered' : 'Density'}>
        <RatioPlot groups={groups} measure={ofPlans ? 'share' : 'density'} />
      </Panel>
      <Panel title="Gap">
        <RatioPlot groups={groups} measure="relativeGap" />
      </Panel>
    </>
  );
}

function EmptyArchive(): ReactNode {
  useTitle('Problems');
  const canWrite = useCanWrite();
  return (
    <div className="state welcome">
      <img src="/favicon.svg" alt="" width={88} height={88} />
      <h1>This archive is empty</h1>
      {canWrite ? (
        <p>
          Start with the sixteen problems of Khorkov and Galiev (2021): a rectangle, eight pairs of radii, covered once
          and twice. Or bring a domain of your own.
        </p>
      ) : (
        <p>Problems appear here once a writer has started a run.</p>
      )}
      <div className="row">
        <PaperSweepButton primary />
        <NewRunLink>Set up your own run</NewRunLink>
      </div>
    </div>
  );
}
