import { widthOf } from '../geometry/bounds.js';
import { spaceOf } from '../geometry/space.js';
import { bulkText, measureName } from '../problem/domain-text.js';
import type { Problem } from '../problem/problem.js';
import type { Result } from '../problem/result.js';
import { counted, shareText } from '../problem/wording.js';
import { readProblem } from './read-problem.js';
import { shownBound } from './shown-bound.js';
import { drawDepths, drawKeys, drawScaleBar, ROW_HEIGHT } from './svg/draw-legend.js';
import { drawScene, type Viewport } from './svg/draw-scene.js';
import { element, escapeText, label, pixels, shortened } from './svg/markup.js';
import { ALERT, FONT, MUTED } from './svg/palette.js';
import type { Scene } from './svg/scene.js';
import { scenesOf } from './svg/scenes.js';

const WIDTH = 960;
const MARGIN = 28;
const INNER_WIDTH = WIDTH - 2 * MARGIN;
const HEADING_HEIGHT = 80;
const TALLEST_PICTURE = 820;
const SLICES_PER_ROW = 3;
/** Circles are shown up to this share of the domain's width beyond it. */
const FARTHEST_OVERHANG = 0.35;

const OUTCOMES = {
  OPTIMAL: 'proved optimal',
  FEASIBLE: 'verified',
  INFEASIBLE: 'no covering exists',
  UNKNOWN: 'no covering of the domain found',
};

const HATCH = element(
  'pattern',
  { id: 'kcover-hatch', width: 7, height: 7, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
  element('path', { d: 'M3 0v7', stroke: ALERT, 'stroke-opacity': 0.55 }),
);

/** A picture of a result that shades the depth of coverage. The globe is projected, and a solid is shown in slices. */
export function writeSvg(result: Result): string {
  const { problem } = readProblem(result);
  const scenes = scenesOf(problem, result);
  const { panels, bottom, scale } = drawPanels(scenes, problem.parameters.k);
  const legend = [
    drawDepths(problem) + drawScaleBar(problem, scenes[0].unit / scale, INNER_WIDTH),
    ...drawKeys(problem, result, INNER_WIDTH),
  ];
  const rowAt = (row: number): number => bottom + (row + 1) * ROW_HEIGHT;
  const height = Math.ceil(rowAt(legend.length));
  const title = result.domain.name ?? `${problem.parameters.k}-covering`;
  const summary = summaryOf(problem, result);
  const size = { width: WIDTH, height, viewBox: `0 0 ${WIDTH} ${height}` };

  const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size, role: 'img', ...FONT }, [
    element('title', {}, escapeText(`${title}: ${summary}`)),
    element('defs', {}, HATCH),
    element('rect', { width: WIDTH, height, fill: '#fff' }),
    label(shortened(title, 70), MARGIN, 38, { 'font-size': 20, 'font-weight': 600 }),
    label(summary, MARGIN, 61, { 'font-size': 14, fill: MUTED }),
    ...panels,
    ...legend.map((row, i) => element('g', { transform: `translate(${MARGIN} ${pixels(rowAt(i))})` }, row)),
  ]);
  return `${svg}\n`;
}

function drawPanels(scenes: Scene[], k: number): { panels: string[]; bottom: number; scale: number } {
  const columns = Math.min(scenes.length, SLICES_PER_ROW);
  const rows = Math.ceil(scenes.length / columns);
  const cellWidth = INNER_WIDTH / columns;
  const captionHeight = scenes[0].caption ? ROW_HEIGHT : 0;
  const viewport = viewportOf(scenes, cellWidth - captionHeight / 2, TALLEST_PICTURE / rows);
  const { box, scale } = viewport;
  const [width, height] = [0, 1].map((axis) => (box.high[axis] - box.low[axis]) * scale);

  const panels = scenes.flatMap((scene, i) => {
    const middle = MARGIN + ((i % columns) + 0.5) * cellWidth;
    const top = HEADING_HEIGHT + Math.floor(i / columns) * (height + captionHeight);
    const panel = drawScene(scene, viewport, k, [middle - width / 2, top]);
    return scene.caption
      ? [panel, label(scene.caption, middle, top + height + 16, { 'text-anchor': 'middle' })]
      : panel;
  });
  return { panels, bottom: HEADING_HEIGHT + rows * (height + captionHeight), scale };
}

function viewportOf(scenes: Scene[], width: number, height: number): Viewport {
  const { low, high } = scenes[0].box;
  const circles = scenes.flatMap((scene) => scene.circles);
  // A few points may span far less than a circle, or nothing at all.
  const least = scenes[0].domain ? 0 : circles.reduce((most, { radius }) => Math.max(most, 3 * radius), 0);
  const size = Math.max(widthOf({ low: low.slice(0, 2), high: high.slice(0, 2) }), least) || 1;
  const padding = (axis: number, side: 1 | -1): number => {
    const edge = side > 0 ? high[axis] : low[axis];
    const overhang = circles.reduce(
      (most, { x, y, radius }) => Math.max(most, side * ([x, y][axis] - edge) + radius),
      0,
    );
    return side * size * (Math.min(overhang / size, FARTHEST_OVERHANG) + 0.015);
  };
  const box = {
    low: [0, 1].map((axis) => low[axis] + padding(axis, -1)),
    high: [0, 1].map((axis) => high[axis] + padding(axis, 1)),
  };
  return { box, scale: Math.min(width / (box.high[0] - box.low[0]), height / (box.high[1] - box.low[1])) };
}

function summaryOf({ domain, parameters }: Problem, result: Result): string {
  const { outcome, solution, bound, relativeGap, coverage, inverse } = result;
  const worth = ({ cost, density }: { cost: number; density: number | null }): string =>
    parameters.priced || density === null
      ? `cost ${Number(cost.toPrecision(7))}`
      : bulkText(domain.input, { density, cost });
  const facts = [
    solution && counted(solution.circles.length, spaceOf(domain.space).words.circle),
    `k = ${parameters.k}`,
    solution && worth(solution),
    solution && coverage && `covers ${shareText(coverage.share)} of the ${measureName(domain.input)}`,
    !inverse && bound && outcome !== 'OPTIMAL' && `lower bound: ${worth(shownBound(bound, solution))}`,
    !inverse && outcome === 'FEASIBLE' && relativeGap !== null && `gap ${(100 * relativeGap).toFixed(1)}%`,
    solution?.covers === 'NODES' ? 'covers the grid nodes only' : OUTCOMES[inverse && solution ? 'FEASIBLE' : outcome],
  ];
  return facts.filter(Boolean).join(' · ');
}
