import type { KnownRecord, Standing } from '../../problem/records/table.js';
import { STATUS_WORDS } from '../../problem/records/records.js';
import type { Table } from './table.js';

export type RecordRow = KnownRecord & { best?: { radius: number; standing: Standing } | null };

export const STANDING_WORDS: Record<Standing, string> = { BELOW: 'below', MATCHES: 'matches', ABOVE: 'above' };

/** Both radii are of coverings, so they round up. */
export const RADIUS_DIGITS = { decimals: 8, rounding: 'up' } as const;

export function domainOfRecord({ domain, dimensions }: KnownRecord): string {
  return domain.startsWith('ball') ? `${domain} in ${dimensions}D` : domain;
}

export function sourcesOf(records: KnownRecord[]): string[] {
  return [...new Set(records.flatMap(({ source }) => source ?? []))];
}

export function recordsTable(records: RecordRow[]): Table {
  const hasBest = records.some(({ best }) => best);
  const sources = sourcesOf(records);
  return {
    columns: [
      { name: 'Domain' },
      { name: 'Circles', digits: {} },
      { name: 'Radius', digits: RADIUS_DIGITS },
      ...(hasBest ? [{ name: 'Archive', digits: RADIUS_DIGITS }, { name: 'Standing' }] : []),
      { name: 'Status' },
      { name: 'Credit' },
    ],
    rows: records.map((record) => [
      domainOfRecord(record),
      record.circles,
      record.radius,
      ...(hasBest ? [record.best?.radius ?? null, record.best ? STANDING_WORDS[record.best.standing] : null] : []),
      STATUS_WORDS[record.status],
      record.credit,
    ]),
    ...(sources.length > 0 && { note: `Sources: ${sources.join('; ')}` }),
  };
}
