import { isPriced, kindsOf } from '../formats/report/wording.js';
import { shownBound } from '../formats/shown-bound.js';
import { progressOf, progressText } from '../problem/checkpoint.js';
import {
  bulkText,
  domainText,
  hasDensity,
  lengthText,
  measureName,
  measureText,
  nounOf,
  readingText,
} from '../problem/domain-text.js';
import type { GridReport, GridStep } from '../problem/grid-report.js';
import type { DomainInput } from '../problem/input.js';
import { seriesOf, statedQuestion } from '../problem/questions/index.js';
import { isPartial } from '../problem/questions/partial.js';
import { recordText } from '../problem/records/records.js';
import type { Bound, Evidence, Result, Solution } from '../problem/result.js';
import { counted, figure, place, shareText } from '../problem/wording.js';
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

const OF_MOST_COVERAGE: typeof HEADLINES = {
  ...HEADLINES,
  OPTIMAL: 'no allowed plan covers more',
  FEASIBLE: 'a verified plan, not proved to cover the most',
  UNKNOWN: 'no plan is known',
};

const OF_SHARE: typeof HEADLINES = {
  OPTIMAL: 'no plan for this share costs less',
  FEASIBLE: 'a verified plan, not proved to be the cheapest',
  INFEASIBLE: 'proved to have no plan for this share',
  UNKNOWN: 'no plan for this share is known',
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
  const lengths = radiiOf(result);
  const headlines = parameters.share ? OF_SHARE : isPartial(parameters) ? OF_MOST_COVERAGE : HEADLINES;
  const rows: Row[] = [
    ['Outcome', `${outcome}: ${headlines[outcome]}`],
    ['Note', result.message],
    ...problemRows(result),
    ['Asked', askedText(result)],
    ...(question ? seriesOf(question)!.summary(question) : []),
    [isPartial(parameters) ? 'Plan' : 'Covering', solution && coveringText(result, solution, lengths)],
    ...coverageRows(result),
    ['Bound', bound && `${sizeText(result, shownBound(bound, solution))}, ${EVIDENCE[bound.evidence]}`],
    ['Proof', result.infeasibility && EVIDENCE[result.infeasibility.evidence]],
    ['Gap', gapText(result)],
    ['Record', result.record && recordText(result.record)],
    [
      'Open',
      !!openMixes?.length &&
        listStart(
          openMixes.map((mix) => mix.join('/')),
          MOST_MIXES,
        ).join(', '),
    ],
    ['Proving', result.checkpoint?.trees.map(progressOf).map(progressText)],
    ['Grid', grid && gridLines(grid)],
    ['Time', `${seconds.toFixed(1)} s`],
    [circlesHeading(result.domain), solution && circleLines(result.domain, solution)],
  ];
  return formatRows(rows);
}

/** A row for each number of circles. */
export function curveSummaryOf(result: Result, seconds: number): string {
  const size = (measure: number): string => measureText(result.domain, measure);
  const priced = isPriced(result);
  const rows = result.curve!.points.map(({ circles, cost, covered, share, bound, evidence }) => [
    String(circles),
    ...(priced ? [figure(cost, 9)] : []),
    size(covered),
    shareText(share),
    `${size(bound)}${evidence === 'CERTIFICATE' ? '' : '*'}`,
  ]);
  const table = [[circlesHeading(result.domain), ...(priced ? ['Cost'] : []), 'Covered', 'Share', 'At most'], ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  return formatRows([
    ...problemRows(result),
    ['Curve', table.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join('   '))],
    ['Note', rows.some((row) => row.at(-1)!.endsWith('*')) && `* ${EVIDENCE.SOLVER}`],
    ['Time', `${seconds.toFixed(1)} s`],
    ['Plans', `--json or --out FILE.json gives the ${nounOf(result.domain)}s of each`],
  ]);
}

function radiiOf(result: Result): string[] {
  return kindsOf(result).map(({ radius }) => lengthText(result.domain, radius));
}

function problemRows(result: Result): Row[] {
  const { domain, measure, parameters } = result;
  return [
    ['Problem', `${domainText(domain, measure)}; radii ${radiiOf(result).join(', ')}; k = ${parameters.k ?? 1}`],
    ['Domain', readingText(domain, measure)],
  ];
}

export function circlesHeading(domain: DomainInput): string {
  return nounOf(domain) === 'ball' ? 'Balls' : 'Circles';
}

function askedText({ domain, parameters: { circles, budget, share } }: Result): string | false {
  if (share) return `the least cost of covering ${figure(100 * share, 12)}%`;
  const caps = [
    circles && `at most ${counted(circles, `new ${nounOf(domain)}`)}`,
    budget !== undefined && `a budget of ${figure(budget, 9)}`,
  ].filter(Boolean);
  return caps.length > 0 && `the most coverage with ${caps.join(' and ')}`;
}

function coverageRows({ domain, measure, solution, coverage }: Result): Row[] {
  if (!coverage) return [];
  const { covered, added, stacked, bound, evidence } = coverage;
  const noun = nounOf(domain);
  const part = (amount: number, share = amount / measure): string =>
    `${shareText(share)} (${measureText(domain, amount)})`;
  const most = (amount: number): string =>
    part(
      amount,
      shownBound({ cost: 0, density: null, share: amount / measure }, { cost: 0, share: covered / measure }).share,
    );
  return [
    ['Covered', solution && `${part(covered)} of the ${measureName(domain)}`],
    [
      'Added',
      added !== undefined && `${part(added)}, to the ${part(covered - added)} that the existing ${noun}s cover`,
    ],
    [
      'Stacked',
      !!stacked && `several ${noun}s stand in one place at ${counted(stacked, 'site')}; a --separation forbids that`,
    ],
    ['Bound', bound !== undefined && `at most ${most(bound)}${bound < measure ? `, ${EVIDENCE[evidence!]}` : ''}`],
  ];
}

export function formatRows(rows: Row[]): string {
  const lines = rows.flatMap(([label, text]) =>
    (text ? [text].flat() : []).map((line, i) => `${(i === 0 ? label : '').padEnd(10)}${line}`),
  );
  return printable(lines.join('\n'));
}

function coveringText(result: Result, { covers, counts, density, cost }: Solution, lengths: string[]): string {
  const used = counts.flatMap((count, kind) => (count > 0 ? [`${figure(count)} of radius ${lengths[kind]}`] : []));
  const sizes = [
    isPriced(result) && `cost ${figure(cost, 9)}`,
    (hasDensity(result) || !isPriced(result)) && bulkText(result.domain, { density, cost }),
  ];
  const size = sizes.filter(Boolean).join(', ');
  return `${counts.join('/')} (${used.join(', ') || `no new ${nounOf(result.domain)}`}), ${size}${covers === 'NODES' ? ', of the nodes only' : ''}`;
}

function sizeText(result: Result, { density, cost }: Pick<Bound, 'density' | 'cost'>): string {
  return density === null ? `cost ${figure(cost, 9)}` : bulkText(result.domain, { density, cost });
}

function gapText(result: Result): string | null {
  const { densityGap, relativeGap, coverage } = result;
  if (relativeGap === null) return null;
  if (relativeGap === 0) return '0';
  if (coverage?.bound !== undefined) return `${percent(relativeGap)} of the bound`;
  return `${densityGap === null || !hasDensity(result) ? '' : `${figure(densityGap, 3)} in density, `}${percent(relativeGap)} of the cost`;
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
