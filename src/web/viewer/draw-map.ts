import { pointAt } from './build-scene.js';
import { pathOf } from './paths.js';
import type { Drawing } from './scene.js';

/** Natural Earth's lines may be a kilometre off, so they go once a pixel is shorter than this many metres. */
const FINEST_PIXEL = 25;
/** How much of the shading stays over tiles. */
const SHADING_OVER_TILES = 0.55;

/** Slips the tiles under the shading that is already drawn, and lays coastlines and borders over it. */
export function drawMap({ context, scene, view, palette, detail, map }: Drawing): void {
  if (!map) return;
  const { chart } = scene.flatProblem;
  context.save();
  if (map.tiles) {
    context.globalCompositeOperation = 'destination-in';
    context.fillStyle = `rgb(0 0 0 / ${SHADING_OVER_TILES})`;
    context.fillRect(0, 0, view.width, view.height);
    context.globalCompositeOperation = 'destination-over';
    map.tiles.draw(context, chart, view, detail === 'full');
    context.globalCompositeOperation = 'source-over';
  }
  const { x, y } = pointAt(view, view.width / 2, view.height / 2);
  if (map.outlines && view.scale * chart.scaleAt(x, y) < 1 / FINEST_PIXEL) {
    context.lineWidth = 1;
    context.strokeStyle = palette.coast;
    context.stroke(pathOf({ lines: map.outlines.coasts }, view));
    context.strokeStyle = palette.border;
    context.stroke(pathOf({ lines: map.outlines.borders }, view));
  }
  context.restore();
}
