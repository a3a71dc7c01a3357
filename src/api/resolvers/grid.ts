import { Ctx, Float, Int, ObjectType, Resolver } from 'type-graphql';
import type { GridKind, GridModel, RequestInput } from '../../problem/input.js';
import { requireToken } from '../access.js';
import { chosenDomain } from '../chosen-domain.js';
import type { Context } from '../context.js';
import { GridKindEnum, GridModelEnum, ModelFormatEnum, ModelProgramEnum } from '../enums.js';
import { payloadOf } from '../errors.js';
import { Arg, Field, OptionalArg, OptionalField, Query } from '../fields.js';
import { GridProblemInput } from '../inputs/questions.js';
import { heavyTasks } from '../tasks/tasks.js';
import { Payload } from '../types/payload.js';

@ObjectType({ description: 'Whether a grid model has a solution, known before any solve.' })
class Solvability {
  @Field(() => GridModelEnum, 'The model in question.')
  model!: GridModel;

  @Field(() => GridKindEnum, 'The grid in question.')
  grid!: GridKind;

  @OptionalField(() => Float, 'The step in question. Without one, only `tableStep` and `safeStep` are answered.')
  step!: number | null;

  @OptionalField(() => Int, 'How many nodes that grid has.')
  nodes!: number | null;

  @OptionalField(() => Boolean, "The paper's condition (1), by count: the smallest circles alone can cover every node.")
  conditionOne!: boolean | null;

  @OptionalField(() => Boolean, 'Whether it has a solution. Null where separations or limits leave that to a solve.')
  solvable!: boolean | null;

  @OptionalField(() => [Float], 'A node that cannot be covered as often as it needs.')
  point!: number[] | null;

  @OptionalField(() => Float, "The largest step by the paper's tables, for P2 and P3 on its square and its triangle.")
  tableStep!: number | null;

  @OptionalField(() => Float, 'The largest step found that is sure to work.')
  safeStep!: number | null;

  @Field(() => String, 'All this in a sentence or two.')
  message!: string;
}

@ObjectType({ description: 'A solvability, or what is wrong with the input.' })
class SolvabilityPayload extends Payload {
  @OptionalField(() => Solvability, 'The solvability.')
  solvability?: Solvability;
}

@ObjectType({ description: 'A model file, or what is wrong with the input.' })
class ModelPayload extends Payload {
  @OptionalField(() => String, "The file's content.")
  text?: string;
}

@Resolver()
export class GridResolver {
  @Query(() => SolvabilityPayload, 'Whether a grid model has a solution, and the largest step that is sure to work.')
  solvability(
    @Arg('input', () => GridProblemInput, 'The problem and its grid.') input: GridProblemInput,
    @Ctx() context: Context,
  ): Promise<SolvabilityPayload> {
    return payloadOf(async () => ({ solvability: await heavyTasks.gridSolvability(await requestOf(input, context)) }));
  }

  @Query(() => ModelPayload, 'An integer program of the grid method, as a file for other solvers.')
  model(
    @Arg('input', () => GridProblemInput, 'The problem and its grid.') input: GridProblemInput,
    @Arg('format', () => ModelFormatEnum, 'The kind of file.') format: 'LP' | 'MPS',
    @OptionalArg('program', () => ModelProgramEnum, 'By default `COVERING`.') program: string | undefined,
    @Ctx() context: Context,
  ): Promise<ModelPayload> {
    return payloadOf(async () => ({
      text: await heavyTasks.gridModel(await requestOf(input, context), {
        format: format === 'LP' ? 'lp' : 'mps',
        program: program === 'BOUND' ? 'bound' : 'covering',
      }),
    }));
  }
}

async function requestOf(input: GridProblemInput, context: Context): Promise<RequestInput> {
  requireToken(context.viewer);
  const domain = await chosenDomain(input, context);
  return { domain, parameters: input.parameters, options: { ...input.options, method: 'GRID' } };
}
