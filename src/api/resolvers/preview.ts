import { Ctx, Float, Int, ObjectType, Resolver } from 'type-graphql';
import type { Coordinates } from '../../problem/input.js';
import { chosenDomain } from '../chosen-domain.js';
import type { Context } from '../context.js';
import { CoordinatesEnum } from '../enums.js';
import { payloadOf } from '../errors.js';
import { Arg, Field, OptionalField, Query } from '../fields.js';
import { PreviewInput } from '../inputs/questions.js';
import { Json } from '../scalars.js';
import { tasks } from '../tasks/tasks.js';
import { Payload } from '../types/payload.js';
import { Thumbnail } from '../types/thumbnail.js';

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

  @Field(() => Float, 'Its area or volume; square metres on the globe.')
  measure!: number;

  @Field(() => Thumbnail, 'A small drawing of the domain.')
  thumbnail!: Thumbnail;

  @Field(() => [String], 'What was mended.')
  warnings!: string[];
}

@ObjectType({ description: 'A preview, or what is wrong with the input.' })
class PreviewPayload extends Payload {
  @OptionalField(() => Preview, 'The preview.')
  preview?: Preview;
}

@Resolver()
export class PreviewResolver {
  @Query(() => PreviewPayload, 'Reads a domain as `solve` would, and stores nothing.')
  preview(
    @Arg('input', () => PreviewInput, 'The domain.') input: PreviewInput,
    @Ctx() context: Context,
  ): Promise<PreviewPayload> {
    return payloadOf(async () => ({
      preview: await tasks.preview(await chosenDomain(input, context), input.parameters),
    }));
  }
}
