import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../problem/result.js';
import { figure } from '../../problem/wording.js';
import { crossAt, STYLES } from './draw-scene.js';
import { type Attributes, element, label, pixels } from './markup.js';
import { filmOpacity, INK, kindColor, MUTED, SHADE } from './palette.js';

export const ROW_HEIGHT = 28;
const CHARACTER_WIDTH = 7.2;
const SWATCH_WIDTH = 36;
const LONGEST_SCALE_BAR = 140;

/** Each is drawn about the origin. */
const SYMBOLS = { ring: 'M0 0a7 7 0 0 0 14 0a7 7 0 0 0 -14 0Z', square: 'M0 -7h14v14h-14Z', dot: 'M7 0h0.01' };

/** The shades of depth, from none to a few more than the most that is asked for. */
export function drawDepths({ parameters: { k, zones } }: Problem): string {
  const most = Math.max(k, ...zones.map((zone) => zone.k));
  const stride = Math.ceil(k / 4);
  const depths = [...new Set([0, Math.ceil(k / 2), k, k + stride, k + 2 * stride, most, most + 3 * stride])].sort(
    (a, b) => a - b,
  );
  const swatches = depths.flatMap((depth, i) => {
    const x = 132 + i * SWATCH_WIDTH;
    const opacity = 1 - (1 - filmOpacity(k)) ** depth;
    const film = { fill: SHADE, 'fill-opacity': opacity, stroke: MUTED, 'stroke-width': 0.5 };
    const weight = depth === k ? 700 : undefined;
    return [
      element('rect', { x, y: -10, width: SWATCH_WIDTH, height: 20, ...film }),
      label(String(depth), x + SWATCH_WIDTH / 2, 4.5, { 'text-anchor': 'middle', 'font-weight': weight }),
    ];
  });
  return [label('Depth of coverage', 0, 4.5, { fill: MUTED }), ...swatches].join('\n');
}

/** A bar of a round length that ends at `right`. */
export function drawScaleBar(problem: Problem, lengthPerPixel: number, right: number): string {
  const longest = LONGEST_SCALE_BAR * lengthPerPixel;
  const power = 10 ** Math.floor(Math.log10(longest));
  const length = power * ([5, 2].find((times) => times * power <= longest) ?? 1);
  const left = right - length / lengthPerPixel;
  const bar = element('path', { d: `M${pixels(left)} -4v6H${pixels(right)}v-6`, fill: 'none', stroke: INK });
  return `${bar}\n${label(lengthText(problem, length), left - 8, 4.5, { 'text-anchor': 'end' })}`;
}

/** The kinds and the other things in the picture, in as many rows as the width needs. */
export function drawKeys(problem: Problem, { solution, infeasibility }: Result, width: number): string[] {
  const { kinds, existing, zones, forbidden, within, input } = problem.parameters;
  const { type } = problem.domain.shape;
  const keys = kinds.map(({ radius }, kind): [string, string, Attributes] => [
    `${solution ? `${figure(solution.counts[kind])} of ` : ''}radius ${lengthText(problem, radius)}`,
    SYMBOLS.ring,
    { stroke: kindColor(kind), 'stroke-width': 1.5 },
  ]);
  if (existing.length > 0) keys.push([`${figure(existing.length)} existing`, SYMBOLS.ring, STYLES.existing]);
  if (type === 'points') keys.push(['point to cover, by weight', SYMBOLS.dot, STYLES.point]);
  if (type === 'lines') keys.push(['line to cover', 'M0 0h14', STYLES.line]);
  if (within) keys.push(['area for centers', SYMBOLS.square, STYLES.within]);
  if (input.sites) keys.push(['allowed site', SYMBOLS.dot, STYLES.site]);
  if (zones.length > 0) keys.push(['zone of higher k', SYMBOLS.square, STYLES.zone]);
  if (forbidden.length > 0) keys.push(['no centers', SYMBOLS.square, STYLES.forbidden]);
  if (infeasibility?.point) keys.push(['cannot be covered', crossAt([7, 0]), STYLES.unreachable]);

  const rows = [''];
  let x = 0;
  for (const [text, d, style] of keys) {
    const room = 42 + text.length * CHARACTER_WIDTH;
    if (x + room > width) {
      rows.push('');
      x = 0;
    }
    const symbol = element('path', { d, fill: 'none', transform: `translate(${pixels(x)})`, ...style });
    rows[rows.length - 1] += symbol + label(text, x + 21, 4.5);
    x += room;
  }
  return rows;
}

function lengthText({ domain }: Problem, length: number): string {
  if (domain.space !== 'globe') return figure(length);
  return length >= 1000 ? `${figure(length / 1000)} km` : `${figure(length)} m`;
}
