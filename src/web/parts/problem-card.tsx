import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { ProblemCardFragment, ProblemFiguresFragment } from '../generated/operations.js';
import { formatMix, formatPercent } from '../text/format.js';
import { boundLabel, countsHeading, parametersLabel, scoreLabel, scoreName } from '../text/labels.js';
import { Thumbnail } from '../viewer/thumbnail.js';
import { OutcomeBadge } from './badges.js';
import { GapBar } from './gap-bar.js';

export function ProblemCard({ problem }: { problem: ProblemCardFragment }): ReactNode {
  const { bestSolution, bestBound, parameterSet } = problem;
  const name = problem.domain.label;
  return (
    <Link className={`card problem-card ${problem.outcome.toLowerCase()}`} href={`/problems/${problem.id}`}>
      <Thumbnail thumbnail={problem.thumbnail} k={parameterSet.k} isPartial={parameterSet.question !== 'LEAST_COST'} />
      <header>
        <h2 title={name}>{name}</h2>
        {bestSolution && (
          <span className="muted small" title={`${countsHeading([problem.domain])} of each radius`}>
            {formatMix(bestSolution.counts)}
          </span>
        )}
      </header>
      <p className="muted small" title={parametersLabel(problem)}>
        {parametersLabel(problem)}
      </p>
      <div className="card-figures">
        {problem.outcome !== 'INFEASIBLE' && (
          <dl>
            <dt>{scoreName(problem)}</dt>
            <dd>{scoreLabel(bestSolution, problem)}</dd>
            <dt>Bound</dt>
            <dd>{boundLabel(bestBound, bestSolution, problem)}</dd>
          </dl>
        )}
        <GapBadge problem={problem} />
      </div>
      <GapBar gap={problem.relativeGap} />
    </Link>
  );
}

const SHORT_NAMES = { OPTIMAL: 'Optimal', INFEASIBLE: 'Impossible', UNKNOWN: 'Unsolved' };

export function GapBadge({ problem: { outcome, relativeGap } }: { problem: ProblemFiguresFragment }): ReactNode {
  if (outcome !== 'FEASIBLE') return <OutcomeBadge outcome={outcome} name={SHORT_NAMES[outcome]} />;
  return (
    <span className="badge feasible">{relativeGap === null ? 'No bound' : `Gap ${formatPercent(relativeGap)}`}</span>
  );
}
