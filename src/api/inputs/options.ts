import { Float, InputType, Int } from 'type-graphql';
import type * as problem from '../../problem/input.js';
import { GoalEnum, GridKindEnum, GridModelEnum, MethodEnum } from '../enums.js';
import { OptionalField } from '../fields.js';

@InputType({ description: 'How to search. Options never change which problem is meant.' })
export class OptionsInput implements problem.OptionsInput {
  @OptionalField(() => MethodEnum, 'By default `AUTO`.')
  method?: problem.Method;

  @OptionalField(() => GoalEnum, 'By default `BOTH`.')
  goal?: problem.Goal;

  @OptionalField(() => Float, 'Seconds, by default 30. The run ends sooner when the gap closes.')
  timeLimit?: number;

  @OptionalField(() => Float, 'Counted work, roughly seconds of one core. The same seed then gives the same answer.')
  workLimit?: number;

  @OptionalField(() => Int, 'The seed of all random choices. By default 1.')
  seed?: number;

  @OptionalField(() => Boolean, 'Start from nothing, not from the best that the archive knows of the problem.')
  fresh?: boolean;

  @OptionalField(() => Int, 'How many threads to use. By default the worker decides.')
  threads?: number;

  @OptionalField(() => GridModelEnum, 'The program of the grid method. By default `P4`, or `P2` under a separation.')
  model?: problem.GridModel;

  @OptionalField(() => GridKindEnum, 'The grid of the grid method. By default `RECTANGULAR`.')
  grid?: problem.GridKind;

  @OptionalField(() => Float, 'The distance between neighboring nodes of the grid.')
  step?: number;

  @OptionalField(() => [Float], 'Falling grid steps, each seeded by the last, in place of `step`.')
  steps?: number[];
}
