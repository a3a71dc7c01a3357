import type { ReactNode } from 'react';
import type { SpaceName } from '../../geometry/shape.js';
import { formatLength, roundBelow } from '../text/format.js';
import { pointAt } from './build-scene.js';
import type { FlatProblem, Viewport } from './scene.js';

const WIDEST = 110;

/** True at the middle of the view, which matters on the globe. */
export function ScaleBar({
  flatProblem,
  view,
  space,
}: {
  flatProblem: FlatProblem;
  view: Viewport;
  space: SpaceName;
}): ReactNode {
  const { x, y } = pointAt(view, view.width / 2, view.height / 2);
  const pixelsPerUnit = view.scale * flatProblem.chart.scaleAt(x, y);
  const length = roundBelow(WIDEST / pixelsPerUnit);
  if (!Number.isFinite(length)) return null;
  return (
    <span className="scale-bar" style={{ width: length * pixelsPerUnit }}>
      {formatLength(length, space)}
    </span>
  );
}
