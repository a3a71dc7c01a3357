import type { Table, TableCell } from '../../formats/tables/table.js';

export interface Series {
  name: string;
  color: string;
  /** An SVG path in a box of 18 by 12, which tells the series apart without its color. */
  symbol: string;
  filled?: boolean;
}

export const KEY_SYMBOLS = {
  circle: 'M5 6a4 4 0 108 0 4 4 0 10-8 0',
  square: 'M5.5 2.5h7v7h-7z',
  triangle: 'M9 1.5l4.5 8h-9z',
  diamond: 'M9 0.5l3.5 5.5L9 11.5 5.5 6z',
  cross: 'M7.5 1.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z',
  wye: 'M7.5 11V7L4 5l1.5-2.5L9 4.5l3.5-2L14 5l-3.5 2v4z',
  times: 'M6 3l6 6M12 3l-6 6',
  line: 'M0 6h18',
  dashes: 'M0 6h4M7 6h4M14 6h4',
};

/** Okabe and Ito's colors for color-blind readers, each with a shape of its own. */
export const SERIES_STYLES = (['circle', 'square', 'triangle', 'diamond', 'cross', 'wye'] as const).map(
  (shape, index) => ({
    shape,
    color: `var(--series-${index + 1})`,
  }),
);

export function answerAndBound(answer: string, side: 'Lower' | 'Upper'): Series[] {
  return [
    { name: `Best ${answer}`, color: 'var(--accent)', symbol: KEY_SYMBOLS.line },
    { name: `${side} bound`, color: 'var(--proved)', symbol: KEY_SYMBOLS.dashes },
  ];
}

/** A plot's rows as a table, under these headings for their fields. */
export function tableOf<Row>(rows: Row[], headings: { [Field in keyof Row]?: string }): Table {
  const fields = Object.keys(headings) as (keyof Row)[];
  return {
    columns: fields.map((field) => ({ name: headings[field]! })),
    rows: rows.map((row) => fields.map((field) => row[field] as TableCell)),
  };
}
