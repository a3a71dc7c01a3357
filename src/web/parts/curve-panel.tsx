import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { writeCsv } from '../../formats/write-csv.js';
import { writeGeoJson } from '../../formats/write-geojson.js';
import { nounOf } from '../../problem/domain-text.js';
import { objectiveOf } from '../../problem/questions/index.js';
import { coverageOfPlan } from '../../problem/questions/partial.js';
import type { Result } from '../../problem/result.js';
import { counted } from '../../problem/wording.js';
import { sendMutation } from '../client/actions.js';
import { useCanWrite } from '../client/session.js';
import { SubmitSolutionDocument, type RunDetailsFragment } from '../generated/operations.js';
import { CurvePlot } from '../plots/curve-plot.js';
import { spaceNameOf } from '../text/labels.js';
import { Panel } from '../ui/layout.js';
import { Menu } from '../ui/menu.js';
import { ActionError } from '../ui/states.js';
import { fileStemOf, saveFile } from './save-file.js';
import { TableMenu } from './table-menu.js';

const WRITERS = { CSV: writeCsv, GeoJSON: writeGeoJson };

/** The result as if no more than so many circles had been asked for. Without such a point it stays as it is. */
export function pickedFrom(result: Result, circles: number): Result {
  const point = result.curve?.points.find((each) => each.circles === circles);
  if (!point || circles === result.parameters.circles) return result;
  const { solution, bound, evidence } = point;
  const coverage = { ...coverageOfPlan({ domain: result }, solution), bound, evidence };
  const picked = { ...result, parameters: { ...result.parameters, circles }, solution, coverage };
  const objective = objectiveOf(picked.parameters);
  return { ...picked, ...objective.gapOf(solution, objective.boundIn(picked)) };
}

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
  const whole = { ...result, domain: result.domain ?? { coordinates: run.domain.coordinates } };
  const downloads = Object.entries(WRITERS).map(([name, write]) => ({
    name,
    choose: () => saveFile(`${fileStemOf(run)}_${picked}.${name.toLowerCase()}`, write(whole)),
  }));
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
          <Menu label="Download this plan" items={downloads} />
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
