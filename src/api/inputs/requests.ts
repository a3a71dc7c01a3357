import { Float, ID, InputType, Int } from 'type-graphql';
import type { FilesSource } from '../../problem/input.js';
import { Field, OptionalField } from '../fields.js';
import { Json } from '../scalars.js';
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

  @OptionalField(() => Json, "An earlier result's `source`: the coordinate system and site attributes for its files.")
  source?: FilesSource;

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

@InputType({ description: 'A result that was found elsewhere, with its proof.' })
export class ImportResultInput {
  @Field(() => Json, 'What `kcover solve --out result.json` wrote: the document, or its text.')
  result!: unknown;

  @OptionalField(() => String, "Who found it. By default the token's name.")
  author?: string;

  @OptionalField(() => [String], 'Labels to filter by.')
  tags?: string[];

  @OptionalField(() => String, 'Free text.')
  notes?: string;
}

@InputType({ description: 'Evenly spaced values, as people would type them: 0.1 to 0.3 by 0.1 ends with 0.3.' })
class RangeInput {
  @Field(() => Float, 'The first.')
  from!: number;

  @Field(() => Float, 'The last, if a step lands on it.')
  to!: number;

  @OptionalField(() => Float, 'From each to the next. Between whole numbers it is 1 by default.')
  step?: number;
}

@InputType({ description: "Ranges, each of which adds its values to the product's list of the same name." })
class SweepRangesInput {
  @OptionalField(() => RangeInput, 'Of one radius, or with `ratios` of the larger.')
  radii?: RangeInput;

  @OptionalField(() => RangeInput, 'Of ratios.')
  ratios?: RangeInput;

  @OptionalField(() => RangeInput, 'Of multiplicities.')
  k?: RangeInput;

  @OptionalField(() => RangeInput, 'Of separations.')
  separations?: RangeInput;

  @OptionalField(() => RangeInput, 'Of counts for the inverse question, with one radius.')
  counts?: RangeInput;

  @OptionalField(() => RangeInput, 'Of numbers of circles.')
  circles?: RangeInput;

  @OptionalField(() => RangeInput, 'Of budgets.')
  budgets?: RangeInput;

  @OptionalField(() => RangeInput, 'Of shares.')
  shares?: RangeInput;
}

@InputType({ description: 'Every combination of these lists.' })
class SweepProductInput {
  @OptionalField(() => [DomainInput], 'Domains to cover.')
  domains?: DomainInput[];

  @OptionalField(() => [ID], 'Domains that the archive holds.')
  domainIds?: string[];

  @Field(() => [[Float]], 'Sets of radii. It may be empty beside a range of radii, or beside `counts` for one radius.')
  radii!: number[][];

  @OptionalField(() => [Float], 'Each single radius r gets a second one, r over the ratio. 1 is no second radius.')
  ratios?: number[];

  @OptionalField(() => [[Int]], 'Counts for the inverse question, each with one count a radius.')
  counts?: number[][];

  @OptionalField(() => SweepRangesInput, 'Ranges in place of the lists.')
  ranges?: SweepRangesInput;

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
