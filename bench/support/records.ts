import { readFileSync } from 'node:fs';
import type { DomainInput, RequestInput } from '../../src/index.js';
import { publicData } from '../../test/support/public-data.js';

export interface RecordEntry {
  shape: keyof typeof SHAPES;
  n: number;
  radius: number;
  /** Decimal places to trust. */
  digits: number;
  /** Where the source cuts its figure short, the least that the record can be. */
  radiusLow?: number;
  publishedRadius?: number;
}

export const SHAPES = {
  square: { rectangle: { width: 1, height: 1 } },
  triangle: { triangle: { side: 1 } },
  disc: { disc: { radius: 1 } },
} satisfies Record<string, DomainInput>;

export function readRecords(): RecordEntry[] {
  const path = publicData('records.json');
  if (!path) console.log('Skipped: records.json is missing. Set KCOVER_PUBLIC_DATA to its folder.');
  return path ? JSON.parse(readFileSync(path, 'utf8')).records : [];
}

export function inverseQuestion({ shape, n }: RecordEntry, timeLimit: number): RequestInput {
  return { domain: SHAPES[shape], parameters: { radii: [1] }, counts: [n], options: { timeLimit } };
}
