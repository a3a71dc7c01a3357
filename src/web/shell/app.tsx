import { lazy, Suspense, useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { useHeartbeat } from '../client/heartbeat.js';
import { useApi } from '../client/hooks.js';
import { signOutCause } from '../client/token.js';
import { ViewerDocument } from '../generated/operations.js';
import { ImportPage, useResultDrop } from '../pages/import-page.js';
import { OverviewPage } from '../pages/overview-page.js';
import { RunsPage } from '../pages/runs-page.js';
import { SignInPage, TOKEN_REFUSED } from '../pages/sign-in-page.js';
import { SweepPage } from '../pages/sweep-page.js';
import { SweepsPage } from '../pages/sweeps-page.js';
import { focusPage } from '../ui/focus-page.js';
import { Loaded, NotFound, Notice } from '../ui/states.js';
import { ErrorBoundary } from './error-boundary.js';
import { SignInLink } from './sign-in-link.js';
import { TopBar } from './top-bar.js';

// The first page carries none of these.
const ComparePage = lazy(async () => ({ default: (await import('../pages/compare-page.js')).ComparePage }));
const NewRunPage = lazy(async () => ({ default: (await import('../pages/new-run-page.js')).NewRunPage }));
const NewSweepPage = lazy(async () => ({ default: (await import('../pages/new-sweep-page.js')).NewSweepPage }));
const ProblemPage = lazy(async () => ({ default: (await import('../pages/problem-page.js')).ProblemPage }));
const RunPage = lazy(async () => ({ default: (await import('../pages/run-page.js')).RunPage }));
const RecordsPage = lazy(async () => ({ default: (await import('../pages/records-page.js')).RecordsPage }));
const StandingsPage = lazy(async () => ({ default: (await import('../pages/standings-page.js')).StandingsPage }));

export function App(): ReactNode {
  const [path] = useLocation();
  const session = useApi(ViewerDocument, {});
  const { activeRuns, unreachable } = useHeartbeat();
  const locked = session.data?.viewer.role === null;
  const wasRefused = useSyncExternalStore(signOutCause.subscribe, signOutCause.get) === 'refused';
  const shownPath = useRef(path);

  // A new page starts at its top, for the eye and for the keyboard.
  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    focusPage();
    scrollTo(0, 0);
  }, [path]);

  return (
    <>
      <a className="skip-link" href="#main">
        Skip to the content
      </a>
      <TopBar viewer={locked ? undefined : session.data?.viewer} activeRuns={activeRuns} />
      {unreachable && (
        <p className="connection-lost" role="alert">
          The connection to the server is lost. This page catches up when it is back.
        </p>
      )}
      <main id="main" tabIndex={-1}>
        {wasRefused && session.data && !locked && path !== '/sign-in' && (
          <Notice tone="warning">
            {TOKEN_REFUSED} <SignInLink /> or{' '}
            <button className="link" onClick={() => signOutCause.set(null)}>
              go on as a reader
            </button>
            .
          </Notice>
        )}
        <ErrorBoundary key={path}>
          {locked ? (
            <SignInPage />
          ) : (
            <Loaded query={session}>
              {() => (
                <Suspense>
                  <Pages />
                </Suspense>
              )}
            </Loaded>
          )}
        </ErrorBoundary>
      </main>
      <footer className="licences small">
        <a className="muted" href="/notices.txt">
          Licences
        </a>
      </footer>
    </>
  );
}

function Pages(): ReactNode {
  // The form takes its own files.
  useResultDrop(useLocation()[0] !== '/new');
  return (
    <Switch>
      <Route path="/" component={OverviewPage} />
      <Route path="/problems/:id">{({ id }) => <ProblemPage id={id} />}</Route>
      <Route path="/runs" component={RunsPage} />
      <Route path="/runs/:id">{({ id }) => <RunPage id={id} />}</Route>
      <Route path="/compare" component={ComparePage} />
      <Route path="/methods" component={StandingsPage} />
      <Route path="/records" component={RecordsPage} />
      <Route path="/import" component={ImportPage} />
      <Route path="/sweeps" component={SweepsPage} />
      <Route path="/sweeps/new" component={NewSweepPage} />
      <Route path="/sweeps/:id">{({ id }) => <SweepPage id={id} />}</Route>
      <Route path="/new" component={NewRunPage} />
      <Route path="/sign-in" component={SignInPage} />
      <Route>
        <NotFound thing="page" />
      </Route>
    </Switch>
  );
}
