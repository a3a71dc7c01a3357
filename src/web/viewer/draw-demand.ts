import type { DepthLayer } from './depth-layer.js';
import { pathOf, traceDot } from './paths.js';
import type { Demand, Drawing } from './scene.js';

/** More points in view than this are set pixel by pixel. */
const MOST_DOTS = { moving: 1500, full: 5000 };
const LINE_WIDTH = 2.5;

/** Points or lines, by whether they are covered, over a pale picture of where the circles are. */
export function drawDemand(drawing: Drawing, layer: DepthLayer): void {
  const { context, scene, view, palette, detail } = drawing;
  const { demand, existing, k } = scene.flatProblem;
  layer.measure([...(scene.circles ?? []), ...existing], view, detail === 'moving' ? 1 : 2);
  context.drawImage(layer.shade(k, [palette.paper, palette.depths[1]]), 0, 0, view.width, view.height);
  if (demand) drawPoints(drawing, demand, layer);
  else drawLines(drawing, layer);
}

function drawPoints(
  { context, scene, view, palette, detail }: Drawing,
  { spots, weights }: Demand,
  layer: DepthLayer,
): void {
  const { covered } = scene;
  const colors = covered ? [palette.depths[0], palette.depths[5]] : [palette.ink];
  const shown: number[] = [];
  for (let i = 0; i < weights.length && shown.length <= MOST_DOTS[detail]; i++) {
    const [column, row] = [spots[2 * i] * view.scale + view.left, view.top - spots[2 * i + 1] * view.scale];
    if (column > 0 && column < view.width && row > 0 && row < view.height) shown.push(i);
  }
  if (shown.length > MOST_DOTS[detail])
    return context.drawImage(layer.scatter(spots, covered, colors, view), 0, 0, view.width, view.height);
  const largest = Math.max(2.5, Math.min(7, view.width / 5 / Math.sqrt(shown.length)));
  context.lineWidth = 1.25;
  for (const i of shown) {
    context.beginPath();
    traceDot(context, view, { x: spots[2 * i], y: spots[2 * i + 1] }, Math.max(1.5, largest * Math.sqrt(weights[i])));
    context.fillStyle = context.strokeStyle = colors[covered?.[i] ?? 0];
    if (covered && !covered[i]) context.stroke();
    else context.fill();
  }
}

/** The lines are stroked with the picture of depths. */
function drawLines({ context, scene, view, palette }: Drawing, layer: DepthLayer): void {
  const { domain, zones, k, existing } = scene.flatProblem;
  const path = pathOf(domain, view);
  const isJudged = scene.circles !== null || existing.length > 0;
  const colors = isJudged ? [palette.depths[0], palette.depths[5]] : [palette.ink];
  for (const zone of [{ k, region: null }, ...zones]) {
    const image = layer.shade(zone.k, colors);
    const pattern = context.createPattern(image, 'no-repeat')!;
    pattern.setTransform(new DOMMatrix().scale(view.width / image.width, view.height / image.height));
    context.save();
    if (zone.region) context.clip(pathOf(zone.region, view), 'evenodd');
    Object.assign(context, { strokeStyle: pattern, lineWidth: LINE_WIDTH, lineCap: 'round' });
    context.stroke(path);
    context.restore();
  }
}
