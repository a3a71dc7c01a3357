import { Float, ID, InputType, Int } from 'type-graphql';
import { Field, OptionalField } from '../fields.js';
import { DomainInput } from './domain.js';
import { OptionsInput } from './options.js';
import { CircleInput, ParametersInput } from './parameters.js';

export const IDEMPOTENCY_KEY = 'Any text of your own. Repeating the request with it gives what the first one made.';

@InputType()
export abstract class DomainChoice {
  @OptionalField(() => DomainInput, 'What to cover. Give this or `domainId`, not both.')
  domain?: DomainInput;

  @OptionalField(() => ID, 'A domain that the archive holds.')
  domainId?: string;
}

@InputType()
export abstract class ProblemChoice extends DomainChoice {
  @Field(() => ParametersInput, 'What it may be covered with.')
  parameters!: ParametersInput;
}

@InputType({ description: 'A problem, and how to search.' })
export class SolveInput extends ProblemChoice {
  @OptionalField(() => OptionsInput, 'How to search.')
  options?: OptionsInput;

  @OptionalField(
    () => [Int],
    'Asks the inverse question: the smallest scale of the radii at which this many circles of each, as listed, cover.',
  )
  counts?: number[];

  @OptionalField(
    () => Boolean,
    'Asks for the most coverage with each number of circles from 1 to `parameters.circles`.',
  )
  curve?: boolean;

  @OptionalField(() => [String], 'Labels to filter by.')
  tags?: string[];

  @OptionalField(() => String, 'Free text.')
  notes?: string;

  @OptionalField(() => String, IDEMPOTENCY_KEY)
  idempotencyKey?: string;
}

@InputType({ description: 'Another run of a problem that the archive holds.' })
export class SolveAgainInput {
  @Field(() => ID, "The problem's comparison.")
  comparisonId!: string;

  @OptionalField(() => OptionsInput, 'How to search.')
  options?: OptionsInput;

  @OptionalField(() => [String], 'Labels to filter by.')
  tags?: string[];

  @OptionalField(() => String, 'Free text.')
  notes?: string;

  @OptionalField(() => String, IDEMPOTENCY_KEY)
  idempotencyKey?: string;
}

@InputType({ description: 'A covering or a plan that was found elsewhere.' })
export class SubmitSolutionInput extends ProblemChoice {
  @Field(() => [CircleInput], "The new circles. Each radius must be one of the parameters'.")
  circles!: CircleInput[];

  @OptionalField(() => String, 'Who found it, or where it was published.')
  credit?: string;
}

@InputType({ description: 'Every combination of these lists.' })
class SweepProductInput {
  @OptionalField(() => [DomainInput], 'Domains to cover.')
  domains?: DomainInput[];

  @OptionalField(() => [ID], 'Domains that the archive holds.')
  domainIds?: string[];

  @Field(() => [[Float]], 'Sets of radii.')
  radii!: number[][];

  @OptionalField(() => [Int], 'Multiplicities.')
  k?: number[];

  @OptionalField(() => [Float], 'Least distances between centers, with 0 for none.')
  separations?: number[];

  @OptionalField(() => [Int], 'Numbers of circles with which to cover the most.')
  circles?: number[];

  @OptionalField(() => [Float], 'Budgets with which to cover the most.')
  budgets?: number[];

  @OptionalField(() => [Float], 'Shares to cover at the least cost.')
  shares?: number[];

  @OptionalField(() => ParametersInput, 'What all the problems share, such as `centers` or `zones`.')
  parameters?: ParametersInput;

  @OptionalField(() => [OptionsInput], 'Ways to search.')
  options?: OptionsInput[];
}

@InputType({ description: 'Many runs at once: a list, a product, or both.' })
export class SweepInput {
  @OptionalField(() => String, 'A label.')
  name?: string;

  @OptionalField(() => String, 'Free text.')
  notes?: string;

  @OptionalField(() => [SolveInput], 'Runs, one by one.')
  problems?: SolveInput[];

  @OptionalField(() => SweepProductInput, 'Runs, as a product.')
  product?: SweepProductInput;

  @OptionalField(() => [String], 'Labels for every run.')
  tags?: string[];

  @OptionalField(() => String, IDEMPOTENCY_KEY)
  idempotencyKey?: string;
}
