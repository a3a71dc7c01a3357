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

export function StateBadge({ state }: { state: RunState | 'HIDDEN' }): ReactNode {
  return <span className={`badge ${state.toLowerCase()}`}>{wordFor(state)}</span>;
}

/** Each leads to a list that has this run. */
export function Tags({ of: { tags, hidden } }: { of: { tags: string[]; hidden: boolean } }): ReactNode {
  return (
    <span className="tags">
      {tags.map((tag) => (
        <Link
          key={tag}
          className="tag"
          title={tag}
          href={`/runs?${new URLSearchParams({ tag, ...(hidden && { state: 'hidden' }) })}`}
        >
          {tag}
        </Link>
      ))}
    </span>
  );
}

/** Cut to fit a table's cell. */
export function Author({ name }: { name: string | null }): ReactNode {
  return (
    name && (
      <div className="muted small author" title={name}>
        {name}
      </div>
    )
  );
}
