import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ProblemCardFragment } from '../generated/operations.js';
import { formatMix, formatPercent } from '../text/format.js';
import { costLabel, domainLabel, parametersLabel } from '../text/labels.js';
import { Thumbnail } from '../viewer/thumbnail.js';
import { OutcomeBadge } from './badges.js';
import { GapBar } from './gap-bar.js';

export function ProblemCard({ problem }: { problem: ProblemCardFragment }): ReactNode {
  const { bestSolution, bestBound, parameterSet } = problem;
  return (
    <Link className={`card problem-card ${problem.outcome.toLowerCase()}`} href={`/problems/${problem.id}`}>
      <Thumbnail thumbnail={problem.thumbnail} />
      <h3 title={domainLabel(problem.domain)}>{domainLabel(problem.domain)}</h3>
      <p className="muted small" title={parametersLabel(problem)}>
        {parametersLabel(problem)}
      </p>
      <dl className="card-figures">
        <div>
          <dt>{parameterSet.priced ? 'Price' : 'Density'}</dt>
          <dd>{costLabel(bestSolution, parameterSet.priced)}</dd>
        </div>
        <div>
          <dt>Bound</dt>
          <dd>{costLabel(bestBound, parameterSet.priced)}</dd>
        </div>
        {bestSolution && (
          <div>
            <dt>{problem.domain.dimension === 3 ? 'Balls' : 'Circles'}</dt>
            <dd>{formatMix(bestSolution.counts)}</dd>
          </div>
        )}
      </dl>
      <GapLine problem={problem} />
    </Link>
  );
}

export function GapLine({ problem: { outcome, relativeGap } }: { problem: ProblemCardFragment }): ReactNode {
  return (
    <span className="gap-line">
      <GapBar gap={relativeGap} />
      {outcome === 'FEASIBLE' ? (
        <span className="badge feasible">
          {relativeGap === null ? 'No bound yet' : `Gap ${formatPercent(relativeGap)}`}
        </span>
      ) : (
        <OutcomeBadge outcome={outcome} />
      )}
    </span>
  );
}
