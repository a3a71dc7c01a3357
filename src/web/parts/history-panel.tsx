import { useMemo, type ReactNode } from 'react';
import { Link } from 'wouter';
import type { ProblemDetailsFragment } from '../generated/operations.js';
import { ClosingPlot, type Moment } from '../plots/closing-plot.js';
import { formatDate, formatMix, NO_VALUE } from '../text/format.js';
import { costLabel } from '../text/labels.js';
import { Panel, Table } from '../ui/layout.js';
import { EVIDENCE_NAMES } from './result-view.js';

type History = ProblemDetailsFragment['history'];

interface Props {
  history: History;
  priced: boolean;
}

/** The plot has a step for each run or submission that improved something, evenly spaced: they may be years apart. */
function momentsOf(history: History, priced: boolean): Moment[] {
  const moments: Moment[] = [];
  history.forEach((entry, index) => {
    const last = moments.at(-1) ?? { at: 0, covering: null, bound: null };
    const isSameRun = entry.run !== null && entry.run.id === history[index - 1]?.run?.id;
    if (isSameRun) moments.pop();
    const value = priced ? entry.cost : entry.density;
    moments.push({ ...last, at: moments.length + 1, [entry.improved === 'SOLUTION' ? 'covering' : 'bound']: value });
  });
  return moments;
}

export function HistoryPanel({ history, priced }: Props): ReactNode {
  const moments = useMemo(() => momentsOf(history, priced), [history, priced]);
  if (history.length === 0) return null;
  return (
    <Panel title="How they closed in">
      <ClosingPlot moments={moments} measure={priced ? 'Price' : 'Density'} />
    </Panel>
  );
}

export function ImprovementsPanel({ history, priced }: Props): ReactNode {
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
              <td>{run ? <Link href={`/runs/${run.id}`}>{formatDate(at)}</Link> : formatDate(at)}</td>
              <td>
                {figures.improved === 'SOLUTION' ? 'Covering' : 'Bound'}{' '}
                <span className="muted">
                  {solution ? formatMix(solution.counts) : bound && EVIDENCE_NAMES[bound.evidence].toLowerCase()}
                </span>
              </td>
              <td className="number">{costLabel(figures, priced)}</td>
              <td className="name">{credit ?? author ?? NO_VALUE}</td>
            </tr>
          ))}
        </tbody>
      </Table>
    </Panel>
  );
}
