import { boxOf, widthOf } from './bounds.js';
import type { Chart, FlatCircle } from './chart.js';
import type { GlobeShape } from './enclosing-cap.js';
import { globeChart } from './globe-chart.js';
import type { DomainShape, SpaceName } from './shape.js';

/** The working plane of a flat domain. The same shape always gets the same chart. */
export function chartFor(space: SpaceName, shape: DomainShape): Chart {
  return space === 'globe' ? globeChart(shape as GlobeShape) : planeChart(shape);
}

/** Moves the middle of the shape's box to the origin, and scales by a power of two, which rounds nothing. */
function planeChart(shape: DomainShape): Chart {
  const box = boxOf(shape);
  const [middleX, middleY] = box.low.map((low, axis) => (low + box.high[axis]) / 2);
  const scale = 2 ** -Math.round(Math.log2(widthOf(box) || 1));
  const circle = (x: number, y: number, radius: number): FlatCircle => ({ x, y, radius: radius * scale });
  return {
    uniform: true,
    toPlane: ([x, y]) => [(x - middleX) * scale, (y - middleY) * scale],
    fromPlane: (x, y) => [x / scale + middleX, y / scale + middleY],
    scaleAt: () => scale,
    innerCircle: circle,
    outerCircle: circle,
  };
}
