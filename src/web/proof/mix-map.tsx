import { dot, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { hasInterior } from '../../geometry/shapes/geometry-of.js';
import type { Problem } from '../../problem/problem.js';
import { Chart } from '../plots/chart.js';
import { KEY_SYMBOLS, tableOf, type Series } from '../plots/series.js';
import { formatDensity, formatLength, formatMix, formatNumber } from '../text/format.js';
import type { MixCell } from './mix-cells.js';

const SERIES: Record<MixCell['status'], Series> = {
  best: { name: 'Best covering', color: 'var(--accent)', symbol: KEY_SYMBOLS.circle, filled: true },
  open: { name: 'Still open', color: 'var(--gap)', symbol: KEY_SYMBOLS.circle },
  refuted: { name: 'Refuted', color: 'var(--muted)', symbol: KEY_SYMBOLS.times },
};

/** Each mix of counts that would beat the best covering, and what became of it. */
export function MixMap({ problem, cells }: { problem: Problem; cells: MixCell[] }): ReactNode {
  const rows = problem.parameters.kinds.length === 1 ? 1 : Math.max(...cells.map(({ counts }) => counts[0])) + 1;
  const options = useMemo((): PlotOptions => {
    const { kinds, priced } = problem.parameters;
    const axis = (kind: number): PlotOptions['x'] => {
      const counts = cells.map((cell) => cell.counts[kind]);
      const span = Math.max(...counts) - Math.min(...counts);
      const label = `Count of radius ${formatLength(kinds[kind].radius, problem.domain.space)}`;
      return { label, labelArrow: 'none', inset: 12, ticks: Math.min(span, 8) || 1, tickFormat: 'd', tickSize: 0 };
    };
    const title = ({ counts, cost, status }: MixCell): string =>
      `${formatMix(counts)}: ${SERIES[status].name.toLowerCase()}\n` +
      (priced || !hasInterior(problem.domain.shape)
        ? `${priced ? 'Price' : 'Cost'} ${formatNumber(cost)}`
        : `Density ${formatDensity(cost / problem.domain.measure)}`);
    const place = {
      x: ({ counts }: MixCell) => counts.at(-1),
      y: kinds.length === 2 ? ({ counts }: MixCell) => counts[0] : undefined,
    };
    const having = (status: MixCell['status']): MixCell[] => cells.filter((cell) => cell.status === status);
    return {
      marginTop: kinds.length === 2 ? 26 : 4,
      marginLeft: 24,
      x: { ...axis(kinds.length - 1), labelAnchor: 'center' },
      y: kinds.length === 2 ? axis(0) : undefined,
      marks: [
        dot(having('refuted'), { ...place, symbol: 'times', r: 3, stroke: SERIES.refuted.color, strokeWidth: 1.2 }),
        dot(having('open'), { ...place, r: 5, stroke: SERIES.open.color, strokeWidth: 2 }),
        dot(having('best'), { ...place, r: 6, fill: SERIES.best.color }),
        dot(cells, { ...place, fill: 'transparent', title, tip: true }),
      ],
    };
  }, [problem, cells]);
  const series = Object.entries(SERIES).flatMap(([status, key]) =>
    cells.some((cell) => cell.status === status) ? key : [],
  );
  return (
    <Chart
      label="The mixes cheaper than the best covering, refuted or open"
      leastHeight={Math.min(320, 62 + 26 * rows)}
      options={options}
      series={series}
      data={() =>
        tableOf(
          cells.map((cell) => ({ ...cell, mix: cell.counts.join(' + ') })),
          { mix: 'counts, largest radius first', cost: 'cost', status: 'status' },
        )
      }
    />
  );
}
