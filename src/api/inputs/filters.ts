import { Float, ID, InputType, Int } from 'type-graphql';
import type * as history from '../../archive/history/filter.js';
import type { Facet, QuestionName, RunState } from '../../archive/records.js';
import type { Method } from '../../problem/input.js';
import type { Outcome } from '../../problem/result.js';
import * as enums from '../enums.js';
import { Field, OptionalField } from '../fields.js';
import { DateTime } from '../scalars.js';

const DIRECTION = 'By default dates fall and figures rise.';

@InputType({ description: 'A range of numbers, both ends included.' })
class FloatRange {
  @OptionalField(() => Float, 'The least.')
  min?: number;

  @OptionalField(() => Float, 'The greatest.')
  max?: number;
}

@InputType({ description: 'A span of time, both ends included.' })
class DateRange {
  @OptionalField(() => DateTime, 'The earliest.')
  from?: Date;

  @OptionalField(() => DateTime, 'The latest.')
  to?: Date;
}

@InputType()
abstract class Filter implements history.Filter {
  @OptionalField(() => [ID], 'It is one of these.')
  ids?: string[];

  @OptionalField(() => [ID], 'Its domain is one of these.')
  domainIds?: string[];

  @OptionalField(
    () => String,
    "Its domain's `label`, which is its name if it has one, holds this text in any letter case.",
  )
  domainName?: string;

  @OptionalField(() => [ID], 'Its parameter set is one of these.')
  parameterSetIds?: string[];

  @OptionalField(() => [Float], 'Its problem has all of these radii.')
  radii?: number[];

  @OptionalField(() => [Int], 'Its k is one of these.')
  k?: number[];

  @OptionalField(
    () => [enums.QuestionEnum],
    'Its problem asks one of these. By default comparisons, and runs picked by outcome or gap, ask `LEAST_COST`, ' +
      'unless the filter has a `share` or ids other than those of domains.',
  )
  questions?: QuestionName[];

  @OptionalField(() => [ID], 'The run belongs to one of these sweeps.')
  sweepIds?: string[];

  @OptionalField(() => [enums.MethodEnum], "The run's method is one of these.")
  methods?: Method[];

  @OptionalField(() => [enums.RunStateEnum], "The run's state is one of these.")
  states?: RunState[];

  @OptionalField(() => [String], 'The run has one of these tags.')
  tags?: string[];

  @OptionalField(() => [String], "The run's author is one of these.")
  authors?: string[];

  @OptionalField(() => [enums.OutcomeEnum], 'Its outcome is one of these.')
  outcomes?: Outcome[];

  @OptionalField(() => DateRange, 'When it was created.')
  createdAt?: DateRange;

  @OptionalField(() => FloatRange, "Its solution's density, if that covers a whole region.")
  density?: FloatRange;

  @OptionalField(() => FloatRange, 'The share that its plan covers.')
  share?: FloatRange;

  @OptionalField(() => FloatRange, 'Its density gap.')
  densityGap?: FloatRange;

  @OptionalField(() => FloatRange, 'Its relative gap.')
  relativeGap?: FloatRange;

  @OptionalField(() => enums.VisibilityEnum, 'By default `VISIBLE`.')
  visibility?: history.Visibility;
}

@InputType({ description: 'Picks runs. Every field that is given must hold.' })
export class RunFilter extends Filter {
  @OptionalField(() => [ID], 'Its comparison is one of these.')
  comparisonIds?: string[];

  @OptionalField(() => [RunFilter], 'All of these hold.')
  and?: RunFilter[];

  @OptionalField(() => [RunFilter], 'One of these holds.')
  or?: RunFilter[];
}

@InputType({
  description:
    'Picks comparisons. Every field that is given must hold. A field about a run is met by any of its visible runs.',
})
export class ComparisonFilter extends Filter {
  @OptionalField(() => DateRange, 'When it last improved.')
  updatedAt?: DateRange;

  @OptionalField(() => enums.FacetEnum, 'It has standings by this.')
  facet?: Facet;

  @OptionalField(() => [ComparisonFilter], 'All of these hold.')
  and?: ComparisonFilter[];

  @OptionalField(() => [ComparisonFilter], 'One of these holds.')
  or?: ComparisonFilter[];
}

@InputType({ description: 'How to sort runs.' })
export class RunOrder {
  @Field(() => enums.RunOrderFieldEnum, 'What to sort by.')
  field!: history.RunOrderField;

  @OptionalField(() => enums.DirectionEnum, DIRECTION)
  direction?: 'ASC' | 'DESC';
}

@InputType({ description: 'How to sort comparisons.' })
export class ComparisonOrder {
  @Field(() => enums.ComparisonOrderFieldEnum, 'What to sort by.')
  field!: history.ComparisonOrderField;

  @OptionalField(() => enums.DirectionEnum, DIRECTION)
  direction?: 'ASC' | 'DESC';
}
