import type { Field } from '../field.js';
import type { CircleInput, Coordinates, SiteInput, SiteTable } from '../input.js';
import type { PointTable } from './check-points.js';
import type { Domain, Source } from '../problem.js';

/** `hint` says what else the file may be, should it make no shape. */
type Written = { coordinates: Coordinates; source: Source; hint?: string };

/** A file's polygons as written, each an outer ring and its holes, with or without arcs; or its lines; or the unchecked `DomainInput` it holds. */
export type Outline =
  (Written & ({ parts: number[][][][] } | { curved: number[][][][] } | { lines: number[][][] })) | { domain: unknown };

export type PointFile = (Written & { table: PointTable; places?: DescribedPlaces }) | { domain: unknown };

/** Places as a file lists them, with a row of what else it says of each. */
export interface DescribedPlaces {
  sites: SiteInput[];
  attributes?: SiteTable;
}

/** What the user has said of a file, which overrules it. */
export interface Stated {
  coordinates?: Coordinates;
  latFirst?: boolean;
}

/** What the checks of one input share. They know no file format, so they are handed the readers of files' content. */
export interface Reading {
  /** What was mended so far. */
  warnings: string[];
  outlineIn(text: Field, stated: Stated): Outline;
  pointsIn(text: Field, stated: Stated): PointFile;
  /** The readers of the other files, which must agree with this domain and with each other. */
  beside(domain: Domain, latFirst: boolean | undefined): ReadingBeside;
}

export interface ReadingBeside extends Reading {
  /** `radius` is for circles that the file gives none. */
  circlesIn(text: Field, radius: number | undefined): CircleInput[];
  sitesIn(text: Field): SiteInput[];
}
