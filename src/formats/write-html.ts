import { axisNames } from '../geometry/space.js';
import { dimensionOfInput, domainText, lengthText, nounOf, readingText } from '../problem/domain-text.js';
import { recordText } from '../problem/records/records.js';
import type { Result } from '../problem/result.js';
import { figure, shareText, shellWord } from '../problem/wording.js';
import { holdingElement } from './report/held-result.js';
import { capitalized, figuresOf, isPriced, noteOf, qualityOf, questionOf, rulesOf } from './report/wording.js';
import { shownBound } from './shown-bound.js';
import { escapeText } from './svg/markup.js';
import { writeSvg } from './write-svg.js';

const MOST_LISTED = 10_000;

const STYLE = `
@page { margin: 18mm }
body { max-width: 760px; margin: 32px auto; padding: 0 16px; font: 15px/1.5 system-ui, sans-serif; color: #14202e; background: #fff; overflow-wrap: anywhere }
h1 { margin-bottom: 4px; font-size: 26px; line-height: 1.2 }
h2 { margin: 26px 0 6px; font-size: 17px; break-after: avoid }
p, ul { margin: 6px 0 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 20px; margin: 6px 0 }
dt, figcaption, .note { color: #55606e }
dd { margin: 0 }
figure { margin: 20px 0; break-inside: avoid }
figure svg { width: 100%; height: auto; max-height: 190mm; print-color-adjust: exact }
figcaption, .note { font-size: 13px }
.rows { overflow-x: auto }
table { min-width: 60%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 2px 8px; border-bottom: 1px solid #d5dbe3; text-align: right; white-space: nowrap }
.name { text-align: left; white-space: normal }
tr { break-inside: avoid }
pre { break-before: avoid; padding: 8px 12px; border: 1px solid #d5dbe3; white-space: pre-wrap }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 10pt } h2 { margin-top: 14px } figure { margin: 10px 0 } figure svg { max-height: 140mm } .rows { overflow: visible } }
`;

/**
 * A report that needs no server and runs no script. It holds the whole result, which `kcover verify` rechecks.
 * `fileName` is what that command calls it.
 */
export function writeHtml(result: Result, { fileName = 'report.html' }: { fileName?: string } = {}): string {
  const { domain, measure, solution, record, warnings } = result;
  const title = `Covering ${domain.name ?? `the ${domainText(domain, measure)}`}`;
  const figures = figuresOf(result).map(([name, value]) => tag('dt', name) + tag('dd', value));
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    tag('title', title),
    `<style>${STYLE}</style>`,
    tag('h1', title),
    tag('h2', 'The question'),
    tag('p', questionOf(result)),
    `<ul>${rulesOf(result)
      .map((rule) => tag('li', rule))
      .join('')}</ul>`,
    tag('h2', 'The answer'),
    figures.length > 0 && `<dl>${figures.join('')}</dl>`,
    tag('p', qualityOf(result)),
    record && tag('p', `${recordText(record)}.`),
    `<figure>${writeSvg(numbered(result))}${tag('figcaption', `${capitalized(readingText(domain, measure))}. ${unitsOf(result)}`)}</figure>`,
    result.curve && tag('h2', `The most coverage for each number of ${nounOf(domain)}s`) + curveTable(result),
    !!solution?.circles.length && tag('h2', 'Positions') + positionTable(result),
    warnings.length > 0 &&
      `${tag('h2', 'Notes')}<ul>${warnings.map((warning) => tag('li', noteOf(warning))).join('')}</ul>`,
    tag('h2', 'To recheck it'),
    tag('p', 'This file holds the problem, the answer in full precision and any certificate. With kcover installed:'),
    tag('pre', `kcover verify ${shellWord(fileName)}`),
    holdingElement({ ...result, checkpoint: undefined }),
    '</html>\n',
  ]
    .filter(Boolean)
    .join('\n');
}

/** Whether a report shows what it holds, as this release would write it under any file name. */
export function isUnaltered(report: string, held: Result): boolean {
  const shown = (text: string): string =>
    text
      .replace(/<pre>kcover verify [^<]*<\/pre>/, '')
      .replace(/\s+/g, ' ')
      .trim();
  try {
    return shown(report) === shown(writeHtml(held));
  } catch {
    return false;
  }
}

/** The map names each circle by its row in the list. */
function numbered(result: Result): Result {
  const { solution } = result;
  const circles = solution?.circles.map((circle, index) => ({ ...circle, name: String(index + 1) }));
  return { ...result, solution: solution && { ...solution, circles: circles! } };
}

function unitsOf({ domain }: Result): string {
  if (domain.coordinates === 'LON_LAT')
    return 'North is up at the middle, where the scale is true. Positions are in degrees on WGS 84.';
  return `${dimensionOfInput(domain) > 2 ? 'Each panel is a slice. ' : ''}Lengths are in the unit of the coordinates.`;
}

function positionTable(result: Result): string {
  const { domain } = result;
  const { circles } = result.solution!;
  const onGlobe = domain.coordinates === 'LON_LAT';
  const hasNames = circles.some(({ name }) => name);
  const axes = onGlobe ? ['Latitude', 'Longitude'] : axisNames(circles[0].center.length);
  const decimals = onGlobe ? 7 : Math.min(20, Math.max(0, 6 - Math.floor(Math.log10(circles.at(-1)!.radius))));
  const rows = circles
    .slice(0, MOST_LISTED)
    .map(({ center, radius, name = '', price }, index) => [
      String(index + 1),
      ...(hasNames ? [name] : []),
      ...(onGlobe ? center.toReversed() : center).map((value) => value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')),
      lengthText(domain, radius),
      ...(price === undefined ? [] : [figure(price, 12)]),
    ]);
  const headings = ['No.', ...(hasNames ? ['Site'] : []), ...axes, 'Radius', ...(isPriced(result) ? ['Price'] : [])];
  const rest = circles.length - rows.length;
  return (
    table(headings, rows, hasNames ? 1 : -1) +
    (rest > 0 ? tag('p', `The other ${figure(rest)} are in this file’s data.`, 'note') : '')
  );
}

function curveTable(result: Result): string {
  const priced = isPriced(result);
  const rows = result.curve!.points.map(({ circles, cost, share, bound, evidence }) => [
    String(circles),
    ...(priced ? [figure(cost, 12)] : []),
    shareText(share),
    shareText(shownBound({ cost, density: null, share: bound / result.measure }, { cost, share }).share) +
      (evidence === 'CERTIFICATE' ? '' : ', on a solver’s word'),
  ]);
  return table(['Number', ...(priced ? ['Cost'] : []), 'Covered', 'No plan covers more than'], rows);
}

function table(headings: string[], rows: string[][], nameColumn = -1): string {
  const row = (cells: string[], name: string): string =>
    `<tr>${cells.map((cell, column) => tag(name, cell, column === nameColumn ? 'name' : undefined)).join('')}</tr>`;
  return `<div class="rows"><table><thead>${row(headings, 'th')}</thead><tbody>\n${rows.map((cells) => row(cells, 'td')).join('\n')}\n</tbody></table></div>`;
}

function tag(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeText(text)}</${name}>`;
}
