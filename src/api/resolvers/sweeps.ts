import { Ctx, ID, ObjectType, Resolver, Root } from 'type-graphql';
import { loadSweeps } from '../../archive/load-records.js';
import type { SweepRecord } from '../../archive/records.js';
import { watchSweep } from '../../archive/watch.js';
import { cancelSweep } from '../../service/cancel.js';
import { updateSweep } from '../../service/edit.js';
import { loadOne } from '../../service/references.js';
import { startSweep } from '../../service/start-sweep.js';
import type { Context } from '../context.js';
import { payloadOf } from '../errors.js';
import { eventsOf } from '../events-of.js';
import { Arg, Mutation, OptionalArg, OptionalField, Subscription } from '../fields.js';
import { UpdateSweepInput } from '../inputs/edits.js';
import { OptionsInput } from '../inputs/options.js';
import { IDEMPOTENCY_KEY, SweepInput } from '../inputs/requests.js';
import { paperSweep } from '../paper-sweep.js';
import { Payload } from '../types/payload.js';
import { Sweep } from '../types/sweep.js';

@ObjectType({ description: 'A sweep, or what is wrong with the input.' })
class SweepPayload extends Payload {
  @OptionalField(() => Sweep, 'The sweep.')
  sweep?: SweepRecord;
}

@Resolver()
export class SweepResolver {
  @Mutation(() => SweepPayload, 'Stores and queues many runs, all or none. Single runs go ahead of them in the queue.')
  startSweep(
    @Arg('input', () => SweepInput, 'The runs.') input: SweepInput,
    @Ctx() { service, viewer }: Context,
  ): Promise<SweepPayload> {
    return payloadOf(async () => ({ sweep: await startSweep(service, input, viewer.name) }));
  }

  @Mutation(() => SweepPayload, 'Starts a sweep of the 16 problems of Table 1 in Khorkov and Galiev (2021).')
  startPaperSweep(
    @OptionalArg('options', () => OptionsInput, 'How to search each.') options: OptionsInput | undefined,
    @OptionalArg('idempotencyKey', () => String, IDEMPOTENCY_KEY) idempotencyKey: string | undefined,
    @Ctx() { service, viewer }: Context,
  ): Promise<SweepPayload> {
    const input = { ...paperSweep(options), idempotencyKey };
    return payloadOf(async () => ({ sweep: await startSweep(service, input, viewer.name) }));
  }

  @Mutation(() => SweepPayload, 'Cancels every run of a sweep that has not finished.')
  cancelSweep(@Arg('id', () => ID, 'The sweep.') id: string, @Ctx() { service }: Context): Promise<SweepPayload> {
    return payloadOf(async () => ({ sweep: await cancelSweep(service, id) }));
  }

  @Mutation(() => SweepPayload, "Edits a sweep's name and notes, hides it, or brings it back.")
  updateSweep(
    @Arg('input', () => UpdateSweepInput, 'The sweep and its changes.') { id, ...changes }: UpdateSweepInput,
    @Ctx() { service }: Context,
  ): Promise<SweepPayload> {
    return payloadOf(async () => ({ sweep: await updateSweep(service, id, changes) }));
  }

  @Subscription<{ id: string }>(
    () => Sweep,
    'The sweep as it is now, then as its runs change. The subscription ends when all have finished.',
    async ({ id }, { service }) => {
      await loadOne(service, loadSweeps, 'sweep', id);
      return eventsOf((signal) => watchSweep(service, id, signal));
    },
  )
  sweepUpdated(@Arg('id', () => ID, 'The sweep.') _id: string, @Root() sweep: SweepRecord): SweepRecord {
    return sweep;
  }
}
