import { Args, Ctx, Resolver } from 'type-graphql';
import { listAuthors, listTags } from '../../archive/history/counts.js';
import type { Visibility } from '../../archive/history/filter.js';
import * as lists from '../../archive/history/lists.js';
import type * as records from '../../archive/records.js';
import type { Context } from '../context.js';
import { QuestionEnum, VisibilityEnum } from '../enums.js';
import { OptionalArg, Query } from '../fields.js';
import { ComparisonFilter, ComparisonOrder, RunFilter, RunOrder } from '../inputs/filters.js';
import * as connections from '../types/connections.js';
import { connect, type Connection, PageArgs } from '../types/connections.js';

type Questions = records.QuestionName[] | undefined;

@Resolver()
export class ListResolver {
  @Query(() => connections.RunConnection, 'Runs.')
  runs(
    @OptionalArg('filter', () => RunFilter, 'By default all that are not hidden.') filter: RunFilter | undefined,
    @OptionalArg('orderBy', () => RunOrder, 'By default the newest first.') order: RunOrder | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { service }: Context,
  ): Connection<records.RunRecord> {
    return connect(page, (paging) => lists.listRuns(service, { filter, order, ...paging }));
  }

  @Query(() => connections.ComparisonConnection, 'Problems, each with its best covering, best bound and gap.')
  comparisons(
    @OptionalArg('filter', () => ComparisonFilter, 'By default all that ask for a full covering.')
    filter: ComparisonFilter | undefined,
    @OptionalArg('orderBy', () => ComparisonOrder, 'By default the newest first.') order: ComparisonOrder | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { service }: Context,
  ): Connection<records.ComparisonRecord> {
    return connect(page, (paging) => lists.listComparisons(service, { filter, order, ...paging }));
  }

  @Query(() => connections.DomainConnection, 'Domains, the newest first.')
  domains(@Args(() => PageArgs) page: PageArgs, @Ctx() { service }: Context): Connection<records.DomainRecord> {
    return connect(page, (paging) => lists.listDomains(service, paging));
  }

  @Query(() => connections.ParameterSetConnection, 'Parameter sets, the newest first.')
  parameterSets(
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { service }: Context,
  ): Connection<records.ParameterSetRecord> {
    return connect(page, (paging) => lists.listParameterSets(service, paging));
  }

  @Query(() => connections.SolutionConnection, 'Solutions, the newest first.')
  solutions(
    @OptionalArg('visibility', () => VisibilityEnum, 'By default `VISIBLE`.') visibility: Visibility | undefined,
    @OptionalArg('questions', () => [QuestionEnum], 'By default `LEAST_COST`.') questions: Questions,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { service }: Context,
  ): Connection<records.SolutionRecord> {
    return connect(page, (paging) => lists.listSolutions(service, { visibility, questions, ...paging }));
  }

  @Query(() => connections.BoundConnection, 'Bounds that are not hidden, the newest first.')
  bounds(
    @OptionalArg('questions', () => [QuestionEnum], 'By default `LEAST_COST`.') questions: Questions,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { service }: Context,
  ): Connection<records.BoundRecord> {
    return connect(page, (paging) => lists.listBounds(service, { questions, ...paging }));
  }

  @Query(() => connections.SweepConnection, 'Sweeps, the newest first.')
  sweeps(
    @OptionalArg('visibility', () => VisibilityEnum, 'By default `VISIBLE`.') visibility: Visibility | undefined,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() { service }: Context,
  ): Connection<records.SweepRecord> {
    return connect(page, (paging) => lists.listSweeps(service, { visibility, ...paging }));
  }

  @Query(() => [String], 'The tags that runs have.')
  tags(@Ctx() { service }: Context): Promise<string[]> {
    return listTags(service);
  }

  @Query(() => [String], 'The authors that runs have.')
  authors(@Ctx() { service }: Context): Promise<string[]> {
    return listAuthors(service);
  }
}
