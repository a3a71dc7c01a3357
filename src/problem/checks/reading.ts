import type { Field } from '../field.js';
import type { CircleInput, Coordinates, SiteInput } from '../input.js';
import type { Domain } from '../problem.js';

/** A file's polygons as written, each an outer ring followed by its holes; or the unchecked `DomainInput` it holds. */
export type Outline = { parts: number[][][][]; coordinates: Coordinates } | { domain: unknown };

/** What the checks of one input share. They know no file format, so they are handed the readers of files' content. */
export interface Reading {
  /** What was mended so far. */
  warnings: string[];
  /** `coordinates` is what the user has said of them, which overrules the file. */
  outlineIn(text: Field, coordinates: Coordinates | undefined): Outline;
  /** `radius` is for circles that the file gives none. */
  circlesIn(text: Field, domain: Domain, radius: number | undefined): CircleInput[];
  sitesIn(text: Field, domain: Domain): SiteInput[];
}
