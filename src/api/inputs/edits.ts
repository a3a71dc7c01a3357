import { ID, InputType } from 'type-graphql';
import { Field, OptionalField } from '../fields.js';

const EXPECTED =
  'What you last read. If any of it has changed since, nothing is saved and the code is `EDIT_CONFLICT`.';

@InputType({ description: 'What an edit takes a run to hold. What is left out is not checked, and null means none.' })
class ExpectedRunInput {
  @OptionalField(() => [String], 'Its tags, in any order.')
  tags?: string[] | null;

  @OptionalField(() => String, 'Its notes.')
  notes?: string | null;
}

@InputType({ description: 'What an edit takes a sweep to hold. What is left out is not checked, and null means none.' })
class ExpectedSweepInput {
  @OptionalField(() => String, 'Its name.')
  name?: string | null;

  @OptionalField(() => String, 'Its notes.')
  notes?: string | null;
}

@InputType({ description: 'What an edit takes a domain to hold.' })
class ExpectedDomainInput {
  @OptionalField(() => String, 'Its name, or null for none.')
  name?: string | null;
}

@InputType({ description: 'Changes to a run. What is left out stays, and null clears.' })
export class UpdateRunInput {
  @Field(() => ID, 'The run.')
  id!: string;

  @OptionalField(() => [String], 'Its tags, in place of those that it has.')
  tags?: string[] | null;

  @OptionalField(() => String, 'Its notes.')
  notes?: string | null;

  @OptionalField(() => Boolean, 'Hide it from lists and its comparison, cancelling it if need be, or bring it back.')
  hidden?: boolean;

  @OptionalField(() => ExpectedRunInput, EXPECTED)
  expected?: ExpectedRunInput | null;
}

@InputType({ description: 'Changes to a sweep. What is left out stays, and null clears.' })
export class UpdateSweepInput {
  @Field(() => ID, 'The sweep.')
  id!: string;

  @OptionalField(() => String, 'Its name.')
  name?: string | null;

  @OptionalField(() => String, 'Its notes.')
  notes?: string | null;

  @OptionalField(() => Boolean, 'Hide it with its runs, cancelling them if need be, or bring it back.')
  hidden?: boolean;

  @OptionalField(() => ExpectedSweepInput, EXPECTED)
  expected?: ExpectedSweepInput | null;
}

@InputType({ description: "Changes to a submitted solution. A run's solution follows its run." })
export class UpdateSolutionInput {
  @Field(() => ID, 'The solution.')
  id!: string;

  @OptionalField(() => Boolean, 'Hide it from lists and its comparison, or bring it back.')
  hidden?: boolean;
}

@InputType({ description: 'A new name for a domain.' })
export class RenameDomainInput {
  @Field(() => ID, 'The domain.')
  id!: string;

  @OptionalField(() => String, 'Its name, or null for none.')
  name?: string | null;

  @OptionalField(() => ExpectedDomainInput, EXPECTED)
  expected?: ExpectedDomainInput | null;
}
