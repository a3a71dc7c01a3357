import { useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { ProblemDetailsFragment } from '../generated/operations.js';
import { ConvergencePlot } from '../plots/convergence-plot.js';
import { joinTrails } from '../plots/cost-history.js';
import { formatDate, formatMix, wordFor } from '../text/format.js';
import { answerName, boundLabel, scoreLabel, scoreName } from '../text/labels.js';
import { Panel, Table } from '../ui/layout.js';
import { EVIDENCE_NAMES } from './result-view.js';

export function HistoryPanel({ problem }: { problem: ProblemDetailsFragment }): ReactNode {
  const ofCoverage = scoreName(problem) === 'Covered';
  const { moments, seconds } = useMemo(() => joinTrails(problem.history, ofCoverage), [problem.history, ofCoverage]);
  if (moments.length === 0) return null;
  return (
    <Panel title={`How ${answerName(problem)} and bound closed in`}>
      <ConvergencePlot of={problem} moments={moments} seconds={seconds} />
    </Panel>
  );
}

export function ImprovementsPanel({ problem }: { problem: ProblemDetailsFragment }): ReactNode {
  const { history } = problem;
  if (history.length === 0) return null;
  const best = history.findLast(({ improved }) => improved === 'SOLUTION');
  return (
    <Panel title="Who found what">
      <Table label="Improvements, newest first">
        <thead>
          <tr>
            <th>When</th>
            <th>What</th>
            <th className="number">{scoreName(problem)}</th>
            <th>Found by</th>
          </tr>
        </thead>
        <tbody>
          {history.toReversed().map(({ at, run, solution, bound, credit, author, ...figures }, index) => (
            <tr key={index}>
              <td>{formatDate(at)}</td>
              <td>
                {figures.improved === 'SOLUTION' ? wordFor(answerName(problem)) : 'Bound'}{' '}
                <span className="muted">
                  · {solution ? formatMix(solution.counts) : bound && EVIDENCE_NAMES[bound.evidence].toLowerCase()}
                </span>
              </td>
              <td className="number">
                {figures.improved === 'SOLUTION' ? scoreLabel(figures, problem) : boundLabel(figures, best, problem)}
              </td>
              <td className="name">
                {run ? <Link href={`/runs/${run.id}`}>{wordFor(run.options.method)} run</Link> : 'Submitted'}
                {(credit ?? author) && ` · ${credit ?? author}`}
              </td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Panel>
  );
}
