import type { DomainShape, Point, Shape, SpaceName } from '../geometry/shape.js';
import type {
  Centers,
  CircleInput,
  DomainInput,
  FilesSource,
  Goal,
  GridKind,
  GridModel,
  Method,
  ParametersInput,
  SiteInput,
} from './input.js';
import type { Question } from './questions/question.js';

// Validated and canonical forms. All are plain data, so they cross threads as they are.

/** A covering counts if it holds with radii larger by this share. Bounds hold under the same allowance. */
export const TOLERANCE = 1e-9;

export interface Domain {
  /** Canonical and free of `text`. Reading it again gives the same shape, bit for bit. */
  input: DomainInput;
  space: SpaceName;
  shape: DomainShape;
  /** Area, volume, the length of lines or the weight of points. Lengths on the globe are metres. */
  measure: number;
  /** No part of the problem, and absent where there is nothing to say. */
  source?: Source;
}

/** How a domain was written, which the other files of its request must agree with. */
export interface Source {
  /** The coordinate system that its file names. On the globe, it has been converted from that. */
  system?: string;
  /** The unit of length that its file gives flat coordinates. */
  unit?: string;
  latFirst?: boolean;
  /** `STATED`: the user said that it is flat. `DOUBTED`: nobody did, and it looks like degrees. */
  flat?: 'STATED' | 'DOUBTED';
}

export interface Kind {
  radius: number;
  /** Its price where the problem has prices, else its area or volume. */
  cost: number;
  /** Infinity where there is none. */
  limit: number;
}

/** Lies within the domain, and its k is above the problem's. `area` is as given, where it or the domain is curved. */
export type Zone = { shape: Shape; k: number; area?: Shape } | { point: Point; k: number };

export interface Parameters {
  /** Canonical. Reading it again gives the same parameters. */
  input: ParametersInput;
  /** Largest first, with distinct radii. */
  kinds: Kind[];
  k: number;
  /** Whether kinds or sites have prices. A circle then costs its kind's cost plus its site's price. */
  priced: boolean;
  /** The least distance between new centers, by the two kinds' indices. Null where no pair has one. */
  separation: number[][] | null;
  zones: Zone[];
  /** Has no effect where there are sites. It is `ANYWHERE` where there is a `within`. */
  centers: Centers;
  existing: CircleInput[];
  /**
   * Null where centers are free. Where centers lie on a domain's points, those points. None lies in a forbidden area
   * or outside `within`.
   */
  sites: SiteInput[] | null;
  /** Polygons among them are united into one. */
  forbidden: Shape[];
  /** Free centers lie in it. Absent where there are sites. */
  within?: Shape;
  /** The most new circles and the most cost, where the most coverage is asked. */
  circles?: number;
  budget?: number;
  /** Where the least cost of a share is asked. */
  share?: number;
}

export interface Problem {
  domain: Domain;
  parameters: Parameters;
}

/** Defaults are filled in, so this is an `OptionsInput` that repeats the run. */
export interface Options {
  method: Method;
  goal: Goal;
  timeLimit: number;
  workLimit?: number;
  seed: number;
  fresh: boolean;
  threads?: number;
  /** Present for the grid method, as is `grid`. */
  model?: GridModel;
  grid?: GridKind;
  step?: number;
  steps?: number[];
}

export interface SolveRequest {
  problem: Problem;
  options: Options;
  question: Question;
  source?: FilesSource;
  /** What was mended in the input. */
  warnings: string[];
}
