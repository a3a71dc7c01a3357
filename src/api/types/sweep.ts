import { Args, Ctx, Int, ObjectType, Root } from 'type-graphql';
import type { RunRecord, SweepRecord } from '../../archive/records.js';
import type { Context } from '../context.js';
import { Cost, Field, OptionalArg, OptionalField } from '../fields.js';
import { RunFilter, RunOrder } from '../inputs/filters.js';
import { COSTS } from '../limits.js';
import { DateTime } from '../scalars.js';
import { connect, type Connection, PageArgs, RunConnection } from './connections.js';
import { Node } from './node.js';

@ObjectType({ description: 'How many runs are in each state.' })
class RunCounts {
  @Field(() => Int, 'In all.')
  total!: number;

  @Field(() => Int, 'Waiting for a worker.')
  queued!: number;

  @Field(() => Int, 'Being solved.')
  running!: number;

  @Field(() => Int, 'Done.')
  done!: number;

  @Field(() => Int, 'Failed.')
  failed!: number;

  @Field(() => Int, 'Cancelled.')
  cancelled!: number;
}

@ObjectType({
  implements: Node,
  description: 'Runs that were asked for together. The filter `sweepIds` lists its comparisons.',
})
export class Sweep {
  @OptionalField(() => String, 'A label.')
  name?: string;

  @OptionalField(() => String, 'Free text.')
  notes?: string;

  @OptionalField(() => String, 'The name of the token that asked for it. Null without access control.')
  author?: string;

  @Field(() => Boolean, 'Whether it is left out of lists.')
  hidden!: boolean;

  @Field(() => DateTime, 'When it was asked for.')
  createdAt!: Date;

  @Cost(COSTS.lookup)
  @Field(() => RunConnection, 'Its runs.')
  runs(
    @Root() { id }: SweepRecord,
    @Ctx() { runsOf }: Context,
    @OptionalArg('filter', () => RunFilter, 'By default all that are not hidden.') filter: RunFilter | undefined,
    @OptionalArg('orderBy', () => RunOrder, 'By default by `PARAMETERS`.') order: RunOrder | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Connection<RunRecord> {
    return connect(page, (paging) =>
      runsOf('sweepId', id, { filter, order: order ?? { field: 'PARAMETERS' }, ...paging }),
    );
  }

  @Field(() => RunCounts, 'Its runs by state.')
  progress(@Root() { id }: SweepRecord, @Ctx() { load }: Context): Promise<RunCounts | null> {
    return load.sweepProgress(id);
  }

  @Field(() => Boolean, 'Whether none of its runs is queued or running.')
  async finished(@Root() { id }: SweepRecord, @Ctx() { load }: Context): Promise<boolean> {
    const { queued, running } = (await load.sweepProgress(id))!;
    return queued + running === 0;
  }
}
