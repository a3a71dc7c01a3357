import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useIsPastOutage } from '../client/heartbeat.js';
import type { PagedList } from '../client/hooks.js';
import { formatNumber } from '../text/format.js';
import { useTitle } from './layout.js';

export function Loading(): ReactNode {
  return (
    <p className="state loading" role="status">
      Loading…
    </p>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div className="state">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function NotFound({ thing }: { thing: string }): ReactNode {
  useTitle('Not found');
  return (
    <Empty title={`There is no such ${thing}`}>
      <p>The link may be cut short, or belong to another archive.</p>
      <Link className="button" href="/">
        See all problems
      </Link>
    </Empty>
  );
}

export function Failure({ error, retry }: { error: Error; retry: () => void }): ReactNode {
  return (
    <div role="alert">
      <Empty title="This could not be loaded">
        <p className="user-text">{error.message}</p>
        <button className="button" onClick={retry}>
          Try again
        </button>
      </Empty>
    </div>
  );
}

export function Notice({ tone, children }: { tone: 'info' | 'warning' | 'error'; children: ReactNode }): ReactNode {
  return (
    <p className={`notice user-text ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      {children}
    </p>
  );
}

export function ActionError({ of }: { of: { error: Error | null } }): ReactNode {
  const isPast = useIsPastOutage(of.error);
  return of.error && !isPast && <Notice tone="error">{of.error.message}</Notice>;
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: Error | null; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** What was loaded once stays on the page when a refresh fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failure error={query.error} retry={() => query.refetch()} /> : <Loading />;
}

export function ShowMore({ pages }: { pages: PagedList<unknown> }): ReactNode {
  if (!pages.data || !pages.hasNextPage) return null;
  return (
    <div className="show-more">
      <span className="muted figure">
        {formatNumber(pages.data.nodes.length)} of {formatNumber(pages.data.totalCount)}
      </span>
      <button className="button" aria-busy={pages.isFetchingNextPage} onClick={() => pages.fetchNextPage()}>
        Show more
      </button>
    </div>
  );
}
