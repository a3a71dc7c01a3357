import { plot, type Plot, type PlotOptions } from '@observablehq/plot';
import { useEffect, useRef, type PointerEvent, type ReactNode } from 'react';
import type { Table } from '../../formats/tables/table.js';
import { writeTable } from '../../formats/tables/write-table.js';
import { saveFile } from '../parts/save-file.js';
import { useSize } from '../ui/use-size.js';
import type { Series } from './series.js';
import { standaloneSvg } from './standalone-svg.js';

interface Props {
  label: string;
  /** It grows where its place has room to spare. */
  leastHeight: number;
  /** Keep it stable between renders: the plot is drawn again when it changes. */
  options: PlotOptions;
  series: Series[];
  /** What it draws. */
  data: () => Table;
  /** Takes the x at which the plot was clicked. */
  onPick?: (x: number) => void;
}

/** An Observable Plot as wide as its place, under a key. */
export function Chart({ label, leastHeight, options, series, data, onPick }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const drawn = useRef<Plot>(null);
  const { width, height } = useSize(holder);
  useEffect(() => {
    if (width === 0) return;
    const style = { fontFamily: 'inherit', fontSize: '11px', overflow: 'visible', position: 'absolute' };
    const figure = plot({ width, height, marginLeft: 44, marginBottom: 36, style, ...options });
    holder.current!.replaceChildren(figure);
    drawn.current = figure;
  }, [options, width, height]);
  const pick = ({ clientX, currentTarget }: PointerEvent): void =>
    onPick?.(drawn.current?.scale('x')?.invert?.(clientX - currentTarget.getBoundingClientRect().left));
  const stem = label.toLowerCase().replace(/\W+/g, '-');
  return (
    <figure className="chart">
      <div
        ref={holder}
        role="img"
        aria-label={label}
        style={{ minHeight: leastHeight, cursor: onPick && 'pointer' }}
        onPointerUp={pick}
      />
      <figcaption className="chart-key">
        {series.map(({ name, color, symbol, filled }) => (
          <span key={name}>
            <svg viewBox="0 0 18 12" aria-hidden>
              <path d={symbol} style={filled ? { fill: color } : { fill: 'none', stroke: color, strokeWidth: 1.8 }} />
            </svg>
            {name}
          </span>
        ))}
        <span className="chart-files">
          <button
            className="link"
            aria-label={`Save as SVG: ${label}`}
            onClick={() => saveFile(`${stem}.svg`, standaloneSvg(label, options, series))}
          >
            SVG
          </button>
          <button
            className="link"
            aria-label={`Save as CSV: ${label}`}
            onClick={() => saveFile(`${stem}.csv`, writeTable(data(), 'csv'))}
          >
            CSV
          </button>
        </span>
      </figcaption>
    </figure>
  );
}
