import type { ReactNode } from 'react';
import { formatPercent } from '../text/format.js';

/** The whole bar is the covering's cost: the solid part is proved necessary, and the hatched rest is the gap. */
export function GapBar({ gap }: { gap: number | null }): ReactNode {
  if (gap === null) return <span className="gap-bar" />;
  return (
    <span className={gap === 0 ? 'gap-bar closed' : 'gap-bar open'} role="img" aria-label={`Gap ${formatPercent(gap)}`}>
      <span style={{ width: `${Math.min(1 - gap, gap === 0 ? 1 : 0.98) * 100}%` }} />
    </span>
  );
}
