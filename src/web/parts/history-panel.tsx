import { useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { ProblemDetailsFragment } from '../generated/operations.js';
import { ConvergencePlot } from '../plots/convergence-plot.js';
import { joinTrails } from '../plots/cost-history.js';
import { formatDate, formatMix, wordFor } from '../text/format.js';
import { costLabel } from '../text/labels.js';
import { Panel, Table } from '../ui/layout.js';
import { EVIDENCE_NAMES } from './result-view.js';

export function HistoryPanel({ problem }: { problem: ProblemDetailsFragment }): ReactNode {
  const { moments, seconds } = useMemo(() => joinTrails(problem.history), [problem.history]);
  if (moments.length === 0) return null;
  return (
    <Panel title="How covering and bound closed in">
      <ConvergencePlot of={problem} moments={moments} seconds={seconds} />
    </Panel>
  );
}

export function ImprovementsPanel({ problem }: { problem: ProblemDetailsFragment }): ReactNode {
  const { history } = problem;
  const { priced } = problem.parameterSet;
  if (history.length === 0) return null;
  return (
    <Panel title="Who found what">
      <Table label="Improvements, newest first">
        <thead>
          <tr>
            <th>When</th>
            <th>What</th>
            <th className="number">{priced ? 'Price' : 'Density'}</th>
            <th>Found by</th>
          </tr>
        </thead>
        <tbody>
          {history.toReversed().map(({ at, run, solution, bound, credit, author, ...figures }, index) => (
            <tr key={index}>
              <td>{formatDate(at)}</td>
              <td>
                {figures.improved === 'SOLUTION' ? 'Covering' : 'Bound'}{' '}
                <span className="muted">
                  · {solution ? formatMix(solution.counts) : bound && EVIDENCE_NAMES[bound.evidence].toLowerCase()}
                </span>
              </td>
              <td className="number">{costLabel(figures, priced)}</td>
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
