import type { Field } from '../field.js';
import type { Coordinates } from '../input.js';

/** The polygons of a file, as written. */
export interface Outline {
  /** Parts, each an outer ring followed by its holes. Every position is two finite numbers. */
  parts: number[][][][];
  coordinates: Coordinates;
}

/** What the checks of one input share. */
export interface Reading {
  /** What was mended so far. */
  warnings: string[];
  /** Reads a file's content. `coordinates` is what the user has said of them, which overrules the file. */
  readOutline(text: Field, coordinates: Coordinates | undefined, warnings: string[]): Outline;
}
