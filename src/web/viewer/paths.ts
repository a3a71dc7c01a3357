import type { FlatCircle } from '../../geometry/chart.js';
import type { Region, PlanePoint, Viewport } from './scene.js';

/** Vertices nearer than this many pixels to the last one drawn are skipped, which keeps long coastlines quick. */
const FINEST_DETAIL = 0.75;

export function pixelOf({ scale, left, top }: Viewport, { x, y }: PlanePoint): [number, number] {
  return [x * scale + left, top - y * scale];
}

export function isVisible(view: Viewport, spot: PlanePoint, reach: number): boolean {
  const [column, row] = pixelOf(view, spot);
  return column > -reach && column < view.width + reach && row > -reach && row < view.height + reach;
}

export function traceCircle(path: CanvasPath, view: Viewport, circle: FlatCircle): void {
  traceDot(path, view, circle, circle.radius * view.scale);
}

/** A circle whose radius is in pixels. */
export function traceDot(path: CanvasPath, view: Viewport, spot: PlanePoint, radius: number): void {
  const [column, row] = pixelOf(view, spot);
  path.moveTo(column + radius, row);
  path.arc(column, row, radius, 0, 2 * Math.PI);
}

export function pathOf(region: Region, view: Viewport): Path2D {
  const path = new Path2D();
  if ('disc' in region) {
    traceCircle(path, view, region.disc);
    return path;
  }
  for (const ring of 'lines' in region ? region.lines : region.rings) {
    let lastColumn = Infinity;
    let lastRow = Infinity;
    for (let at = 0; at < ring.length; at += 2) {
      const column = ring[at] * view.scale + view.left;
      const row = view.top - ring[at + 1] * view.scale;
      const isEnd = 'lines' in region && at === ring.length - 2;
      if (Math.abs(column - lastColumn) + Math.abs(row - lastRow) < FINEST_DETAIL && !isEnd) continue;
      if (at === 0) path.moveTo(column, row);
      else path.lineTo(column, row);
      lastColumn = column;
      lastRow = row;
    }
    if ('rings' in region) path.closePath();
  }
  return path;
}
