import { dot, gridY, ruleX, ruleY, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { counted } from '../../problem/wording.js';
import type { RatioGroupFragment } from '../generated/operations.js';
import { formatDensity, formatNumber, formatPercent, formatShare } from '../text/format.js';
import { Chart } from './chart.js';
import { KEY_SYMBOLS, SERIES_STYLES, tableOf, type Series } from './series.js';

const BOUND_KEY: Series = { name: 'Hollow: the bound', color: 'var(--muted)', symbol: KEY_SYMBOLS.circle };

const MEASURES = {
  density: { name: 'Density', format: formatDensity, tickFormat: (tick: number) => formatNumber(tick), leastTop: 1 },
  share: { name: 'Covered', format: formatShare, tickFormat: '~%', leastTop: 1 },
  relativeGap: { name: 'Gap', format: formatPercent, tickFormat: '~%', leastTop: 0.05 },
};

interface Props {
  groups: RatioGroupFragment[];
  measure: keyof typeof MEASURES;
}

/** A mark for each radius ratio and k: the mean of its problems, on a line from their least to their most. */
export function RatioPlot({ groups, measure }: Props): ReactNode {
  const { name, format, tickFormat, leastTop } = MEASURES[measure];
  const { options, series, rows } = useMemo(() => {
    const ks = [...new Set(groups.map(({ k }) => k!))].sort((a, b) => a - b);
    const last = SERIES_STYLES.length - 1;
    const names = ks
      .slice(0, last + 1)
      .map((k, index) => `k ${index === last && ks.length > last + 1 ? '≥' : '='} ${k}`);
    const rows = groups.flatMap(({ k, radiusRatio, count, bound, [measure]: spread }) =>
      spread
        ? {
            ...spread,
            k,
            radiusRatio: radiusRatio!,
            count,
            bound: measure === 'density' ? bound?.mean : undefined,
            series: names[Math.min(last, ks.indexOf(k!))],
          }
        : [],
    );
    const title = (row: (typeof rows)[number]): string =>
      `k = ${row.k}, ratio ${formatNumber(row.radiusRatio, 3)}\n${name} ${format(row.mean)}` +
      (row.bound === undefined ? '' : `, bound ${format(row.bound)}`) +
      (row.count > 1 ? `\nMean of ${counted(row.count, 'problem')}, ${format(row.min)} to ${format(row.max)}` : '');
    const bounded = rows.filter(({ bound }) => bound !== undefined);
    return {
      rows,
      series: names
        .map((name, index): Series => {
          const { color, shape } = SERIES_STYLES[index];
          return { name, color, symbol: KEY_SYMBOLS[shape], filled: true };
        })
        .concat(bounded.length > 0 ? BOUND_KEY : []),
      options: {
        marginTop: 10,
        x: {
          label: 'Radius ratio, largest to smallest',
          labelAnchor: 'center',
          labelArrow: 'none',
          nice: true,
          inset: 12,
          ticks: 6,
          tickFormat: (tick) => formatNumber(tick, 4),
        },
        y: {
          label: null,
          domain: [0, rows.reduce((top, row) => Math.max(top, row.max), leastTop)],
          nice: true,
          ticks: 4,
          tickSize: 0,
          tickFormat,
        },
        color: { domain: names, range: SERIES_STYLES.map(({ color }) => color) },
        symbol: { domain: names, range: SERIES_STYLES.map(({ shape }) => shape) },
        marks: [
          gridY({ ticks: 4 }),
          ruleY([0], { strokeOpacity: 0.5 }),
          ruleX(rows, { x: 'radiusRatio', y1: 'min', y2: 'max', stroke: 'series', strokeOpacity: 0.5 }),
          dot(bounded, { x: 'radiusRatio', y: 'bound', stroke: 'series', symbol: 'series', r: 4, strokeWidth: 1.2 }),
          dot(rows, { x: 'radiusRatio', y: 'mean', fill: 'series', symbol: 'series', r: 4, title, tip: true }),
        ],
      } satisfies PlotOptions,
    };
  }, [groups, measure, name, format, tickFormat, leastTop]);
  return (
    <Chart
      label={`${name} against radius ratio, for each k`}
      leastHeight={170}
      options={options}
      series={series}
      data={() =>
        tableOf(rows, {
          k: 'k',
          radiusRatio: 'radius ratio',
          count: 'problems',
          mean: `mean ${name.toLowerCase()}`,
          min: 'least',
          max: 'most',
          ...(measure === 'density' && { bound: 'mean bound' }),
        })
      }
    />
  );
}
