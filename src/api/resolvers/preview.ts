import { Ctx, ObjectType, Resolver } from 'type-graphql';
import { chosenDomain } from '../chosen-domain.js';
import type { Context } from '../context.js';
import { payloadOf } from '../errors.js';
import { Arg, OptionalField, Query } from '../fields.js';
import { PreviewInput } from '../inputs/questions.js';
import { tasks } from '../tasks/tasks.js';
import { Payload } from '../types/payload.js';
import { Preview } from '../types/preview.js';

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
