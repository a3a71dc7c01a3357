import { areaY, dot, gridY, lineY, type Markish, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { formatNumber } from '../text/format.js';
import { Chart, type Series } from './chart.js';
import { KEY_SYMBOLS } from './series.js';

/** The best of each that was known at a moment. */
export interface Moment {
  at: number;
  covering: number | null;
  bound: number | null;
}

const COVERING: Series = { name: 'Best covering', color: 'var(--accent)', symbol: KEY_SYMBOLS.line };
const BOUND: Series = { name: 'Lower bound', color: 'var(--proved)', symbol: KEY_SYMBOLS.dashes };

interface Props {
  moments: Moment[];
  /** How long a run has taken, where the moments are its seconds. Without it they count 1, 2, 3. */
  seconds?: number;
  /** What the values are: Density or Price. */
  measure: string;
}

/** The covering from above and the bound from below, with the gap between them. */
export function ClosingPlot({ moments, seconds, measure }: Props): ReactNode {
  const options = useMemo((): PlotOptions => {
    const last = moments.at(-1)!;
    const rows = [...moments, { ...last, at: Math.max(last.at, seconds ?? last.at + 0.5) }];
    const curve = 'step-after';
    const marksOf = (y: 'covering' | 'bound', { name, color }: Series, strokeDasharray?: string): Markish => {
      const steps = moments.filter((moment, index) => moment[y] !== null && moment[y] !== moments[index - 1]?.[y]);
      const title = (moment: Moment): string => `${name} ${formatNumber(moment[y]!, 5)}`;
      return [
        lineY(rows, { x: 'at', y, curve, stroke: color, strokeWidth: 2, strokeDasharray }),
        dot(steps, { x: 'at', y, fill: color, r: steps.length > 30 ? 1.5 : 3, title, tip: true }),
      ];
    };
    const x: PlotOptions['x'] =
      seconds === undefined
        ? {
            label: 'Improving runs, in order',
            ticks: moments.map(({ at }) => at).filter((at) => at % Math.ceil(last.at / 8) === 0),
            tickFormat: 'd',
            inset: 8,
          }
        : // Most of a search's gains come early: a root scale gives them room.
          { label: 'Seconds', type: 'sqrt', zero: true, ticks: 5 };
    return {
      marginTop: 26,
      x: { ...x, labelAnchor: 'center', labelArrow: 'none' },
      y: { label: measure, labelArrow: 'none', nice: true, ticks: 5, tickSize: 0, inset: 8 },
      marks: [
        gridY({ ticks: 5 }),
        areaY(rows, { x: 'at', y1: 'bound', y2: 'covering', curve, fill: 'var(--gap)', fillOpacity: 0.13 }),
        marksOf('covering', COVERING),
        marksOf('bound', BOUND, '5 4'),
      ],
    };
  }, [moments, seconds, measure]);
  return (
    <Chart
      label={`${measure} of the best covering and of the bound over time`}
      height={210}
      options={options}
      series={[COVERING, BOUND]}
    />
  );
}
