import type { CurvePoint, Result } from '../problem/result.js';
import { counted, shareText } from '../problem/wording.js';
import { isPriced } from './report/wording.js';
import { element, escapeText, label, pixels, shortened } from './svg/markup.js';
import { FONT, INK, MUTED, SHADE } from './svg/palette.js';
import type { Table, TableFormat } from './tables/table.js';
import { writeTable } from './tables/write-table.js';

const [WIDTH, HEIGHT] = [720, 440];
const PLOT = { left: 64, right: WIDTH - 28, top: 84, bottom: HEIGHT - 56 };
const MOST_TICKS = 12;

/** A row for each number of circles. For people, the bound is a share too, and the last digits are cut. */
export function curveTable(result: Result, isCsv: boolean): Table {
  const { points } = result.curve!;
  if (isCsv) {
    const names = ['circles', 'cost', 'covered', 'share', 'bound', 'evidence'] as const;
    return { columns: names.map((name) => ({ name })), rows: points.map((point) => names.map((name) => point[name])) };
  }
  // Without prices the cost is the circles' area, which a reader would take for money.
  const priced = isPriced(result);
  return {
    columns: [
      { name: 'Circles', digits: {} },
      ...(priced ? [{ name: 'Cost', digits: { significant: 6, rounding: 'up' } } as const] : []),
      { name: 'Covered', digits: { significant: 8, rounding: 'down' } },
      { name: 'Share', digits: { decimals: 2, percent: true, rounding: 'down' } },
      { name: 'Bound', digits: { decimals: 2, percent: true, rounding: 'up' } },
      { name: 'Evidence' },
    ],
    rows: points.map(({ circles, cost, covered, share, bound, evidence }) => [
      circles,
      ...(priced ? [cost] : []),
      covered,
      share,
      bound / result.measure,
      evidence.toLowerCase(),
    ]),
  };
}

export function writeCurveTable(result: Result, format: TableFormat): string {
  return writeTable(curveTable(result, format === 'csv'), format);
}

/** The share that is covered, and its bound, by the number of circles. */
export function writeCurveSvg({ curve, domain, measure }: Result): string {
  const { points } = curve!;
  const xAt = (circles: number): number => PLOT.left + (circles / points.length) * (PLOT.right - PLOT.left);
  const yAt = (share: number): number => PLOT.bottom - share * (PLOT.bottom - PLOT.top);
  const through = (shareOf: (point: CurvePoint) => number): string =>
    `M${points.map((point) => `${pixels(xAt(point.circles))} ${pixels(yAt(shareOf(point)))}`).join('L')}`;
  const step = [1, 2, 5, 10, 20, 50, 100].find((each) => points.length <= MOST_TICKS * each)!;
  const title = domain.name ?? 'Coverage by the number of circles';
  const size = { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}` };
  const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size, role: 'img', ...FONT }, [
    element('title', {}, escapeText(title)),
    element('rect', { width: WIDTH, height: HEIGHT, fill: '#fff' }),
    label(shortened(title, 55), 28, 38, { 'font-size': 20, 'font-weight': 600 }),
    label('Solid: verified plans. Dashed: no plan covers more.', 28, 61, { 'font-size': 14, fill: MUTED }),
    ...[0, 0.25, 0.5, 0.75, 1].flatMap((share) => [
      element('path', { d: `M${PLOT.left} ${yAt(share)}H${PLOT.right}`, stroke: MUTED, 'stroke-opacity': 0.25 }),
      label(shareText(share), PLOT.left - 8, yAt(share) + 4.5, { 'text-anchor': 'end' }),
    ]),
    ...points
      .filter(({ circles }) => circles % step === 0)
      .map(({ circles }) => label(String(circles), xAt(circles), PLOT.bottom + 20, { 'text-anchor': 'middle' })),
    label('New circles', (PLOT.left + PLOT.right) / 2, HEIGHT - 14, { 'text-anchor': 'middle', fill: MUTED }),
    element('path', { d: through(({ share }) => share), fill: 'none', stroke: SHADE, 'stroke-width': 2.5 }),
    element('path', {
      d: through(({ bound }) => bound / measure),
      fill: 'none',
      stroke: INK,
      'stroke-dasharray': '5 4',
    }),
    ...points.map(({ circles, share }) =>
      element(
        'circle',
        { cx: xAt(circles), cy: yAt(share), r: points.length > 60 ? 1.5 : 4, fill: SHADE },
        element('title', {}, `${counted(circles, 'circle')}: ${shareText(share)}`),
      ),
    ),
  ]);
  return `${svg}\n`;
}
