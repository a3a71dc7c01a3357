import { Float, Int, ObjectType } from 'type-graphql';
import type { Coordinates } from '../../problem/input.js';
import { CoordinatesEnum } from '../enums.js';
import { Field, OptionalField } from '../fields.js';
import { Json } from '../scalars.js';
import { Thumbnail } from './thumbnail.js';

@ObjectType({ description: 'A domain and its parameters as kcover reads them.' })
export class Preview {
  @Field(() => Json, 'The domain, mended and in canonical form, as a `DomainInput`.')
  domain!: object;

  @OptionalField(() => Json, 'The parameters in canonical form, as a `ParametersInput`, if any were given.')
  parameters!: object | null;

  @Field(() => Int, '2 in the plane and on the globe, 3 in space.')
  dimension!: number;

  @Field(() => CoordinatesEnum, 'What its positions were taken to mean.')
  coordinates!: Coordinates;

  @Field(() => Float, 'Its area, volume, length or weight. Lengths on the globe are metres.')
  measure!: number;

  @Field(() => Thumbnail, 'A small drawing of the domain.')
  thumbnail!: Thumbnail;

  @Field(() => [String], 'What was mended.')
  warnings!: string[];
}
