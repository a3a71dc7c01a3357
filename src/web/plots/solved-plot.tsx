import { dot, gridY, lineY, ruleY, type PlotOptions } from '@observablehq/plot';
import { useMemo, type ReactNode } from 'react';
import { shortened } from '../../formats/svg/markup.js';
import { counted } from '../../problem/wording.js';
import type { SolvedGroupFragment } from '../generated/operations.js';
import { formatNumber, formatSeconds } from '../text/format.js';
import { Chart } from './chart.js';
import { KEY_SYMBOLS, SERIES_STYLES, tableOf } from './series.js';

const LONGEST_NAME = 28;
/** A logarithmic axis has no 0. */
const SHORTEST_SECONDS = 0.001;
const HEADINGS = { group: 'group', seconds: 'seconds', solved: 'solved', count: 'problems', share: 'share' };

/** For each group, the share of its problems that it has solved within a time. Of many groups, those with the most. */
export function SolvedPlot({ groups }: { groups: SolvedGroupFragment[] }): ReactNode {
  const { options, series } = useMemo(() => {
    const largest = groups.toSorted((a, b) => b.count - a.count).slice(0, SERIES_STYLES.length);
    const shown = groups.filter((group) => largest.includes(group));
    const steps = shown.flatMap(({ group, count, points }) =>
      points.map(({ seconds, solved, share }) => ({
        group,
        seconds: Math.max(seconds, SHORTEST_SECONDS),
        solved,
        count,
        share,
      })),
    );
    const times = steps.length > 0 ? steps.map(({ seconds }) => seconds) : [1];
    const domain = [
      10 ** Math.floor(Math.log10(Math.min(...times) / 1.2)),
      10 ** Math.ceil(Math.log10(1.2 * Math.max(...times))),
    ];
    const lines = shown.flatMap(({ group, points }) => [
      { group, seconds: domain[0], share: 0 },
      ...steps.filter((step) => step.group === group),
      { group, seconds: domain[1], share: points.at(-1)?.share ?? 0 },
    ]);
    const names = shown.map(({ group }) => group);
    const title = ({ group, solved, count, seconds }: (typeof steps)[number]): string =>
      `${group}\n${formatNumber(solved)} of ${formatNumber(count)} within ${formatSeconds(seconds)}`;
    const ticks = Array.from(
      { length: Math.round(Math.log10(domain[1] / domain[0])) + 1 },
      (_, i) => domain[0] * 10 ** i,
    );
    return {
      series: shown.map(({ group, count }, index) => {
        const { color, shape } = SERIES_STYLES[index];
        return {
          name: `${shortened(group, LONGEST_NAME)} (${counted(count, 'problem')})`,
          color,
          symbol: KEY_SYMBOLS[shape],
          filled: true,
        };
      }),
      options: {
        marginTop: 10,
        x: {
          type: 'log',
          domain,
          ticks,
          label: 'Seconds',
          labelAnchor: 'center',
          labelArrow: 'none',
          tickFormat: (tick) => formatNumber(tick),
        },
        y: { label: null, domain: [0, 1], ticks: 4, tickSize: 0, tickFormat: '~%' },
        color: { domain: names, range: SERIES_STYLES.map(({ color }) => color) },
        symbol: { domain: names, range: SERIES_STYLES.map(({ shape }) => shape) },
        marks: [
          gridY({ ticks: 4 }),
          ruleY([0], { strokeOpacity: 0.5 }),
          lineY(lines, { x: 'seconds', y: 'share', stroke: 'group', curve: 'step-after', strokeWidth: 2 }),
          dot(steps, { x: 'seconds', y: 'share', fill: 'group', symbol: 'group', r: 3, title, tip: true }),
        ],
      } satisfies PlotOptions,
    };
  }, [groups]);
  return (
    <>
      <Chart
        label="The share of problems solved against time"
        leastHeight={210}
        options={options}
        series={series}
        data={() =>
          tableOf(
            groups.flatMap(({ points, ...group }) => points.map((point) => ({ ...group, ...point }))),
            HEADINGS,
          )
        }
      />
      {groups.length > series.length && (
        <p className="muted small">
          These are the {series.length} of {formatNumber(groups.length)} groups with the most problems.
        </p>
      )}
    </>
  );
}
