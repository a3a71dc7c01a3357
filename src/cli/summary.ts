import { domainText, readingText } from '../problem/domain-text.js';
import type { GridReport, GridStep } from '../problem/grid-report.js';
import type { DomainInput } from '../problem/input.js';
import { seriesOf, statedQuestion } from '../problem/questions/index.js';
import type { Bound, Evidence, Result, Solution } from '../problem/result.js';
import { counted, figure, place } from '../problem/wording.js';
import { printable } from './printable.js';
import { percent } from './progress.js';

const MOST_CIRCLES = 30;
const MOST_MIXES = 8;

const HEADLINES: Record<Result['outcome'], string> = {
  OPTIMAL: 'no covering costs less',
  FEASIBLE: 'a verified covering, not proved to be the cheapest',
  INFEASIBLE: 'proved to have no covering',
  UNKNOWN: 'no covering of the domain is known',
};

const EVIDENCE: Record<Evidence, string> = {
  CERTIFICATE: 'by a certificate that kcover verify rechecks',
  SOLVER: "on the solver's word",
  UNCHECKED: 'imported and unchecked',
};

type Row = [label: string, lines: string | string[] | null | undefined | false];

/** A result for people to read. */
export function summaryOf(result: Result, seconds: number): string {
  const { outcome, solution, bound, grid, openMixes, parameters } = result;
  const question = statedQuestion(result);
  const radii = parameters.radii ?? parameters.kinds!.map((kind) => kind.radius);
  const lengths = radii.map((radius) => lengthText(result.domain, radius));
  const rows: Row[] = [
    ['Outcome', `${outcome}: ${HEADLINES[outcome]}`],
    ['Note', result.message],
    ['Problem', `${domainText(result.domain, result.measure)}; radii ${lengths.join(', ')}; k = ${parameters.k ?? 1}`],
    ['Domain', readingText(result.domain, result.measure)],
    ...(question ? seriesOf(question)!.summary(question) : []),
    ['Covering', solution && coveringText(solution, lengths, bound?.density === null)],
    ['Bound', bound && `${sizeText(bound)}, ${EVIDENCE[bound.evidence]}`],
    ['Proof', result.infeasibility && EVIDENCE[result.infeasibility.evidence]],
    ['Gap', gapText(result)],
    [
      'Open',
      !!openMixes?.length &&
        listStart(
          openMixes.map((mix) => mix.join('/')),
          MOST_MIXES,
        ).join(', '),
    ],
    ['Grid', grid && gridLines(grid)],
    ['Time', `${seconds.toFixed(1)} s`],
    ['Circles', solution && circleLines(result.domain, solution)],
  ];
  return formatRows(rows);
}

export function formatRows(rows: Row[]): string {
  const lines = rows.flatMap(([label, text]) =>
    (text ? [text].flat() : []).map((line, i) => `${(i === 0 ? label : '').padEnd(10)}${line}`),
  );
  return printable(lines.join('\n'));
}

function lengthText(domain: DomainInput, length: number): string {
  if (domain.coordinates !== 'LON_LAT') return figure(length, 12);
  return length >= 1000 ? `${figure(length / 1000, 12)} km` : `${figure(length, 12)} m`;
}

function coveringText({ covers, counts, density, cost }: Solution, lengths: string[], priced: boolean): string {
  const used = counts.flatMap((count, kind) => (count > 0 ? [`${figure(count)} of radius ${lengths[kind]}`] : []));
  const size = `${priced ? `cost ${figure(cost, 9)}, ` : ''}density ${density.toFixed(3)}`;
  return `${counts.join('/')} (${used.join(', ') || 'no new circle'}), ${size}${covers === 'NODES' ? ', of the nodes only' : ''}`;
}

function sizeText({ density, cost }: Pick<Bound, 'density' | 'cost'>): string {
  return density === null ? `cost ${figure(cost, 9)}` : `density ${density.toFixed(3)}`;
}

function gapText({ densityGap, relativeGap }: Result): string | null {
  if (relativeGap === null) return null;
  if (relativeGap === 0) return '0';
  return `${densityGap === null ? '' : `${figure(densityGap, 3)} in density, `}${percent(relativeGap)} of the cost`;
}

function gridLines({ steps }: GridReport): string[] {
  return steps.map(({ step, nodes, covering, paperBound, exact }: GridStep) =>
    [
      `step ${figure(step)}, ${counted(nodes, 'node')}`,
      covering && `covering ${covering.counts.join('/')}`,
      paperBound &&
        `PN ${paperBound.counts.join('/')} (${paperBound.density.toFixed(3)}${paperBound.valid ? '' : ', not valid'})`,
      exact ? 'solved exactly' : 'not proved',
    ]
      .filter(Boolean)
      .join('; '),
  );
}

function circleLines(domain: DomainInput, { circles }: Solution): string[] {
  if (circles.length > MOST_CIRCLES) return [`${figure(circles.length)} in all; --out FILE or --json gives them`];
  return circles.map(
    ({ center, radius, name }) =>
      `${lengthText(domain, radius)} at ${place(center)}${name ? ` ${JSON.stringify(name)}` : ''}`,
  );
}

function listStart(items: string[], most: number): string[] {
  return items.length > most ? [...items.slice(0, most), '…'] : items;
}
