import { Ctx, ObjectType, Resolver } from 'type-graphql';
import type { SolutionRecord } from '../../archive/records.js';
import { updateSolution } from '../../service/edit.js';
import { submitSolution } from '../../service/submit-solution.js';
import type { Context } from '../context.js';
import { payloadOf } from '../errors.js';
import { Arg, Mutation, OptionalField } from '../fields.js';
import { UpdateSolutionInput } from '../inputs/edits.js';
import { SubmitSolutionInput } from '../inputs/requests.js';
import { Payload } from '../types/payload.js';
import { Solution } from '../types/solution.js';

@ObjectType({ description: 'A solution, or what is wrong with the input.' })
class SolutionPayload extends Payload {
  @OptionalField(() => Solution, 'The solution.')
  solution?: SolutionRecord;
}

@Resolver()
export class SolutionResolver {
  @Mutation(
    () => SolutionPayload,
    "Verifies someone's circles and stores them, or answers with a point that they miss.",
  )
  submitSolution(
    @Arg('input', () => SubmitSolutionInput, 'The problem and the circles.') input: SubmitSolutionInput,
    @Ctx() { service, viewer }: Context,
  ): Promise<SolutionPayload> {
    return payloadOf(async () => ({ solution: await submitSolution(service, input, viewer.name) }));
  }

  @Mutation(() => SolutionPayload, 'Hides a submitted solution, or brings it back.')
  updateSolution(
    @Arg('input', () => UpdateSolutionInput, 'The solution and its changes.') { id, ...changes }: UpdateSolutionInput,
    @Ctx() { service }: Context,
  ): Promise<SolutionPayload> {
    return payloadOf(async () => ({ solution: await updateSolution(service, id, changes) }));
  }
}
