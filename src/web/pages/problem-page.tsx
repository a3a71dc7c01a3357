import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Result } from '../../problem/result.js';
import { counted } from '../../problem/wording.js';
import { useApi, usePages } from '../client/hooks.js';
import { request } from '../client/request.js';
import {
  ProblemDocument,
  ProblemResultDocument,
  RunsDocument,
  type ProblemDetailsFragment,
} from '../generated/operations.js';
import { OutcomeBadge } from '../parts/badges.js';
import { ResultCoverage } from '../parts/coverage-panel.js';
import { DownloadMenu } from '../parts/download-menu.js';
import { HistoryPanel, ImprovementsPanel } from '../parts/history-panel.js';
import { RenameDomain } from '../parts/rename-domain.js';
import { ResultFigures, ResultViewer } from '../parts/result-view.js';
import { RunTable } from '../parts/run-table.js';
import { SearchLonger } from '../parts/search-longer.js';
import { ProofPanel } from '../proof/proof-panel.js';
import { ProofProgress } from '../proof/proof-progress.js';
import { parametersLabel } from '../text/labels.js';
import { PageHeader, Panel } from '../ui/layout.js';
import { Loaded, NotFound } from '../ui/states.js';

export function ProblemPage({ id }: { id: string }): ReactNode {
  return (
    <Loaded query={useApi(ProblemDocument, { id })}>
      {({ node }) => (node?.__typename === 'Comparison' ? <Problem problem={node} /> : <NotFound thing="problem" />)}
    </Loaded>
  );
}

function Problem({ problem }: { problem: ProblemDetailsFragment }): ReactNode {
  const { id, domain } = problem;
  // The result may be megabytes, so it is fetched again only when the light fields show that it has changed.
  const result = useQuery({
    queryKey: ['result', id, problem.updatedAt, problem.openMixes, problem.history.length],
    async queryFn({ signal }) {
      const { node } = await request(ProblemResultDocument, { id }, { signal });
      return (node as { result: Result }).result;
    },
    staleTime: Infinity,
    structuralSharing: false,
    placeholderData: keepPreviousData,
  });
  const runs = usePages(RunsDocument, { filter: { comparisonIds: [id] }, first: 10 });
  const outcome = result.data?.outcome;
  return (
    <>
      <PageHeader
        title={domain.label}
        trail={<Link href="/">Problems</Link>}
        subtitle={parametersLabel(problem)}
        beside={
          <>
            <RenameDomain domain={domain} />
            {outcome && <OutcomeBadge outcome={outcome} />}
          </>
        }
      >
        {result.data && <DownloadMenu of={problem} result={result.data} />}
        {(outcome === 'FEASIBLE' || outcome === 'UNKNOWN') && (
          <SearchLonger problemId={id} runCount={problem.runCount} />
        )}
      </PageHeader>
      <Loaded query={result}>
        {(result) => (
          <>
            <div className="result">
              <ResultViewer of={problem} result={result} />
              <div className="stack">
                <ResultFigures of={problem} result={result} />
                <HistoryPanel problem={problem} />
              </div>
            </div>
            <ProofProgress problemId={id} />
            <ProofPanel of={problem} result={result} />
            <ResultCoverage of={problem} result={result} />
          </>
        )}
      </Loaded>
      <ImprovementsPanel problem={problem} />
      {problem.runCount > 0 && (
        <Panel title={counted(problem.runCount, 'run')}>
          <Loaded query={runs}>{() => <RunTable pages={runs} ofOneProblem />}</Loaded>
        </Panel>
      )}
    </>
  );
}
