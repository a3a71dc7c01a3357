import type { OptionsInput } from './input.js';
import { LIMITS } from './limits.js';

interface Described {
  description: string;
  /** Only the grid method reads it, and giving it with no method chooses that method. */
  gridOnly?: true;
}

export type OptionSpec = Described &
  (
    | { type: 'choice'; choices: readonly string[]; default: string }
    | { type: 'boolean'; default: boolean }
    /** A length is in the domain's unit, which is metres on the globe. */
    | { type: 'integer' | 'number' | 'length' | 'lengths'; least: number; most: number; default?: number }
  );

const LENGTH = { least: LIMITS.smallestLength, most: LIMITS.largestLength };

/** Every option, for validation, help texts and forms alike. */
export const OPTIONS = {
  method: {
    type: 'choice',
    choices: ['AUTO', 'GRID'],
    default: 'AUTO',
    description: "AUTO places centers freely and proves bounds; GRID is the paper's method on a lattice of nodes.",
  },
  goal: {
    type: 'choice',
    choices: ['BOTH', 'COVERING', 'BOUND'],
    default: 'BOTH',
    description: 'Whether to spend the time on a covering, on a lower bound, or on both.',
  },
  timeLimit: {
    type: 'number',
    least: 0.001,
    most: LIMITS.timeLimit,
    default: 30,
    description: 'Seconds after which the best answer so far is returned.',
  },
  workLimit: {
    type: 'number',
    least: 0.001,
    most: LIMITS.timeLimit,
    description: 'Counted work, roughly seconds of one core. The same seed then gives the same answer.',
  },
  seed: {
    type: 'integer',
    least: -(2 ** 31),
    most: 2 ** 31 - 1,
    default: 1,
    description: 'Seeds every random choice of the search.',
  },
  fresh: {
    type: 'boolean',
    default: false,
    description: 'Start from nothing, not from the best that the archive knows of the problem.',
  },
  threads: {
    type: 'integer',
    least: 1,
    most: LIMITS.threads,
    description: 'How many threads search at once.',
  },
  model: {
    type: 'choice',
    choices: ['P2', 'P3', 'P4', 'P5'],
    default: 'P4',
    gridOnly: true,
    description:
      'P2 and P4 cover the domain, P3 and P5 only the nodes; P2 and P3 allow one center a node. ' +
      'Under a separation the default is P2.',
  },
  grid: {
    type: 'choice',
    choices: ['RECTANGULAR', 'OBLIQUE'],
    default: 'RECTANGULAR',
    gridOnly: true,
    description: 'The lattice of nodes: squares or equilateral triangles.',
  },
  step: {
    type: 'length',
    ...LENGTH,
    gridOnly: true,
    description:
      'The distance between neighbouring nodes. Without it, steps are chosen and refined while time remains.',
  },
  steps: {
    type: 'lengths',
    ...LENGTH,
    gridOnly: true,
    description: 'Falling grid steps, each seeded by the last.',
  },
} as const satisfies Record<keyof OptionsInput, OptionSpec>;
