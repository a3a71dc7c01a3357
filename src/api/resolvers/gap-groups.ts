import { Ctx, Float, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { gapGroups, type Grouping } from '../../archive/history/gap-groups.js';
import { solvedOverTime } from '../../archive/history/standings.js';
import type { DomainRecord, Facet } from '../../archive/records.js';
import type { Method } from '../../problem/input.js';
import type { Context } from '../context.js';
import { FacetEnum, GroupingEnum, MethodEnum } from '../enums.js';
import { Arg, Field, OptionalArg, OptionalField, Query } from '../fields.js';
import { ComparisonFilter } from '../inputs/filters.js';
import { Domain } from '../types/domain.js';

@ObjectType({ description: 'One figure over the members of a group that have it.' })
class Spread {
  @Field(() => Float, 'The least.')
  min!: number;

  @Field(() => Float, 'The mean.')
  mean!: number;

  @Field(() => Float, 'The greatest.')
  max!: number;
}

@ObjectType({ description: 'Comparisons that share what they were grouped by.' })
class GapGroup {
  @OptionalField(() => Int, 'Their k, if grouped by it.')
  k?: number;

  @OptionalField(() => Float, 'Their largest radius over their smallest, if grouped by it.')
  radiusRatio?: number;

  @OptionalField(() => MethodEnum, 'The method, if grouped by it.')
  method?: Method;

  @OptionalField(() => String, 'The method, tag, grid step or release, if grouped by one.')
  group?: string;

  @Field(() => Int, 'How many they are.')
  count!: number;

  @Field(() => Int, 'How many of them are proved optimal.')
  optimalCount!: number;

  @OptionalField(() => Spread, 'The densities of their best solutions.')
  density?: Spread;

  @OptionalField(() => Spread, 'The densities of their best bounds, where they have a solution too.')
  bound?: Spread;

  @OptionalField(() => Spread, 'The shares that their best plans cover.')
  share?: Spread;

  @OptionalField(() => Spread, 'Their density gaps.')
  densityGap?: Spread;

  @OptionalField(() => Spread, 'Their relative gaps.')
  relativeGap?: Spread;

  @OptionalField(() => Domain, 'Their domain, if grouped by it.')
  domain(@Root() group: { domainId: string | null }, @Ctx() { load }: Context): Promise<DomainRecord | null> {
    return load.domain(group.domainId);
  }
}

@ObjectType({ description: 'How many problems were solved within a time.' })
class SolvedPoint {
  @Field(() => Float, 'The time.')
  seconds!: number;

  @Field(() => Int, 'The problems solved within it.')
  solved!: number;

  @Field(() => Float, 'Their share of those that the group was tried on.')
  share!: number;
}

@ObjectType({ description: 'How soon one group of runs proves problems optimal or infeasible by itself.' })
class SolvedOverTime {
  @Field(() => String, 'The method, tag, grid step or release.')
  group!: string;

  @Field(() => Int, 'How many problems it was tried on.')
  count!: number;

  @Field(() => [SolvedPoint], 'By rising time. Times within 5% of each other may share a point.')
  points!: SolvedPoint[];
}

@Resolver()
export class GapGroupResolver {
  @Query(() => [GapGroup], 'Densities and gaps of comparisons, summed up by group.')
  gapGroups(
    @OptionalArg('filter', () => ComparisonFilter, 'By default all that ask for a full covering.')
    filter: ComparisonFilter | undefined,
    @Arg('groupBy', () => [GroupingEnum], 'With none, one group holds all.') groupBy: Grouping[],
    @Ctx() { service }: Context,
  ): ReturnType<typeof gapGroups> {
    return gapGroups(service, filter, groupBy);
  }

  @Query(() => [SolvedOverTime], 'The share of problems solved against time, for each group of runs.')
  solvedOverTime(
    @OptionalArg('filter', () => ComparisonFilter, 'By default all that ask for a full covering.')
    filter: ComparisonFilter | undefined,
    @Arg('by', () => FacetEnum, 'How to group the runs.') by: Facet,
    @Ctx() { service }: Context,
  ): Promise<SolvedOverTime[]> {
    return solvedOverTime(service, filter, by);
  }
}
