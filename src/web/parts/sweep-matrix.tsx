import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { SweepRunFragment } from '../generated/operations.js';
import { formatMix } from '../text/format.js';
import { boundLabel, countsHeading, radiiLabel, scoreLabel, scoreName } from '../text/labels.js';
import { Panel, Table } from '../ui/layout.js';
import { Thumbnail } from '../viewer/thumbnail.js';
import { StateBadge } from './badges.js';
import { GapBar } from './gap-bar.js';
import { matricesOf, problemsOf, type SweepProblem } from './sweep-layout.js';
import { GapBadge } from './problem-card.js';

export function SweepMatrices({ runs }: { runs: SweepRunFragment[] }): ReactNode {
  return matricesOf(problemsOf(runs)).map(({ sample: { domain, inverse }, ks, rows }) => (
    <Panel
      key={domain.id}
      title={domain.label}
      aside={
        <span className="muted small">
          The best known of each problem. {countsHeading([domain])} are counted per radius, largest first.
        </span>
      }
    >
      <Table label={`Radii against k on ${domain.label}`} className="matrix">
        <thead>
          <tr>
            <th scope="col">{inverse ? countsHeading([domain]) : 'Radii'}</th>
            {ks.map((k) => (
              <th key={k} scope="col">
                k = {k}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ radii, constraints, cells }, row) => (
            <tr key={row}>
              <th scope="row">
                {radii}
                <div className="muted small">{constraints}</div>
              </th>
              {cells.map((cell, column) => (
                <td key={ks[column]}>
                  {cell.map((problem) => (
                    <Cell key={problem.id} problem={problem} />
                  ))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
    </Panel>
  ));
}

function Cell({ problem }: { problem: SweepProblem }): ReactNode {
  const {
    bestSolution,
    bestBound,
    parameterSet: { k, question },
  } = problem;
  return (
    <Link className={`matrix-cell ${problem.outcome.toLowerCase()}`} href={`/problems/${problem.id}`}>
      {problem.thumbnail && <Thumbnail thumbnail={problem.thumbnail} k={k} isPartial={question !== 'LEAST_COST'} />}
      <span className="matrix-figures">
        <strong>
          {bestSolution && (problem.inverse ? `r = ${radiiLabel(problem)}` : formatMix(bestSolution.counts))}
        </strong>
        <span>
          <span className="muted">{scoreName(problem).toLowerCase()}</span> {scoreLabel(bestSolution, problem)}
        </span>
        <span>
          <span className="muted">bound</span> {boundLabel(bestBound, bestSolution, problem)}
        </span>
      </span>
      <GapBar gap={problem.relativeGap} />
      <span className="matrix-badges">
        {problem.state !== 'DONE' && <StateBadge state={problem.state} />}
        {(problem.state === 'DONE' || problem.outcome !== 'UNKNOWN') && <GapBadge problem={problem} />}
      </span>
    </Link>
  );
}
