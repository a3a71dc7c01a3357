import { areaY, dot, gridY, lineY, ruleX, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import type { CurvePoint } from '../../problem/result.js';
import { Chart } from './chart.js';
import { answerAndBound, tableOf } from './series.js';

const SERIES = answerAndBound('plan', 'Upper');
const MOST_DOTS = 60;

interface Props {
  points: CurvePoint[];
  measure: number;
  noun: string;
  picked: number;
  onPick: (circles: number) => void;
}

/** The share that each number of circles covers, under its bound. */
export function CurvePlot({ points, measure, noun, picked, onPick }: Props): ReactNode {
  const rows = useMemo(
    () => points.map(({ circles, share, bound }) => ({ circles, share, bound: bound / measure })),
    [points, measure],
  );
  const options = useMemo((): PlotOptions => {
    const chosen = rows.filter(({ circles }) => circles === picked);
    const [plan, bound] = SERIES;
    const x = 'circles';
    return {
      marginTop: 26,
      x: {
        label: `New ${noun}s`,
        labelAnchor: 'center',
        labelArrow: 'none',
        inset: 10,
        ticks: Math.min(8, rows.length - 1) || 1,
        tickFormat: (tick) => (Number.isInteger(tick) ? `${tick}` : ''),
      },
      y: { label: 'Covered', labelArrow: 'none', zero: true, nice: true, ticks: 5, tickSize: 0, tickFormat: '~%' },
      marks: [
        gridY({ ticks: 5 }),
        areaY(rows, { x, y1: 'share', y2: 'bound', fill: 'var(--gap)', fillOpacity: 0.13 }),
        lineY(rows, { x, y: 'share', stroke: plan.color, strokeWidth: 2 }),
        lineY(rows, { x, y: 'bound', stroke: bound.color, strokeWidth: 2, strokeDasharray: '5 4' }),
        rows.length <= MOST_DOTS ? dot(rows, { x, y: 'share', fill: plan.color, r: 2.5 }) : null,
        ruleX(chosen, { x, y2: 'share', stroke: 'var(--ink)', strokeOpacity: 0.4 }),
        dot(chosen, { x, y: 'share', fill: plan.color, stroke: 'var(--ink)', r: 6 }),
      ],
    };
  }, [rows, noun, picked]);
  const pick = (x: number): void => onPick(Math.min(points.at(-1)!.circles, Math.max(1, Math.round(x))));
  return (
    <Chart
      label={`The share covered against the number of ${noun}s`}
      leastHeight={210}
      options={options}
      series={SERIES}
      data={() => tableOf(rows, { circles: `${noun}s`, share: 'share', bound: 'upper bound' })}
      onPick={pick}
    />
  );
}
