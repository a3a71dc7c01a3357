import { Ctx, ID, ObjectType, Resolver, Root } from 'type-graphql';
import { loadRuns } from '../../archive/load-records.js';
import type { RunRecord } from '../../archive/records.js';
import { watchRun } from '../../archive/watch.js';
import { cancelRun } from '../../service/cancel.js';
import { updateRun } from '../../service/edit.js';
import { importResult } from '../../service/import-result.js';
import { loadOne, notFound } from '../../service/references.js';
import { startRun } from '../../service/start-run.js';
import type { Context } from '../context.js';
import { payloadOf } from '../errors.js';
import { eventsOf } from '../events-of.js';
import { Arg, Mutation, OptionalField, Subscription } from '../fields.js';
import { UpdateRunInput } from '../inputs/edits.js';
import { ImportResultInput, SolveAgainInput, SolveInput } from '../inputs/requests.js';
import { Payload } from '../types/payload.js';
import { Run } from '../types/run.js';

@ObjectType({ description: 'A run, or what is wrong with the input.' })
class RunPayload extends Payload {
  @OptionalField(() => Run, 'The run.')
  run?: RunRecord;
}

@ObjectType({ description: 'The run that holds an imported result, or why the result is refused.' })
class ImportResultPayload extends RunPayload {
  @OptionalField(() => Boolean, 'Whether an earlier import had made the run.')
  alreadyPresent?: boolean;
}

@Resolver()
export class RunResolver {
  @Mutation(() => RunPayload, 'Stores a run and queues it. It returns at once; `runUpdated` follows the run.')
  solve(
    @Arg('input', () => SolveInput, 'The problem, and how to search.') input: SolveInput,
    @Ctx() { service, viewer }: Context,
  ): Promise<RunPayload> {
    return payloadOf(async () => ({ run: await startRun(service, input, viewer.name) }));
  }

  @Mutation(() => RunPayload, 'Searches longer on a stored problem. `AUTO` goes on from the best that is known of it.')
  solveAgain(
    @Arg('input', () => SolveAgainInput, 'The problem, and how to search.') input: SolveAgainInput,
    @Ctx() { service, viewer, load }: Context,
  ): Promise<RunPayload> {
    return payloadOf(async () => {
      const { comparisonId, ...rest } = input;
      const comparison = await load.comparison(comparisonId);
      if (!comparison) throw notFound('comparison', comparisonId, ['comparisonId']);
      const { domainId, parameterSetId } = comparison;
      return { run: await startRun(service, { ...rest, domainId, parameterSetId }, viewer.name) };
    });
  }

  @Mutation(
    () => ImportResultPayload,
    "Verifies a result's covering and certificate, and keeps them as a finished run. A bound on a solver's word " +
      'arrives as `UNCHECKED`, and never counts. The same result again only adds its tags to that run.',
  )
  importResult(
    @Arg('input', () => ImportResultInput, 'The result, and its labels.') input: ImportResultInput,
    @Ctx() { service, viewer }: Context,
  ): Promise<ImportResultPayload> {
    return payloadOf(() => importResult(service, input, viewer.name));
  }

  @Mutation(() => RunPayload, 'Stops a run for good, keeping its best verified answer. A finished run stays as it is.')
  cancelRun(@Arg('id', () => ID, 'The run.') id: string, @Ctx() { service }: Context): Promise<RunPayload> {
    return payloadOf(async () => ({ run: await cancelRun(service, id) }));
  }

  @Mutation(() => RunPayload, "Edits a run's tags and notes, hides it, or brings it back.")
  updateRun(
    @Arg('input', () => UpdateRunInput, 'The run and its changes.') { id, ...changes }: UpdateRunInput,
    @Ctx() { service }: Context,
  ): Promise<RunPayload> {
    return payloadOf(async () => ({ run: await updateRun(service, id, changes) }));
  }

  @Subscription<{ id: string }>(
    () => Run,
    'The run as it is now, then as it changes. The subscription ends after its final state.',
    async ({ id }, { service }) => {
      await loadOne(service, loadRuns, 'run', id);
      return eventsOf((signal) => watchRun(service, id, signal));
    },
  )
  runUpdated(@Arg('id', () => ID, 'The run.') _id: string, @Root() run: RunRecord): RunRecord {
    return run;
  }
}
