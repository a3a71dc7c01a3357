import { useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useHistoryState } from 'wouter/use-browser-location';
import { nounOf } from '../../problem/domain-text.js';
import { pickedFrom } from '../../problem/questions/picked-plan.js';
import type { Result } from '../../problem/result.js';
import { useApi } from '../client/hooks.js';
import { useSubscription } from '../client/use-subscription.js';
import { useCanWrite } from '../client/session.js';
import { RunDocument, RunUpdatedDocument, type RunDetailsFragment } from '../generated/operations.js';
import { OutcomeBadge, StateBadge } from '../parts/badges.js';
import { CancelButton } from '../parts/cancel-button.js';
import { ProofProgress } from '../proof/proof-progress.js';
import { ResultCoverage } from '../parts/coverage-panel.js';
import { CurvePanel } from '../parts/curve-panel.js';
import { DownloadMenu } from '../parts/download-menu.js';
import { NameKeptNotice } from '../parts/rename-domain.js';
import { ResultFigures, ResultViewer } from '../parts/result-view.js';
import { RunCommand } from '../parts/run-command.js';
import { isActive, optionFacts, recordFacts } from '../parts/run-facts.js';
import { RunNotes } from '../parts/run-notes.js';
import { RunProgress } from '../parts/run-progress.js';
import { LowerScalePanel } from '../proof/lower-scale-panel.js';
import { answerName, runLabel, spaceNameOf, sweepLabel } from '../text/labels.js';
import { plainMessage } from '../text/plain-message.js';
import { Facts, PageHeader, Panel } from '../ui/layout.js';
import { Empty, Loaded, NotFound, Notice } from '../ui/states.js';
import { useUrlState } from '../ui/use-url-state.js';

export function RunPage({ id }: { id: string }): ReactNode {
  const query = useApi(RunDocument, { id }, ({ run }) => run !== null && !isActive(run));
  const known = query.data?.run;
  const interrupted = useSubscription(RunUpdatedDocument, RunDocument, id, !!known && isActive(known));
  return (
    <Loaded query={query}>
      {({ run }) => (run ? <Run run={run} interrupted={interrupted} /> : <NotFound thing="run" />)}
    </Loaded>
  );
}

function Run({ run, interrupted }: { run: RunDetailsFragment; interrupted: boolean }): ReactNode {
  const url = useUrlState();
  const picked = Number(url.get('circles'));
  const result = useMemo(() => (run.result ? pickedFrom(run.result as Result, picked) : null), [run.result, picked]);
  const arrival = useHistoryState<{ askedName?: string } | null>();
  const canWrite = useCanWrite();
  const sweep = run.sweep && <Link href={`/sweeps/${run.sweep.id}`}>{sweepLabel(run.sweep)}</Link>;
  return (
    <>
      <PageHeader
        title={run.domain.label}
        trail={<Link href="/runs">Runs</Link>}
        subtitle={runLabel(run)}
        beside={
          <span className="row" role="status">
            <StateBadge state={run.state} />
            {result && !isActive(run) && <OutcomeBadge outcome={result.outcome} />}
          </span>
        }
      >
        <Link className="button" href={`/problems/${run.comparison.id}`}>
          The problem and its proof
        </Link>
        {result && <DownloadMenu of={run} result={result} />}
        {canWrite && isActive(run) && <CancelButton thing="run" id={run.id} />}
      </PageHeader>
      <NameKeptNotice domain={run.domain} asked={arrival?.askedName} />
      {interrupted && <Notice tone="warning">Live updates are interrupted. Reconnecting…</Notice>}
      {run.hidden && <Notice tone="info">This run is hidden: it is left out of lists and comparisons.</Notice>}
      {run.state === 'FAILED' && run.message && <Notice tone="error">{run.message}</Notice>}
      {run.warnings.map((warning, index) => (
        <Notice key={index} tone="warning">
          {plainMessage(warning)}
        </Notice>
      ))}
      {result ? (
        <div className="result">
          <ResultViewer of={run} result={result} />
          <div className="stack">
            <ResultFigures of={run} result={isActive(run) ? { ...result, message: null } : result} />
            {result.curve ? (
              <CurvePanel run={run} result={result} onPick={(circles) => url.set('circles', `${circles}`)} />
            ) : (
              <RunProgress run={run} />
            )}
          </div>
        </div>
      ) : (
        <NoResult run={run} />
      )}
      <ProofProgress problemId={run.comparison.id} />
      {result && !isActive(run) && <ResultCoverage of={run} result={result} />}
      {result?.inverse?.lowerScale && !isActive(run) && <LowerScalePanel of={run} result={result} />}
      <div className="thirds">
        <Panel title="Options">
          <Facts facts={optionFacts(run)} />
        </Panel>
        <Panel title="Record">
          <Facts facts={[...recordFacts(run), ['Sweep', sweep]]} />
        </Panel>
        <RunNotes run={run} />
      </div>
      <RunCommand run={run} />
    </>
  );
}

function NoResult({ run }: { run: RunDetailsFragment }): ReactNode {
  const waitingFor = run.state === 'QUEUED' ? 'Waiting for a worker' : `Searching for a first ${answerName(run)}`;
  return (
    <div className="card">
      <Empty title={isActive(run) ? waitingFor : 'This run ended with no result'}>
        {isActive(run) && (
          <p>The {nounOf(spaceNameOf(run.domain))}s appear here as they are found. The run goes on if you leave.</p>
        )}
      </Empty>
    </div>
  );
}
