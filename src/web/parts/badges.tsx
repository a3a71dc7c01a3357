import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Outcome, RunState } from '../generated/operations.js';
import { wordFor } from '../text/format.js';
import { Icon } from '../ui/icon.js';

export const OUTCOME_NAMES: Record<Outcome, string> = {
  OPTIMAL: 'Proved optimal',
  FEASIBLE: 'Gap open',
  INFEASIBLE: 'Proved impossible',
  UNKNOWN: 'No covering yet',
};

export function OutcomeBadge({
  outcome,
  name = OUTCOME_NAMES[outcome],
}: {
  outcome: Outcome;
  name?: string;
}): ReactNode {
  return (
    <span className={`badge ${outcome.toLowerCase()}`}>
      {outcome === 'OPTIMAL' && <Icon name="check" />}
      {outcome === 'INFEASIBLE' && <Icon name="cross" />}
      {name}
    </span>
  );
}

export function StateBadge({ state }: { state: RunState }): ReactNode {
  return <span className={`badge ${state.toLowerCase()}`}>{wordFor(state)}</span>;
}

export function Tags({ tags }: { tags: string[] }): ReactNode {
  return (
    <span className="tags">
      {tags.map((tag) => (
        <Link key={tag} className="tag" href={`/runs?${new URLSearchParams({ tag })}`}>
          {tag}
        </Link>
      ))}
    </span>
  );
}
