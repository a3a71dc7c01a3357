import { useMemo, useState, type ReactNode } from 'react';
import { boxOf } from '../../geometry/bounds.js';
import type { Shape } from '../../geometry/shape.js';
import { isSolid } from '../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../problem/problem.js';
import { counted } from '../../problem/wording.js';
import { formatNumber } from '../text/format.js';
import { nounOf } from '../text/labels.js';
import { Segmented } from '../ui/segmented.js';
import { buildScene, type SceneContent } from './build-scene.js';
import { middleSlice, flattenProblem } from './flatten-problem.js';
import { Legend } from './legend.js';
import { SceneCanvas } from './scene-canvas.js';
import type { Slice } from './slice-solid.js';

const AXES = ['x', 'y', 'z'];
const SLICE_STEPS = 200;

/** A problem and, if given, its covering, a certificate's points and places to look at. */
export function CoveringViewer({
  problem,
  circles,
  weights,
  marks,
  sampleRadii,
}: { problem: Problem } & SceneContent): ReactNode {
  const { shape, space } = problem.domain;
  const [chosen, setChosen] = useState<{ shape: Shape; slice: Slice } | null>(null);
  const slice = chosen?.shape === shape ? chosen.slice : undefined;
  const flatProblem = useMemo(() => flattenProblem(problem, slice), [problem, slice]);
  const scene = useMemo(
    () => buildScene(flatProblem, { circles, weights, marks, sampleRadii }),
    [flatProblem, circles, weights, marks, sampleRadii],
  );
  const label = circles ? `The covering: ${counted(circles.length, nounOf(space))}` : 'The domain';
  return (
    <figure className="viewer">
      <SceneCanvas scene={scene} space={space} label={label} />
      {isSolid(shape) && (
        <SliceControls
          shape={shape}
          slice={slice ?? middleSlice(shape)}
          onChange={(slice) => setChosen({ shape, slice })}
        />
      )}
      <Legend scene={scene} noun={nounOf(space)} />
    </figure>
  );
}

interface SliceProps {
  shape: Shape;
  slice: Slice;
  onChange: (slice: Slice) => void;
}

function SliceControls({ shape, slice: { axis, at }, onChange }: SliceProps): ReactNode {
  const box = boxOf(shape);
  const [low, high] = [box.low[axis], box.high[axis]];
  const position = `${AXES[axis]} = ${formatNumber(at, 3)}`;
  return (
    <div className="slice-controls">
      <Segmented
        label="Slice across"
        value={AXES[axis]}
        choices={AXES.map((name) => [name, name])}
        onChange={(name) => onChange(middleSlice(shape, AXES.indexOf(name)))}
      />
      <input
        type="range"
        aria-label="Position of the slice"
        aria-valuetext={position}
        max={SLICE_STEPS}
        value={Math.round(((at - low) / (high - low)) * SLICE_STEPS)}
        onChange={({ target }) =>
          onChange({ axis, at: Math.min(high, low + (target.valueAsNumber / SLICE_STEPS) * (high - low)) })
        }
      />
      <span className="figure">{position}</span>
    </div>
  );
}
