import type { ReactNode } from 'react';
import { counted } from '../../problem/wording.js';
import type { SweepRowFragment } from '../generated/operations.js';
import { formatNumber } from '../text/format.js';

export function SweepProgress({ sweep: { progress } }: { sweep: SweepRowFragment }): ReactNode {
  const others = (['running', 'failed', 'cancelled'] as const)
    .filter((state) => progress[state] > 0)
    .map((state) => `${formatNumber(progress[state])} ${state}`);
  return (
    <span className="sweep-progress">
      <progress
        aria-label="Runs finished"
        max={progress.total}
        value={progress.total - progress.queued - progress.running}
      />
      {[`${formatNumber(progress.done)} of ${counted(progress.total, 'run')} done`, ...others].join(', ')}
    </span>
  );
}
