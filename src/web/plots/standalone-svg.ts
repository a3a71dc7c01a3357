import { plot, type PlotOptions } from '@observablehq/plot';
import { element, label as text } from '../../formats/svg/markup.js';
import type { Series } from './series.js';

const [WIDTH, PLOT_HEIGHT, STRIP_HEIGHT, TITLE_HEIGHT, KEY_ROW] = [720, 400, 80, 36, 20];
/** A key's symbol with the space around it, and a generous letter. */
const [KEY_MARGIN, LETTER] = [40, 7];
const FONT = 'Helvetica, Arial, sans-serif';

/** A plot with its title and key as a file: of one size, on white, and with no style of the page in it. */
export function standaloneSvg(title: string, options: PlotOptions, series: Series[]): string {
  const plotHeight = options.y ? PLOT_HEIGHT : STRIP_HEIGHT;
  const figure = plot({ marginLeft: 52, marginBottom: 40, ...options, width: WIDTH, height: plotHeight });
  for (const pageOnly of figure.querySelectorAll('style, [aria-label="tip"]')) pageOnly.remove();
  for (const [name, value] of Object.entries({
    y: TITLE_HEIGHT,
    'font-size': 12,
    'font-family': FONT,
    overflow: 'visible',
  }))
    figure.setAttribute(name, String(value));
  const keyWidth = KEY_MARGIN + LETTER * Math.max(0, ...series.map(({ name }) => name.length));
  const keysInRow = Math.max(1, Math.floor((WIDTH - 52) / keyWidth));
  const keys = series.map(({ name, color, symbol, filled }, index) => {
    const [x, y] = [
      52 + (index % keysInRow) * keyWidth,
      TITLE_HEIGHT + plotHeight + 8 + Math.floor(index / keysInRow) * KEY_ROW,
    ];
    const paint = filled ? { fill: color } : { fill: 'none', stroke: color, 'stroke-width': 1.8 };
    return element(
      'g',
      { transform: `translate(${x} ${y})` },
      element('path', { d: symbol, ...paint }) + text(name, 24, 10),
    );
  });
  const height = TITLE_HEIGHT + plotHeight + 12 + Math.ceil(series.length / keysInRow) * KEY_ROW;
  const frame = {
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    color: '#14202e',
    'font-family': FONT,
    'font-size': 12,
  };
  const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...frame }, [
    element('rect', { width: WIDTH, height, fill: '#fff' }),
    text(title, 12, 22, { 'font-size': 14, 'font-weight': 600 }),
    new XMLSerializer().serializeToString(figure),
    ...keys,
  ]);
  return `${inLightColors(svg)}\n`;
}

function inLightColors(svg: string): string {
  // The build settles light-dark() at the root, so only the whole page can turn light. Nothing is painted meanwhile.
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = 'light';
  const colored = svg.replace(/(?<= (?:fill|stroke)=")var\(--[\w-]+\)/g, colorOf);
  dataset.theme = theme;
  return colored;
}

function colorOf(variable: string): string {
  const probe = document.body.appendChild(document.createElement('i'));
  probe.style.color = variable;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}
