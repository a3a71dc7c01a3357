import type { GridKind, GridModel, ProblemInput } from '../../problem/input.js';

// Every numerical result of Khorkov and Galiev (2021), as data. Counts are large circles, then small.

export interface PaperFigure {
  counts: number[];
  /** As printed. The paper sometimes takes the rectangle's area as 1, and truncates as well as rounds. */
  density: number;
}

export interface PaperCase extends ProblemInput {
  /** Names it on the command line. */
  id: string;
  /** A covering, or the lower bound PN. */
  program: 'covering' | 'bound';
  model: GridModel;
  grid: GridKind;
  step: number;
  paper: PaperFigure;
}

const SQUARE = { rectangle: { width: 1, height: 1 } };
const RECTANGLE = { rectangle: { width: 1.22, height: 0.82 } };

/** The paper gives no step for Table 1. This is the one of its other results on the rectangle. */
export const TABLE_1_STEP = 0.02;

const figure = ([large, small, density]: number[]): PaperFigure => ({ counts: [large, small], density });

/** k, the radii, then the counts and density of the bound and of the covering. */
const TABLE_1_ROWS: [number, number[], number[], number[]][] = [
  [1, [0.55, 0.3], [1, 2, 1.516], [0, 6, 1.696]],
  [1, [0.55, 0.25], [1, 3, 1.539], [0, 9, 1.767]],
  [1, [0.55, 0.2], [0, 11, 1.382], [1, 6, 1.703]],
  [1, [0.45, 0.3], [0, 6, 1.696], [0, 6, 1.696]],
  [1, [0.45, 0.25], [0, 8, 1.571], [0, 9, 1.767]],
  [1, [0.45, 0.2], [0, 11, 1.382], [1, 8, 1.641]],
  [1, [0.35, 0.3], [0, 6, 1.696], [0, 6, 1.696]],
  [1, [0.35, 0.25], [4, 0, 1.539], [3, 3, 1.742]],
  [2, [0.55, 0.3], [2, 4, 3.031], [0, 12, 3.392]],
  [2, [0.55, 0.25], [0, 15, 2.945], [0, 17, 3.338]],
  [2, [0.55, 0.2], [0, 22, 2.765], [0, 26, 3.266]],
  [2, [0.45, 0.3], [2, 7, 3.252], [0, 12, 3.392]],
  [2, [0.45, 0.25], [0, 15, 2.945], [0, 17, 3.338]],
  [2, [0.45, 0.2], [0, 22, 2.765], [0, 26, 3.267]],
  [2, [0.35, 0.3], [2, 8, 3.032], [4, 6, 3.236]],
  [2, [0.35, 0.25], [5, 5, 2.906], [4, 8, 3.109]],
];

/** The 16 problems of Table 1. */
export const TABLE_1_PROBLEMS: ProblemInput[] = TABLE_1_ROWS.map(([k, radii]) => ({
  domain: RECTANGLE,
  parameters: { radii, k },
}));

/** Its 32 programs on one kind of grid. The paper reports the same figures for both kinds. */
export function table1Cases(grid: GridKind): PaperCase[] {
  return TABLE_1_ROWS.flatMap(([k, radii, bound, covering], row) =>
    (['bound', 'covering'] as const).map((program) => ({
      id: `${grid === 'OBLIQUE' ? 'oblique' : 'table1'}/k${k}/${radii.join('-')}/${program}`,
      ...TABLE_1_PROBLEMS[row],
      program,
      model: 'P4' as const,
      grid,
      step: TABLE_1_STEP,
      paper: figure(program === 'bound' ? bound : covering),
    })),
  );
}

/** Section 2: the unit square on five ever finer grids. */
export const SQUARE_CASES: PaperCase[] = [
  [0.1, 2, 6, 2.654],
  [0.05, 1, 7, 1.829],
  [0.025, 0, 14, 1.76],
  [0.0125, 1, 6, 1.704],
  [0.01, 1, 4, 1.454],
].map(([step, ...paper]) => ({
  id: `square/${step}`,
  domain: SQUARE,
  parameters: { radii: [0.55, 0.2], k: 1 },
  program: 'covering',
  model: 'P2',
  grid: 'RECTANGULAR',
  step,
  paper: figure(paper),
}));

/** Section 4 names α, and the step is α√2. */
const BOUND_CASES: PaperCase[] = [
  { k: 1, radii: [0.55, 0.3], alpha: 0.01, paper: [0, 6, 1.696] },
  { k: 2, radii: [0.55, 0.25], alpha: 0.0125, paper: [0, 16, 3.141] },
  { k: 2, radii: [0.55, 0.25], alpha: 0.01, paper: [1, 12, 3.306] },
].map(({ k, radii, alpha, paper }) => ({
  id: `section4/k${k}/${alpha}`,
  domain: SQUARE,
  parameters: { radii, k },
  program: 'bound',
  model: 'P4',
  grid: 'RECTANGULAR',
  step: alpha * Math.SQRT2,
  paper: figure(paper),
}));

function figure1Case(name: string, model: GridModel, paper: number[], separation?: number): PaperCase {
  return {
    id: `figure1/${name}`,
    domain: RECTANGLE,
    parameters: { radii: [0.58, 0.46], k: 2, ...(separation && { separation }) },
    program: name === 'bound' ? 'bound' : 'covering',
    model,
    grid: 'RECTANGULAR',
    step: 0.02,
    paper: figure(paper),
  };
}

/** Every result outside Table 1, in the paper's order. */
export const EXAMPLE_CASES: PaperCase[] = [
  ...SQUARE_CASES,
  ...BOUND_CASES,
  figure1Case('w1', 'P2', [3, 1, 3.835]),
  figure1Case('w2', 'P4', [2, 2, 3.443]),
  figure1Case('separation', 'P2', [0, 6, 3.989], 0.276),
  figure1Case('bound', 'P4', [2, 2, 3.443]),
];

export const PAPER_CASES: PaperCase[] = [...EXAMPLE_CASES, ...table1Cases('RECTANGULAR'), ...table1Cases('OBLIQUE')];
