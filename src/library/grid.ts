import { readRequest } from '../formats/read-problem.js';
import type { OptionsInput, ProblemInput } from '../problem/input.js';
import type { SolveRequest } from '../problem/problem.js';
import * as conditions from '../solver/engines/grid/solvability.js';
import * as models from '../solver/engines/grid/write-model.js';

export type GridOptions = Pick<OptionsInput, 'model' | 'grid' | 'step'>;

export interface ModelOptions extends GridOptions {
  step: number;
  /** `lp` unless given. */
  format?: 'lp' | 'mps';
  /** `covering` unless given. */
  program?: 'covering' | 'bound';
}

function gridRequest({ domain, parameters }: ProblemInput, options: GridOptions): SolveRequest {
  return readRequest({ domain, parameters, options: { ...options, method: 'GRID' } });
}

/** Whether the paper's grid model is sure to have a solution, and the largest step at which it is. */
export function solvability(problem: ProblemInput, options: GridOptions = {}): conditions.Solvability {
  return conditions.solvability(gridRequest(problem, options));
}

/** The paper's integer program as the text of an LP or MPS file. */
export function writeModel(problem: ProblemInput, options: ModelOptions): string {
  const { format = 'lp', program = 'covering', ...grid } = options;
  return models.writeModel(gridRequest(problem, grid), { format, program });
}
