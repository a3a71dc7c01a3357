import { Float, ObjectType } from 'type-graphql';
import { Field, OptionalField } from '../fields.js';

@ObjectType({ description: 'A circle, or in space a ball.' })
export class Circle {
  @Field(() => [Float], '`[x, y]`, `[x, y, z]` or `[lon, lat]`.')
  center!: number[];

  @Field(() => Float, 'Its radius; metres on the globe.')
  radius!: number;

  @OptionalField(() => String, "Its site's name.")
  name?: string;

  @OptionalField(() => Float, "Its kind's price plus its site's, where the problem has prices.")
  price?: number;
}
