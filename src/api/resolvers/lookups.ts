import { Ctx, ID, Resolver } from 'type-graphql';
import { comparisonIdOf } from '../../archive/ids.js';
import type { ComparisonRecord, DomainRecord, RunRecord, SweepRecord } from '../../archive/records.js';
import type { Context } from '../context.js';
import { Arg, Query } from '../fields.js';
import { COSTS } from '../limits.js';
import { Comparison } from '../types/comparison.js';
import { Domain } from '../types/domain.js';
import { Node } from '../types/node.js';
import { Run } from '../types/run.js';
import { Sweep } from '../types/sweep.js';

const LOOKUP = { nullable: true, cost: COSTS.lookup };

@Resolver()
export class LookupResolver {
  @Query(() => Node, 'Whatever has this id, hidden or not. Null if nothing has.', LOOKUP)
  async node(@Arg('id', () => ID, 'Its id.') id: string, @Ctx() { load }: Context): Promise<Node | null> {
    const loaders = {
      Run: load.run,
      Comparison: load.comparison,
      Domain: load.domain,
      ParameterSet: load.parameterSet,
      Solution: load.solution,
      Bound: load.bound,
      Sweep: load.sweep,
    };
    for (const [__typename, loadRecord] of Object.entries(loaders)) {
      const record = await loadRecord(id);
      if (record) return Object.assign({ __typename }, record);
    }
    return null;
  }

  @Query(() => Run, 'A run, hidden or not. Null if no run has this id.', LOOKUP)
  run(@Arg('id', () => ID, 'Its id.') id: string, @Ctx() { load }: Context): Promise<RunRecord | null> {
    return load.run(id);
  }

  @Query(() => Domain, 'A domain. Null if no domain has this id.', LOOKUP)
  domain(@Arg('id', () => ID, 'Its id.') id: string, @Ctx() { load }: Context): Promise<DomainRecord | null> {
    return load.domain(id);
  }

  @Query(() => Sweep, 'A sweep, hidden or not. Null if no sweep has this id.', LOOKUP)
  sweep(@Arg('id', () => ID, 'Its id.') id: string, @Ctx() { load }: Context): Promise<SweepRecord | null> {
    return load.sweep(id);
  }

  @Query(() => Comparison, 'The best that is known of one problem. Null if it was never posed.', LOOKUP)
  comparison(
    @Arg('domainId', () => ID, "The problem's domain.") domainId: string,
    @Arg('parameterSetId', () => ID, "The problem's parameter set.") parameterSetId: string,
    @Ctx() { load }: Context,
  ): Promise<ComparisonRecord | null> {
    return load.comparison(comparisonIdOf(domainId, parameterSetId));
  }
}
