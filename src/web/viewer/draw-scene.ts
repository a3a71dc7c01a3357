import type { FlatCircle } from '../../geometry/chart.js';
import type { DepthLayer } from './depth-layer.js';
import { drawDemand } from './draw-demand.js';
import { drawMap } from './draw-map.js';
import { drawForbidden, drawMarkers } from './draw-markers.js';
import { isVisible, pathOf, traceCircle, traceDot } from './paths.js';
import { hasRegion, type Drawing } from './scene.js';

/** Outlines cost far more than shading: past this many they wait until the view is at rest. */
const MOST_MOVING_OUTLINES = 600;
const SMALLEST_OUTLINED_RADIUS = 4;
const SMALLEST_DOTTED_RADIUS = 14;

export function drawScene(canvas: HTMLCanvasElement, layer: DepthLayer, job: Omit<Drawing, 'context'>): void {
  const { scene, view, palette, detail } = job;
  const [width, height] = [view.width, view.height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, view.width, view.height);
  context.lineJoin = 'round';

  const drawing = { ...job, context };
  const isRegion = hasRegion(scene.flatProblem);
  const domain = isRegion ? pathOf(scene.flatProblem.domain, view) : new Path2D();
  if (!isRegion) {
    drawDemand(drawing, layer);
  } else if (scene.circles) {
    drawDepths(drawing, layer, domain);
  } else {
    context.fillStyle = palette.blank;
    context.fill(domain, 'evenodd');
  }
  drawMap(drawing);
  drawForbidden(drawing);
  drawOutlines(drawing, scene.circles ?? [], []);
  drawOutlines(drawing, scene.flatProblem.existing, [5, 4]);
  context.strokeStyle = palette.ink;
  context.lineWidth = detail === 'full' ? 1.5 : 1;
  context.stroke(domain);
  drawMarkers(drawing);
}

function drawDepths({ context, scene, view, palette, detail }: Drawing, layer: DepthLayer, domain: Path2D): void {
  const { flatProblem } = scene;
  // At rest, two samples a pixel each way smooth the edges that have no outline.
  layer.measure([...(scene.circles ?? []), ...flatProblem.existing], view, detail === 'moving' ? 1 : 2);
  const zones = flatProblem.zones.map(({ k, region }) => ({ k, area: pathOf(region, view) }));
  let shaded: { k: number; image: CanvasImageSource } | undefined;
  for (const { k, area } of [{ k: flatProblem.k, area: domain }, ...zones]) {
    if (shaded?.k !== k) shaded = { k, image: layer.shade(k, palette.depths) };
    context.save();
    context.clip(area, 'evenodd');
    context.clearRect(0, 0, view.width, view.height);
    context.drawImage(shaded.image, 0, 0, view.width, view.height);
    context.restore();
  }
}

function drawOutlines({ context, view, palette, detail }: Drawing, circles: FlatCircle[], dashes: number[]): void {
  const shown = circles.filter((circle) => {
    const radius = circle.radius * view.scale;
    return radius >= SMALLEST_OUTLINED_RADIUS && isVisible(view, circle, radius);
  });
  if (detail === 'moving' && shown.length > MOST_MOVING_OUTLINES) return;
  context.save();
  context.strokeStyle = context.fillStyle = palette.outline;

  context.lineWidth = 1;
  for (const circle of shown) {
    const radius = circle.radius * view.scale;
    // Far zoomed in, a circle would have millions of dashes.
    context.setLineDash(radius < 4 * view.width ? dashes : []);
    context.globalAlpha = Math.min(0.6, radius / 30);
    context.beginPath();
    traceCircle(context, view, circle);
    context.stroke();
    if (radius < SMALLEST_DOTTED_RADIUS) continue;
    context.globalAlpha = 1;
    context.beginPath();
    traceDot(context, view, circle, Math.min(2.5, radius / 14));
    context.fill();
  }
  context.restore();
}
