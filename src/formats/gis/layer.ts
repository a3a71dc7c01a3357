import { LIMITS } from '../../problem/limits.js';
import { figure } from '../../problem/wording.js';
import type { Feature, FeatureFile, Warn } from '../read/features.js';
import { FormatError } from '../read/format-error.js';

export type Holding = 'polygons' | 'lines' | 'points';

/** One of the layers, folders or sheets of a file. */
export interface Layer {
  name: string;
  /** Empty where it has no place at all. */
  holds(): Holding[];
  /** A sheet gives the text of its CSV. */
  read(warn?: Warn): FeatureFile | string;
}

/** Files that belong together, by name, each unpacked only when it is read. */
export type Members = Map<string, () => Uint8Array>;

const MOST_POSITIONS = 3 * LIMITS.vertices;

export function holdingsOf(features: Feature[]): Holding[] {
  return (['polygons', 'lines', 'points'] as const).filter((kind) => features.some((each) => each[kind].length > 0));
}

export function layerOf(name: string, file: FeatureFile): Layer {
  return { name, holds: () => holdingsOf(file.features), read: () => file };
}

/** Adds up what is read, and refuses a file that is far over the limits before it fills the memory. */
export function positionCounter(): (count: number) => void {
  let total = 0;
  return (count) => {
    if ((total += count) <= MOST_POSITIONS) return;
    throw new FormatError(
      `has over ${figure(MOST_POSITIONS)} positions or rows, and the limit is ${figure(LIMITS.vertices)}. ` +
        'Simplify it in a GIS, or split it.',
    );
  };
}

export function checkCells(count: number): void {
  if (count > LIMITS.cells)
    throw new FormatError(`has over ${figure(LIMITS.cells)} cells, which is the limit. Remove some columns or rows.`);
}

export function damaged(format: string, flaw: string): FormatError {
  return new FormatError(`is ${format} that is cut short or damaged: ${flaw}. Copy or export it again.`);
}
