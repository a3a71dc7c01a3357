import { lazy, Suspense, useMemo, useState, type ReactNode } from 'react';
import type { Shape } from '../../geometry/shape.js';
import { isSolid } from '../../geometry/shapes/geometry-of.js';
import { nounOf } from '../../problem/domain-text.js';
import type { Problem } from '../../problem/problem.js';
import { counted } from '../../problem/wording.js';
import { Segmented } from '../ui/segmented.js';
import { buildScene, type SceneContent } from './build-scene.js';
import type { Showing } from './draw-solid.js';
import { flattenProblem } from './flatten-problem.js';
import { Legend } from './legend.js';
import { SceneCanvas } from './scene-canvas.js';
import { SliceControls } from './slice-controls.js';
import { middleSlice, type Slice } from './slice-solid.js';
import { useMap } from './use-map.js';

const SolidCanvas = lazy(async () => ({ default: (await import('./solid-canvas.js')).SolidCanvas }));

type View = Showing | 'slice';

const VIEWS: [View, string][] = [
  ['solid', 'Solid'],
  ['balls', 'Balls'],
  ['slice', 'Slice'],
];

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
  const [chosenView, setView] = useState<View | null>(null);
  // A point in question is often off the middle, and only a slice shows it.
  const mark = marks?.[0];
  const slice = useMemo(() => {
    if (!isSolid(shape)) return undefined;
    return chosen?.shape === shape ? chosen.slice : { ...middleSlice(shape), ...(mark && { through: mark }) };
  }, [shape, chosen, mark]);
  const views = VIEWS.filter(([name]) => circles || name !== 'balls');
  const [view] = views.find(([name]) => name === chosenView) ?? [mark || weights?.length ? 'slice' : 'solid'];
  const flatProblem = useMemo(() => flattenProblem(problem, slice), [problem, slice]);
  const scene = useMemo(
    () => buildScene(flatProblem, { circles, weights, marks, sampleRadii }),
    [flatProblem, circles, weights, marks, sampleRadii],
  );
  const map = useMap(problem.domain);
  const label = circles ? `The covering: ${counted(circles.length, nounOf(space))}` : 'The domain';
  const isFlat = !slice || view === 'slice';
  return (
    <figure className="viewer">
      {isFlat ? (
        <SceneCanvas scene={scene} space={space} label={label} map={map} />
      ) : (
        <Suspense fallback={<div className="scene" />}>
          <SolidCanvas problem={problem} circles={circles ?? null} slice={slice} showing={view} label={label} />
        </Suspense>
      )}
      {isSolid(shape) && (
        <SliceControls shape={shape} slice={slice!} onChange={(slice) => setChosen({ shape, slice })}>
          <Segmented label="View" value={view} choices={views} onChange={setView} />
        </SliceControls>
      )}
      {(isFlat || view === 'solid') && <Legend scene={scene} noun={nounOf(space)} map={map} depthsOnly={!isFlat} />}
    </figure>
  );
}
