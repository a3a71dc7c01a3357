import { plot, type PlotOptions } from '@observablehq/plot';
import { useEffect, useRef, type ReactNode } from 'react';
import { useSize } from '../ui/use-size.js';

export interface Series {
  name: string;
  color: string;
  /** An SVG path in a box of 18 by 12, which tells the series apart without its color. */
  symbol: string;
  filled?: boolean;
}

interface Props {
  label: string;
  /** It grows where its place has room to spare. */
  leastHeight: number;
  /** Keep it stable between renders: the plot is drawn again when it changes. */
  options: PlotOptions;
  series: Series[];
}

/** An Observable Plot as wide as its place, under a key. */
export function Chart({ label, leastHeight, options, series }: Props): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(holder);
  useEffect(() => {
    if (width === 0) return;
    const style = { fontFamily: 'inherit', fontSize: '11px', overflow: 'visible', position: 'absolute' };
    holder.current!.replaceChildren(plot({ width, height, marginLeft: 44, marginBottom: 36, style, ...options }));
  }, [options, width, height]);
  return (
    <figure className="chart">
      <div ref={holder} role="img" aria-label={label} style={{ minHeight: leastHeight }} />
      <figcaption className="chart-key">
        {series.map(({ name, color, symbol, filled }) => (
          <span key={name}>
            <svg viewBox="0 0 18 12" aria-hidden>
              <path d={symbol} style={filled ? { fill: color } : { fill: 'none', stroke: color, strokeWidth: 1.8 }} />
            </svg>
            {name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
