import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { RunDetailsFragment } from '../generated/operations.js';
import { ConvergencePlot } from '../plots/convergence-plot.js';
import { costsOf } from '../plots/cost-history.js';
import { formatSeconds } from '../text/format.js';
import { scoreName } from '../text/labels.js';
import { Panel } from '../ui/layout.js';

/** Both curves of a run. While it runs they grow with the clock. */
export function RunProgress({ run }: { run: RunDetailsFragment }): ReactNode {
  const seconds = useElapsed(run);
  const ofCoverage = scoreName(run) === 'Covered';
  const moments = useMemo(() => costsOf(run.trail, ofCoverage), [run.trail, ofCoverage]);
  const limit = run.state === 'RUNNING' ? ` of ${formatSeconds(run.options.timeLimit)}` : '';
  const isImported = run.state === 'DONE' && run.seconds === null;
  return (
    <Panel
      title="Progress"
      aside={!isImported && <span className="muted small figure">{formatSeconds(seconds) + limit}</span>}
    >
      {run.trail.length > 0 ? (
        <ConvergencePlot of={run} moments={moments} seconds={seconds} />
      ) : (
        <p className="muted">
          {isImported ? 'No steps of its search were recorded.' : 'No covering or bound to plot.'}
        </p>
      )}
    </Panel>
  );
}

function useElapsed({ state, startedAt, seconds, options }: RunDetailsFragment): number {
  const [now, setNow] = useState(Date.now);
  const running = state === 'RUNNING' && startedAt !== null;
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, [running]);
  // The browser's clock may be off, so it counts only within what the server has said.
  const byClock = running ? Math.min(options.timeLimit, Math.floor((now - Date.parse(startedAt)) / 1000)) : 0;
  return Math.max(seconds ?? 0, byClock);
}
