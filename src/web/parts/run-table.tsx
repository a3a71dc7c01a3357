import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { PagedList } from '../client/hooks.js';
import type { RunRowFragment } from '../generated/operations.js';
import {
  formatDate,
  formatDensity,
  formatMix,
  formatPercent,
  formatSeconds,
  formatShare,
  NO_VALUE,
  wordFor,
} from '../text/format.js';
import { countsHeading, runLabel } from '../text/labels.js';
import { Table } from '../ui/layout.js';
import { ShowMore } from '../ui/states.js';
import { useUrlState } from '../ui/use-url-state.js';
import { Author, OutcomeBadge, StateBadge, Tags } from './badges.js';

const MOST_COMPARED = 6;

interface Props {
  pages: PagedList<RunRowFragment>;
  /** Leaves out the column that would repeat the page's title. */
  ofOneProblem?: boolean;
}

/** Runs, of which some can be ticked to compare them. */
export function RunTable({ pages, ofOneProblem }: Props): ReactNode {
  // In the address, so that they are still there on coming back from the comparison.
  const url = useUrlState();
  const ticked = url.get('ticked').split(',').filter(Boolean);
  const setTicked = (ids: string[]): void => url.set('ticked', ids.join());
  const runs = pages.data?.nodes ?? [];
  const toggle = (id: string): void =>
    setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id]);
  return (
    <>
      <Table label="Runs" className="runs">
        <thead>
          <tr>
            <th>
              <span className="visually-hidden">Compare</span>
            </th>
            {!ofOneProblem && <th>Problem</th>}
            <th className={ofOneProblem ? undefined : 'wide-only'}>Asked</th>
            <th>Status</th>
            <th className="number wide-only">{countsHeading(runs.map(({ domain }) => domain))}</th>
            <th className="number wide-only">
              {runs.some(isPlan) ? (runs.every(isPlan) ? 'Covered' : 'Density or share') : 'Density'}
            </th>
            <th className="number">Gap</th>
            <th className="number wide-only">Time</th>
            <th className="wide-only">Method</th>
            <th className="wide-only">Tags</th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <tr key={run.id}>
              <td>
                <input
                  type="checkbox"
                  aria-label={`Compare the run of ${run.domain.label}, ${formatDate(run.createdAt)}`}
                  checked={ticked.includes(run.id)}
                  disabled={ticked.length >= MOST_COMPARED && !ticked.includes(run.id)}
                  onChange={() => toggle(run.id)}
                />
              </td>
              <RunCells run={run} ofOneProblem={ofOneProblem} />
            </tr>
          ))}
        </tbody>
      </Table>
      <ShowMore pages={pages} />
      {ticked.length > 0 && <CompareBar ids={ticked} clear={() => setTicked([])} />}
    </>
  );
}

function isPlan({ parameterSet }: RunRowFragment): boolean {
  return parameterSet.question !== 'LEAST_COST';
}

function RunCells({ run, ofOneProblem }: { run: RunRowFragment; ofOneProblem?: boolean }): ReactNode {
  const href = `/runs/${run.id}`;
  return (
    <>
      {!ofOneProblem && (
        <td className="name">
          <Link href={href}>{run.domain.label}</Link>
          <div className="muted small">{runLabel(run)}</div>
          <div className="muted small narrow-only">
            {formatDate(run.createdAt)}
            <Author name={run.author} />
          </div>
        </td>
      )}
      <td className={ofOneProblem ? 'name' : 'wide-only'}>
        {ofOneProblem ? <Link href={href}>{formatDate(run.createdAt)}</Link> : formatDate(run.createdAt)}
        <Author name={run.author} />
      </td>
      <td>
        {run.state === 'DONE' && run.outcome ? (
          <OutcomeBadge outcome={run.outcome} />
        ) : (
          <StateBadge state={run.state} />
        )}
      </td>
      <td className="number wide-only">{run.solution ? formatMix(run.solution.counts) : NO_VALUE}</td>
      <td className="number wide-only">
        {isPlan(run)
          ? formatShare(run.solution?.share)
          : formatDensity(run.domain.kind === 'REGION' ? run.solution?.density : null)}
        {run.solution?.covers === 'NODES' && <div className="muted small">grid nodes only</div>}
      </td>
      <td className="number">{formatPercent(run.relativeGap)}</td>
      <td className="number wide-only">{formatSeconds(run.seconds)}</td>
      <td className="wide-only">{wordFor(run.options.method)}</td>
      <td className="wide-only">
        <Tags of={run} />
      </td>
    </>
  );
}

function CompareBar({ ids, clear }: { ids: string[]; clear: () => void }): ReactNode {
  return (
    <div className="compare-bar" role="status">
      {ids.length === 1 ? (
        <span>Tick another run to compare</span>
      ) : (
        <Link className="button primary" href={`/compare?${new URLSearchParams({ runs: ids.join() })}`}>
          Compare {ids.length} runs
        </Link>
      )}
      <button className="button" onClick={clear}>
        Clear
      </button>
    </div>
  );
}
