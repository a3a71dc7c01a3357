import { useMemo, type ReactNode } from 'react';
import { cellText } from '../../formats/tables/table.js';
import { nounOf } from '../../problem/domain-text.js';
import { recordText } from '../../problem/records/records.js';
import type { Evidence, Result } from '../../problem/result.js';
import { counted } from '../../problem/wording.js';
import { useProblem } from '../reader/read.js';
import {
  formatDensity,
  formatLength,
  formatNumber,
  formatPercent,
  formatShare,
  NO_VALUE,
  wordFor,
} from '../text/format.js';
import {
  boundLabel,
  costLabel,
  figuresOf,
  measureLabel,
  measureName,
  scoreLabel,
  scoreName,
  spaceNameOf,
  type LabelledProblem,
} from '../text/labels.js';
import { plainNote } from '../text/plain-message.js';
import { Facts, type Fact } from '../ui/layout.js';
import { Loaded, Notice } from '../ui/states.js';
import { CoveringViewer } from '../viewer/covering-viewer.js';
import { GapBar } from './gap-bar.js';

export const EVIDENCE_NAMES: Record<Evidence, string> = {
  CERTIFICATE: 'A checked certificate',
  SOLVER: 'The solver’s word',
  UNCHECKED: 'Imported unchecked',
};

const COVERS_NAMES = { DOMAIN: 'Verified at every point', NODES: 'Of grid nodes only', PART: null };

export interface ResultProps {
  of: LabelledProblem;
  result: Result;
}

export function ResultViewer({ of, result }: ResultProps): ReactNode {
  const point = result.infeasibility?.point;
  const marks = useMemo(() => (point ? [point] : undefined), [point]);
  return (
    <div className="card viewer-card">
      <Loaded query={useProblem(of, result)}>
        {(problem) => <CoveringViewer problem={problem} circles={result.solution?.circles} marks={marks} />}
      </Loaded>
    </div>
  );
}

/** The covering, the bound and the gap, and then what they are made of. */
export function ResultFigures({ of, result }: ResultProps): ReactNode {
  return (
    <section className="card panel" aria-label="Figures">
      {!result.infeasibility && <Headline of={of} result={result} />}
      {result.message && <Notice tone="warning">{plainNote(result.message)}</Notice>}
      {result.record && <Notice tone="info">{recordText(result.record)}.</Notice>}
      <Facts facts={resultFacts({ of, result })} />
    </section>
  );
}

function Headline({ of, result }: ResultProps): ReactNode {
  const { relativeGap } = result;
  const { answer, bound } = figuresOf(result);
  return (
    <>
      <dl className="headline">
        <div>
          <dt>{scoreName(of)}</dt>
          <dd>{scoreLabel(answer, of)}</dd>
        </div>
        <div>
          <dt>Bound</dt>
          <dd>{boundLabel(bound, answer, of)}</dd>
        </div>
        <div className={result.outcome.toLowerCase()}>
          <dt>Gap</dt>
          <dd>{formatPercent(relativeGap)}</dd>
        </div>
      </dl>
      <GapBar gap={relativeGap} />
    </>
  );
}

function resultFacts({ of, result }: ResultProps): Fact[] {
  const { solution, bound, parameters, inverse, grid, coverage } = result;
  const score = scoreName(of);
  const amount = (measure?: number): string | false => measure !== undefined && measureLabel(measure, of.domain);
  const space = spaceNameOf(of.domain);
  const radii = parameters.radii ?? parameters.kinds!.map(({ radius }) => radius);
  const counts = radii.map((radius, kind): Fact => [
    `${wordFor(nounOf(space))}s of radius ${formatLength(radius, space)}`,
    solution ? formatNumber(solution.counts[kind]) : NO_VALUE,
  ]);
  const evidence = (bound ?? result.infeasibility ?? coverage)?.evidence;
  return [
    ['Smallest scale found', inverse && (inverse.scale === null ? NO_VALUE : formatNumber(inverse.scale, 8))],
    ['Proved too small', inverse?.lowerScale !== undefined && formatNumber(inverse.lowerScale, 8)],
    [
      'The radii could shrink by',
      inverse?.lowerScale !== undefined &&
        inverse.scale !== null &&
        `at most ${cellText({ value: 1 - inverse.lowerScale / inverse.scale, significant: 3, rounding: 'up', percent: true })}`,
    ],
    ...counts,
    ['Stacked', coverage?.stacked && `${counted(coverage.stacked, 'place')} with several`],
    [of.parameterSet.priced ? 'Price' : 'Cost', score === 'Covered' && solution && costLabel(solution.cost, of)],
    ['Density', score === 'Price' && of.domain.kind === 'REGION' && formatDensity(solution?.density)],
    ['Share covered', score !== 'Covered' && coverage && formatShare(coverage.share)],
    [`Covered ${measureName(of.domain)}`, amount(coverage?.covered)],
    ['Added to the existing', amount(coverage?.added)],
    ['No plan covers more than', amount(coverage?.bound)],
    [`Domain’s ${measureName(of.domain)}`, amount(result.measure)],
    ['Covering', solution && COVERS_NAMES[solution.covers]],
    ['Proof', evidence && EVIDENCE_NAMES[evidence]],
    [
      'Grid',
      grid && `Step ${formatLength(grid.step, space)}, ${formatNumber(grid.nodes)} nodes${grid.exact ? ', exact' : ''}`,
    ],
    [
      'The paper’s bound',
      grid?.paperBound &&
        `${formatDensity(grid.paperBound.density)}${grid.paperBound.valid ? '' : ' (fails its test)'}`,
    ],
  ];
}
