import { isVisible, pathOf, pixelOf, traceCircle, traceDot } from './paths.js';
import type { Drawing, PlanePoint } from './scene.js';

const HATCH_SPACING = 7;
const MANY_SITES = 300;
const SMALLEST_LABELLED_RADIUS = 32;

export function drawForbidden({ context, scene, view, palette }: Drawing): void {
  for (const region of scene.flatProblem.forbidden) {
    const area = pathOf(region, view);
    context.save();
    context.strokeStyle = palette.ink;
    context.globalAlpha = 0.55;
    context.lineWidth = 1;
    context.stroke(area);
    context.clip(area, 'evenodd');
    context.beginPath();
    for (let column = 0; column < view.width + view.height; column += HATCH_SPACING) {
      context.moveTo(column, 0);
      context.lineTo(column - view.height, view.height);
    }
    context.stroke();
    context.restore();
  }
}

/** Everything that lies over the covering. Each kind has a shape of its own, so none is told by color alone. */
export function drawMarkers(drawing: Drawing): void {
  drawZones(drawing);
  drawSamples(drawing);
  drawStacks(drawing);
  drawSites(drawing);
  drawWeights(drawing);
  drawMarks(drawing);
}

function drawZones({ context, scene, view, palette }: Drawing): void {
  context.save();
  context.strokeStyle = context.fillStyle = palette.ink;
  context.lineWidth = 1.5;
  context.setLineDash([2, 3]);
  for (const zone of scene.flatProblem.zones) context.stroke(pathOf(zone.region, view));
  context.setLineDash([9, 3, 2, 3]);
  for (const area of scene.flatProblem.within) context.stroke(pathOf(area, view));
  context.beginPath();
  for (const spot of scene.flatProblem.zonePoints) {
    const [column, row] = pixelOf(view, spot);
    context.moveTo(column, row - 6);
    context.lineTo(column + 5, row + 4);
    context.lineTo(column - 5, row + 4);
  }
  context.fill();
  context.restore();
}

function drawSamples({ context, scene, view, palette }: Drawing): void {
  context.strokeStyle = palette.wash;
  context.lineWidth = 1.5;
  context.beginPath();
  for (const circle of scene.samples) traceCircle(context, view, circle);
  context.stroke();
}

function drawStacks({ context, scene, view, palette }: Drawing): void {
  context.font = `600 11px ${getComputedStyle(context.canvas).fontFamily}`;
  context.fillStyle = palette.ink;
  for (const stack of scene.stacks) {
    if (stack.radius * view.scale < SMALLEST_LABELLED_RADIUS || !isVisible(view, stack, 0)) continue;
    const [column, row] = pixelOf(view, stack);
    context.fillText(`×${stack.count}`, column + 5, row - 4);
  }
}

function drawSites({ context, scene, view, palette }: Drawing): void {
  const shown = scene.flatProblem.sites.filter((site) => isVisible(view, site, 4));
  const half = shown.length > MANY_SITES ? 0.75 : 3.5;
  context.strokeStyle = palette.ink;
  context.lineWidth = 1;
  for (const site of shown) {
    const [column, row] = pixelOf(view, site);
    context.strokeRect(column - half, row - half, 2 * half, 2 * half);
  }
}

function drawWeights({ context, scene, view, palette }: Drawing): void {
  const largest = Math.max(4, Math.min(11, view.width / 70));
  context.fillStyle = palette.weight;
  context.strokeStyle = palette.paper;
  context.lineWidth = 1;
  for (const spot of scene.weights) {
    // A dot's area is its weight. One too small to see is drawn larger and fainter.
    const radius = largest * Math.sqrt(spot.weight);
    context.globalAlpha = Math.min(1, 0.35 + radius / 2);
    context.beginPath();
    traceDot(context, view, spot, Math.max(1.25, radius));
    if (radius > 3) context.stroke();
    context.fill();
  }
  context.globalAlpha = 1;
}

function drawMarks({ context, scene, view, palette }: Drawing): void {
  const stroke = (spot: PlanePoint, color: string, lineWidth: number): void => {
    const [column, row] = pixelOf(view, spot);
    Object.assign(context, { strokeStyle: color, lineWidth });
    context.beginPath();
    traceDot(context, view, spot, 9);
    context.moveTo(column - 14, row);
    context.lineTo(column + 14, row);
    context.moveTo(column, row - 14);
    context.lineTo(column, row + 14);
    context.stroke();
  };
  for (const spot of scene.marks) {
    stroke(spot, palette.paper, 5);
    stroke(spot, palette.weight, 2);
  }
}
