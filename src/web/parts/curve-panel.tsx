import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { nounOf } from '../../problem/domain-text.js';
import type { Result } from '../../problem/result.js';
import { counted } from '../../problem/wording.js';
import { sendMutation } from '../client/actions.js';
import { useCanWrite } from '../client/session.js';
import { SubmitSolutionDocument, type RunDetailsFragment } from '../generated/operations.js';
import { CurvePlot } from '../plots/curve-plot.js';
import { spaceNameOf } from '../text/labels.js';
import { Panel } from '../ui/layout.js';
import { ActionError } from '../ui/states.js';
import { DownloadMenu } from './download-menu.js';
import { TableMenu } from './table-menu.js';

interface Props {
  run: RunDetailsFragment;
  /** As `pickedFrom` gives it. */
  result: Result;
  onPick: (circles: number) => void;
}

/** How coverage grows with the circles, and the choice of one plan. */
export function CurvePanel({ run, result, onPick }: Props): ReactNode {
  const { curve, measure, parameters, solution } = result;
  const [, navigate] = useLocation();
  const noun = nounOf(spaceNameOf(run.domain));
  const picked = parameters.circles!;
  const keep = useMutation({
    mutationFn() {
      const circles = solution!.circles.map(({ center, radius }) => ({ center, radius }));
      return sendMutation(SubmitSolutionDocument, { input: { domainId: run.domain.id, parameters, circles } });
    },
    onSuccess: (payload) => navigate(`/problems/${payload.solution!.comparison.id}`),
  });
  const canWrite = useCanWrite();
  if (!curve?.points.length) return null;
  return (
    <Panel title="Pick a plan">
      <CurvePlot points={curve.points} measure={measure} noun={noun} picked={picked} onPick={onPick} />
      <div className="slice-controls curve-controls">
        <input
          type="range"
          aria-label={`Number of ${noun}s`}
          min={1}
          max={curve.points.at(-1)!.circles}
          value={picked}
          onChange={({ target }) => onPick(target.valueAsNumber)}
        />
        <span className="figure">{counted(picked, noun)}</span>
      </div>
      {solution && (
        <div className="row">
          <DownloadMenu of={run} result={result} label="Download this plan" />
          <TableMenu label="The curve" path={`curves/${run.id}`} />
          {canWrite && (
            <button className="button" aria-busy={keep.isPending} onClick={() => keep.mutate()}>
              Keep it as a problem
            </button>
          )}
        </div>
      )}
      <ActionError of={keep} />
    </Panel>
  );
}
