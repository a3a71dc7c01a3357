import { Args, Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type * as records from '../../archive/records.js';
import type { Outcome, Result } from '../../problem/result.js';
import type { Context } from '../context.js';
import { FacetEnum, type FileFormat, FileFormatEnum, ImprovedEnum, OutcomeEnum } from '../enums.js';
import { Arg, Cost, Field, OptionalArg, OptionalField } from '../fields.js';
import { RunFilter, RunOrder } from '../inputs/filters.js';
import { COSTS } from '../limits.js';
import { fileOf, isOpen, resultForFile, resultOfComparison } from '../results.js';
import { DateTime, Json } from '../scalars.js';
import { thumbnailOf } from '../thumbnails/thumbnail-of.js';
import { Bound, Infeasibility } from './bound.js';
import { connect, type Connection, PageArgs, RunConnection } from './connections.js';
import { coverageOf, type CoverageRow, PlanCoverage } from './coverage.js';
import { Domain } from './domain.js';
import { Node } from './node.js';
import { ParameterSet } from './parameter-set.js';
import { Run } from './run.js';
import { Solution } from './solution.js';
import { GroupStanding } from './standing.js';
import { Thumbnail } from './thumbnail.js';

type Row = records.ComparisonRecord;

@ObjectType({ description: "One improvement of a comparison's best solution or best bound." })
class HistoryEntry {
  @Field(() => DateTime, 'When it happened.')
  at!: Date;

  @Field(() => ImprovedEnum, 'Which of the two improved.')
  improved!: string;

  @Field(() => Float, 'The new cost.')
  cost!: number;

  @OptionalField(() => Float, 'The new density. Null for the bound of a problem with prices.')
  density?: number;

  @OptionalField(() => Float, 'What the new plan covers, or the new bound on that.')
  covered?: number;

  @OptionalField(() => Float, 'The same as a share of the whole.')
  share?: number;

  @OptionalField(() => String, 'The name of the token behind it.')
  author?: string;

  @OptionalField(() => String, 'Whom a submission credits.')
  credit?: string;

  @OptionalField(() => Solution, 'The solution, if that is what improved.')
  solution(@Root() entry: records.HistoryEntry, @Ctx() { load }: Context): Promise<records.SolutionRecord | null> {
    return load.solution(entry.solutionId);
  }

  @OptionalField(() => Bound, 'The bound, if that is what improved.')
  bound(@Root() entry: records.HistoryEntry, @Ctx() { load }: Context): Promise<records.BoundRecord | null> {
    return load.bound(entry.boundId);
  }

  @OptionalField(() => Run, 'The run that found it, if one did.')
  run(@Root() entry: records.HistoryEntry, @Ctx() { load }: Context): Promise<records.RunRecord | null> {
    return load.run(entry.runId);
  }
}

@ObjectType({ description: 'How far an unfinished proof has come. It proves nothing yet.' })
class ProofProgress {
  @OptionalField(() => [Int], 'The counts per radius that it is to refute. Null for a proof that no covering exists.')
  counts!: number[] | null;

  @Field(() => Float, 'The share that is done, if each split halves its case: a rough guide.')
  done!: number;

  @Field(() => Int, 'Cases that are refuted.')
  closedCases!: number;

  @Field(() => Int, 'Cases that are left, each of which may split again.')
  openCases!: number;
}

@ObjectType({
  implements: Node,
  description: 'The best answer against the best bound, over all history of one problem.',
})
export class Comparison {
  @OptionalField(() => Float, "The best solution's density minus the best bound's. Null without both, or with prices.")
  densityGap?: number;

  @OptionalField(
    () => Float,
    "Their difference in cost over the solution's, or in coverage over the bound's. Null without both.",
  )
  relativeGap?: number;

  @Field(() => OutcomeEnum, 'What the two show together.')
  outcome!: Outcome;

  @Field(() => Int, 'How many visible runs it has.')
  runCount!: number;

  @Field(() => Float, 'Their solving time in all.')
  seconds!: number;

  @Field(() => DateTime, 'When the problem was first posed.')
  createdAt!: Date;

  @Field(() => DateTime, 'When its best solution or bound was found.')
  updatedAt!: Date;

  @Field(() => Domain, 'What is to be covered.')
  domain(@Root() row: Row, @Ctx() { load }: Context): Promise<records.DomainRecord | null> {
    return load.domain(row.domainId);
  }

  @Field(() => ParameterSet, 'What it may be covered with.')
  parameterSet(@Root() row: Row, @Ctx() { load }: Context): Promise<records.ParameterSetRecord | null> {
    return load.parameterSet(row.parameterSetId);
  }

  @OptionalField(() => Solution, 'The cheapest verified covering, or the best plan.')
  bestSolution(@Root() row: Row, @Ctx() { load }: Context): Promise<records.SolutionRecord | null> {
    return load.solution(row.bestSolutionId);
  }

  @OptionalField(() => Bound, 'The strongest bound that is not `UNCHECKED`.')
  bestBound(@Root() row: Row, @Ctx() { load }: Context): Promise<records.BoundRecord | null> {
    return load.bound(row.bestBoundId);
  }

  @OptionalField(() => PlanCoverage, 'What the best plan covers. Null without one, as for a full covering.')
  coverage(@Root() row: Row, @Ctx() context: Context): Promise<CoverageRow | null> {
    const stated: CoverageRow['stated'] = async () => (await resultOfComparison(row, context)).coverage;
    return coverageOf([row.bestSolutionId, row.bestBoundId], stated, context);
  }

  @Cost(COSTS.lookup)
  @Field(() => RunConnection, 'Its runs.')
  runs(
    @Root() { id }: Row,
    @Ctx() { runsOf }: Context,
    @OptionalArg('filter', () => RunFilter, 'By default all that are not hidden.') filter: RunFilter | undefined,
    @OptionalArg('orderBy', () => RunOrder, 'By default the newest first.') order: RunOrder | undefined,
    @Args(() => PageArgs) page: PageArgs,
  ): Connection<records.RunRecord> {
    return connect(page, (paging) => runsOf('comparisonId', id, { filter, order, ...paging }));
  }

  @Field(() => [GroupStanding], 'What each method, tag, grid step or release has found by itself.')
  async standings(
    @Root() row: Row,
    @Ctx() { load }: Context,
    @Arg('by', () => FacetEnum, 'How to group its runs.') by: records.Facet,
  ): Promise<records.StandingRecord[]> {
    return (await load.standings(row.id))!.filter(({ facet }) => facet === by);
  }

  @Field(() => [HistoryEntry], 'How the two closed in, oldest first.')
  history(@Root() row: Row, @Ctx() { load }: Context): Promise<records.HistoryEntry[] | null> {
    return load.history(row.id);
  }

  @Cost(COSTS.document)
  @Field(() => Json, 'The result document of the two, which `kcover verify` rechecks.')
  result(@Root() row: Row, @Ctx() context: Context): Promise<Result> {
    return resultOfComparison(row, context);
  }

  @Cost(COSTS.document)
  @OptionalField(() => [[Int]], 'Counts per radius that are cheaper than the best solution and not refuted.')
  async openMixes(@Root() row: Row, @Ctx() context: Context): Promise<number[][] | undefined> {
    // A plan has none, and its problem may take seconds to read.
    return row.outcome === 'FEASIBLE' && row.share === null
      ? (await resultOfComparison(row, context)).openMixes
      : undefined;
  }

  @Field(() => [ProofProgress], 'The proofs that further runs go on with.')
  async proofProgress(@Root() row: Row, @Ctx() { load }: Context): Promise<ProofProgress[]> {
    return (await load.proofProgress(isOpen(row) ? row.id : null)) ?? [];
  }

  @OptionalField(() => Infeasibility, 'Why no covering exists, where the outcome is `INFEASIBLE`.')
  async infeasibility(@Root() row: Row, @Ctx() context: Context): Promise<Infeasibility | undefined> {
    return row.outcome === 'INFEASIBLE' ? (await resultOfComparison(row, context)).infeasibility : undefined;
  }

  @Cost(COSTS.document)
  @Field(() => Thumbnail, 'A small drawing of the domain and the best solution.')
  thumbnail(@Root() row: Row, @Ctx() context: Context): Promise<Thumbnail> {
    return thumbnailOf(row, row.bestSolutionId, context);
  }

  @Cost(COSTS.task)
  @Field(() => String, 'The result as the content of a file.')
  async file(
    @Root() row: Row,
    @Ctx() context: Context,
    @Arg('format', () => FileFormatEnum, 'The kind of file.') format: FileFormat,
    @OptionalArg('outlines', () => Boolean, "In GeoJSON, add each circle's outline.") outlines?: boolean,
  ): Promise<string> {
    const result = await resultForFile(row, format, context);
    return fileOf(result, { domainId: row.domainId, format, outlines: outlines ?? false }, context);
  }
}
