import type { Choice } from '../../formats/read/features.js';
import type { FileInput, OptionsInput } from '../../problem/input.js';

// The form as typed. An empty text is a value that was not given.

export interface TextFile {
  /** Tells it from another file of the same name. */
  id?: string;
  name: string;
  /** Null in a saved draft whose file the browser has not kept. */
  text: string | null;
  /** Present, if only empty, where the file is binary. Then they and `text` are Base64. */
  sidecars?: Pick<FileInput, 'shx' | 'dbf' | 'prj' | 'cpg'> | null;
  choice?: Choice;
}

export function fileInputOf({ text, sidecars, choice }: TextFile): FileInput {
  return { ...(sidecars ? { bytes: text ?? '', ...sidecars } : { text: text ?? '' }), ...choice };
}

/** The built-in shapes, each with its sizes in the order of its shorthand on the command line. */
export const SHAPES = {
  rectangle: { shorthand: 'rect', sizes: ['width', 'height'] },
  triangle: { shorthand: 'triangle', sizes: ['side'] },
  disc: { shorthand: 'disc', sizes: ['radius'] },
  ellipse: { shorthand: 'ellipse', sizes: ['halfWidth', 'halfHeight'] },
  annulus: { shorthand: 'annulus', sizes: ['innerRadius', 'outerRadius'] },
  regular: { shorthand: 'regular', sizes: ['corners', 'radius'] },
  box: { shorthand: 'box', sizes: ['width', 'height', 'depth'] },
  ball: { shorthand: 'ball', sizes: ['radius'] },
} as const;

type SizeName = (typeof SHAPES)[keyof typeof SHAPES]['sizes'][number];
export type OptionName = Exclude<keyof OptionsInput, 'step'>;

export type TextName =
  | SizeName
  | OptionName
  | (
      | 'name'
      | 'vertices'
      | 'moreSides'
      | 'dimensions'
      | 'coordinates'
      | 'latFirst'
      | 'unit'
      | 'radii'
      | 'k'
      | 'prices'
      | 'limits'
      | 'counts'
      | 'question'
      | 'circles'
      | 'budget'
      | 'share'
      | 'separation'
      | 'centers'
      | 'tags'
    );

export interface Draft extends Record<TextName, string> {
  shape: keyof typeof SHAPES | 'polygon' | 'file' | 'points';
  file: TextFile | null;
  existing: TextFile | null;
  sites: TextFile | null;
  forbidden: TextFile | null;
  within: TextFile | null;
  separations: { radii: string; distance: string }[];
  /** A zone is its area where it has one, else its point. */
  zones: { k: string; point: string; area: TextFile | null }[];
}

export const BLANK_DRAFT: Draft = {
  shape: 'rectangle',
  width: '',
  height: '',
  depth: '',
  moreSides: '',
  dimensions: '',
  side: '',
  radius: '',
  halfWidth: '',
  halfHeight: '',
  innerRadius: '',
  outerRadius: '',
  corners: '',
  vertices: '',
  file: null,
  coordinates: '',
  latFirst: '',
  unit: '',
  name: '',
  radii: '',
  k: '',
  prices: '',
  limits: '',
  counts: '',
  question: '',
  circles: '',
  budget: '',
  share: '',
  separation: '',
  separations: [],
  centers: '',
  zones: [],
  existing: null,
  sites: null,
  forbidden: null,
  within: null,
  method: '',
  goal: '',
  timeLimit: '',
  workLimit: '',
  seed: '',
  fresh: '',
  threads: '',
  model: '',
  grid: '',
  steps: '',
  tags: '',
};

/** One of the paper's problems, so that the form can be sent as it opens. */
export const FIRST_DRAFT: Draft = {
  ...BLANK_DRAFT,
  width: '1.22',
  height: '0.82',
  depth: '1',
  side: '1',
  radius: '1',
  halfWidth: '1',
  halfHeight: '0.6',
  innerRadius: '0.5',
  outerRadius: '1',
  corners: '6',
  radii: '0.45, 0.25',
  k: '1',
  timeLimit: '30',
};

/** Without the rows that were added and not yet filled in. */
export function filledRows<Row extends object>(rows: Row[]): Row[] {
  return rows.filter((row) => Object.values(row).some(Boolean));
}

export function isFromFile(shape: Draft['shape']): shape is 'file' | 'points' {
  return shape === 'file' || shape === 'points';
}

/** A file names its domain, unless a name was typed. */
export function nameByFile({ shape, file }: Draft): string | undefined {
  return isFromFile(shape) ? file?.name.replace(/\.\w+$/, '') : undefined;
}

export function isLatFirst({ shape, latFirst }: Draft): boolean {
  return isFromFile(shape) && latFirst !== '';
}

export function filesOf({ file, existing, sites, forbidden, within, zones }: Draft): TextFile[] {
  return [file, existing, sites, forbidden, within, ...zones.map(({ area }) => area)].filter((each) => each !== null);
}

/** The options that apply: those of the grid are kept in the draft, but not sent, under another method. */
export function optionNamesOf(draft: Draft): OptionName[] {
  const common: OptionName[] = ['method', 'goal', 'timeLimit', 'workLimit', 'seed', 'threads', 'fresh'];
  return draft.method === 'GRID' ? [...common, 'model', 'grid', 'steps'] : common;
}
