import { areaY, dot, gridY, lineY, type Markish, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { Table } from '../../formats/tables/table.js';
import { formatNumber, formatSeconds, roundBelow } from '../text/format.js';
import { answerName, scoreName, spaceNameOf, type LabelledProblem } from '../text/labels.js';
import { Chart } from './chart.js';
import type { CostsAtTime } from './cost-history.js';
import { answerAndBound, tableOf, type Series } from './series.js';

interface Props {
  of: LabelledProblem;
  /** One or more. */
  moments: CostsAtTime[];
  /** The curves go on, level, up to here. */
  seconds: number;
}

/** The answer from one side and the bound from the other, with the gap between them. */
export function ConvergencePlot({ of, moments, seconds }: Props): ReactNode {
  const score = scoreName(of);
  const inKm2 = score === 'Cost' && spaceNameOf(of.domain) === 'globe';
  const unit = { Covered: -of.domain.measure / 100, Density: of.domain.measure, Price: 1, Cost: inKm2 ? 1e6 : 1 }[
    score
  ];
  const measure = score === 'Covered' ? 'Covered, %' : inKm2 ? 'Cost, km²' : score;
  const answer = answerName(of);
  const series = useMemo(() => answerAndBound(answer, score === 'Covered' ? 'Upper' : 'Lower'), [answer, score]);
  const { options, steps } = useMemo(() => {
    const end = Math.max(seconds, moments.at(-1)!.seconds) || 1;
    const steps = moments.map(({ seconds, solutionCost, boundCost }) => ({
      seconds,
      covering: solutionCost === null ? null : solutionCost / unit,
      bound: boundCost === null ? null : boundCost / unit,
    }));
    const rows = [...steps, { ...steps.at(-1)!, seconds: end }];
    const shared = { x: 'seconds', curve: 'step-after' } as const;
    const marksOf = (y: 'covering' | 'bound', { name, color }: Series, strokeDasharray?: string): Markish => {
      const changes = steps.filter((step, index) => step[y] !== null && step[y] !== steps[index - 1]?.[y]);
      const title = (step: (typeof steps)[number]): string =>
        `${name} ${formatNumber(step[y]!, 5)} after ${formatSeconds(step.seconds)}`;
      return [
        lineY(rows, { ...shared, y, stroke: color, strokeWidth: 2, strokeDasharray }),
        dot(changes, { x: 'seconds', y, fill: color, r: changes.length > 30 ? 1.5 : 2.5, title, tip: true }),
      ];
    };
    const highest = steps.reduce((top, { covering, bound }) => Math.max(top, covering ?? 0, bound ?? 0), 0);
    const ticks = [0, ...[end / 16, end / 3, end].map(roundBelow)];
    const options: PlotOptions = {
      marginTop: 26,
      marginLeft: Math.max(44, 12 + 7 * formatNumber(highest, 3).length),
      // Most of a search's gains come early: a root scale gives them room.
      x: {
        label: 'Seconds of search',
        labelAnchor: 'center',
        labelArrow: 'none',
        type: 'sqrt',
        zero: true,
        ticks,
        tickFormat: (tick) => formatNumber(tick),
      },
      y: {
        label: measure,
        labelArrow: 'none',
        nice: true,
        ticks: 5,
        tickSize: 0,
        inset: 8,
        tickFormat: (tick) => formatNumber(tick),
      },
      marks: [
        gridY({ ticks: 5 }),
        areaY(rows, { ...shared, y1: 'bound', y2: 'covering', fill: 'var(--gap)', fillOpacity: 0.13 }),
        marksOf('covering', series[0]),
        marksOf('bound', series[1], '5 4'),
      ],
    };
    return { options, steps };
  }, [moments, seconds, measure, unit, series]);
  const label = `${measure} of the best ${answer} and of the bound over time`;
  const data = (): Table =>
    tableOf(steps, { seconds: 'seconds', covering: `${answer}: ${measure}`, bound: `bound: ${measure}` });
  return <Chart label={label} leastHeight={210} options={options} series={series} data={data} />;
}
