import { Float, ObjectType } from 'type-graphql';
import { Field, OptionalField } from '../fields.js';

@ObjectType({ description: 'Something wrong with the input.' })
export class UserError {
  @Field(() => String, 'The cause, and what would do.')
  message!: string;

  @Field(() => String, 'For programs, such as `INVALID_VALUE`, `LIMIT_EXCEEDED`, `NOT_FOUND` or `UNCOVERED`.')
  code!: string;

  @OptionalField(() => [String], 'The path within the input, such as `["parameters", "radii"]`.')
  field?: string[];

  @OptionalField(() => [Float], 'Where in the domain, if anywhere.')
  point?: number[];
}

@ObjectType({ description: 'An answer, or what is wrong with the input.' })
export abstract class Payload {
  @Field(() => [UserError], 'What is wrong with the input. If there is anything, nothing was stored.')
  userErrors!: UserError[];
}
