import type { OptionsInput } from '../problem/input.js';
import { TABLE_1_PROBLEMS } from '../solver/paper/cases.js';
import type { SweepInput } from './inputs/requests.js';

export function paperSweep(options?: OptionsInput): SweepInput {
  return {
    name: 'Table 1 of Khorkov and Galiev (2021)',
    tags: ['table-1'],
    problems: TABLE_1_PROBLEMS.map(({ domain, parameters }) => ({
      domain: { name: "The paper's rectangle", ...domain },
      parameters,
      options,
    })),
  };
}
