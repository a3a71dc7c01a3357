import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type * as records from '../../archive/records.js';
import type { Curve, Outcome, Result } from '../../problem/result.js';
import type { Context } from '../context.js';
import { type FileFormat, FileFormatEnum, OutcomeEnum, RunStateEnum } from '../enums.js';
import { Arg, Cost, Field, OptionalArg, OptionalField } from '../fields.js';
import { COSTS } from '../limits.js';
import { briefResultOfRun, fileOf, planIn, resultOfRun } from '../results.js';
import { DateTime, Json } from '../scalars.js';
import { thumbnailOf } from '../thumbnails/thumbnail-of.js';
import { Bound, Infeasibility } from './bound.js';
import { Comparison } from './comparison.js';
import { coverageOf, type CoverageRow, CurvePoint, PlanCoverage } from './coverage.js';
import { Domain } from './domain.js';
import { GridReport } from './grid-report.js';
import { Node } from './node.js';
import { ParameterSet } from './parameter-set.js';
import { Improvement, Inverse, Options, StartingPoint, Versions } from './run-parts.js';
import { Solution } from './solution.js';
import { Sweep } from './sweep.js';
import { Thumbnail } from './thumbnail.js';

type Row = records.RunRecord;

@ObjectType({
  implements: Node,
  description:
    'One attempt at a problem. While it runs, its answer is the best so far; after that the answer is fixed.',
})
export class Run {
  @Field(() => RunStateEnum, 'Where it is in its life.')
  state!: records.RunState;

  @OptionalField(() => OutcomeEnum, 'What it has shown. Null until it has an answer.')
  outcome?: Outcome;

  @OptionalField(() => Float, "Its solution's density minus its bound's. Null without both, or with prices.")
  densityGap?: number;

  @OptionalField(
    () => Float,
    "Their difference in cost over the solution's, or in coverage over the bound's. Null without both.",
  )
  relativeGap?: number;

  @OptionalField(() => String, 'Why it failed, or has no answer.')
  message?: string;

  @Field(() => [String], 'What was mended in the input.')
  warnings!: string[];

  @Field(() => Options, 'How it searches.')
  options!: Options;

  @OptionalField(() => Inverse, 'The inverse question, if asked. The run ends under the scaled radii.')
  inverse?: Inverse;

  @OptionalField(() => Versions, 'The software that solved it. Null until a worker takes it.')
  versions?: Versions;

  @Field(() => [String], 'Labels to filter by.')
  tags!: string[];

  @OptionalField(() => String, 'Free text.')
  notes?: string;

  @OptionalField(() => String, 'The name of the token that asked for it. Null without access control.')
  author?: string;

  @Field(() => Boolean, 'Whether it is left out of lists and of its comparison.')
  hidden!: boolean;

  @Field(() => DateTime, 'When it was asked for.')
  createdAt!: Date;

  @OptionalField(() => DateTime, 'When a worker first took it.')
  startedAt?: Date;

  @OptionalField(() => DateTime, 'When it ended.')
  finishedAt?: Date;

  @OptionalField(() => Float, 'Its solving time, up to its latest report.')
  seconds?: number;

  @Field(() => Int, 'How often a worker has taken it.')
  attempts(@Root() run: Row): number {
    return run.attempt;
  }

  @Field(() => Domain, 'What is to be covered.')
  domain(@Root() run: Row, @Ctx() { load }: Context): Promise<records.DomainRecord | null> {
    return load.domain(run.domainId);
  }

  @Field(() => ParameterSet, 'What it may be covered with.')
  parameterSet(@Root() run: Row, @Ctx() { load }: Context): Promise<records.ParameterSetRecord | null> {
    return load.parameterSet(run.parameterSetId);
  }

  @OptionalField(() => Solution, 'Its best circles.')
  solution(@Root() run: Row, @Ctx() { load }: Context): Promise<records.SolutionRecord | null> {
    return load.solution(run.solutionId);
  }

  @OptionalField(() => Bound, 'Its best bound.')
  bound(@Root() run: Row, @Ctx() { load }: Context): Promise<records.BoundRecord | null> {
    return load.bound(run.boundId);
  }

  @OptionalField(() => PlanCoverage, 'What its plan covers. Null without one, as for a full covering.')
  coverage(@Root() run: Row, @Ctx() context: Context): Promise<CoverageRow | null> {
    const stated: CoverageRow['stated'] = async () => (await context.load.runDetails(run.id))?.coverage;
    return coverageOf([run.solutionId, run.boundId], stated, context);
  }

  @Field(() => Boolean, 'Whether it was asked for the curve. Its own answer is then the last point.')
  asksCurve(@Root() run: Row): boolean {
    return Boolean(run.curve);
  }

  @Cost(COSTS.document)
  @OptionalField(() => [CurvePoint], 'The curve so far, from one circle up. Null unless it was asked for.', 'curve')
  async curvePoints(@Root() run: Row, @Ctx() { load }: Context): Promise<Curve['points'] | null> {
    return run.curve ? ((await load.runDetails(run.id))?.curve?.points ?? []) : null;
  }

  @Field(() => Comparison, 'The best that is known of its problem, over all runs.')
  comparison(@Root() run: Row, @Ctx() { load }: Context): Promise<records.ComparisonRecord | null> {
    return load.comparison(run.comparisonId);
  }

  @OptionalField(() => Sweep, 'The sweep that it belongs to.')
  sweep(@Root() run: Row, @Ctx() { load }: Context): Promise<records.SweepRecord | null> {
    return load.sweep(run.sweepId);
  }

  @Field(() => [Improvement], 'Its improvements so far, in order.')
  async trail(@Root() run: Row, @Ctx() { load, allowance }: Context): Promise<Improvement[]> {
    return allowance.admit((await load.runReport(run.id))?.trail ?? []);
  }

  @OptionalField(() => StartingPoint, 'What it took from the archive. Null if it started from nothing.')
  async startedFrom(@Root() run: Row, @Ctx() { load }: Context): Promise<records.StartingPoint | null> {
    return (await load.runReport(run.id))?.startedFrom ?? null;
  }

  @Cost(COSTS.document)
  @OptionalField(() => Json, 'The result document, which `kcover verify` rechecks. Null until it has an answer.')
  result(@Root() run: Row, @Ctx() context: Context): Promise<Result | null> {
    return resultOfRun(run, context);
  }

  @Cost(COSTS.document)
  @OptionalField(() => Json, 'The same for live updates: its certificates are null, and so is a domain of over 50 kB.')
  briefResult(@Root() run: Row, @Ctx() context: Context): Promise<Result | null> {
    return briefResultOfRun(run, context);
  }

  @OptionalField(() => [[Int]], 'Counts per radius that are cheaper than its solution and not refuted, cheapest first.')
  async openMixes(@Root() run: Row, @Ctx() { load }: Context): Promise<number[][] | undefined> {
    return (await load.runDetails(run.id))?.openMixes;
  }

  @OptionalField(() => Infeasibility, 'Why no covering exists, where the outcome is `INFEASIBLE`.')
  async infeasibility(@Root() run: Row, @Ctx() context: Context): Promise<Infeasibility | undefined> {
    return run.outcome === 'INFEASIBLE' ? (await resultOfRun(run, context))?.infeasibility : undefined;
  }

  @Cost(COSTS.document)
  @OptionalField(() => GridReport, 'What each grid gave. For the grid method only.')
  async grid(@Root() run: Row, @Ctx() context: Context): Promise<GridReport | undefined> {
    return run.method === 'GRID' ? (await resultOfRun(run, context))?.grid : undefined;
  }

  @Cost(COSTS.document)
  @Field(() => Thumbnail, 'A small drawing of the domain and its solution.')
  thumbnail(@Root() run: Row, @Ctx() context: Context): Promise<Thumbnail> {
    return thumbnailOf(run, run.solutionId, context);
  }

  @Cost(COSTS.task)
  @OptionalField(() => String, 'The result as the content of a file. Null until it has an answer.')
  async file(
    @Root() run: Row,
    @Ctx() context: Context,
    @Arg('format', () => FileFormatEnum, 'The kind of file.') format: FileFormat,
    @OptionalArg('outlines', () => Boolean, "In GeoJSON, add each circle's outline.") outlines?: boolean,
    @OptionalArg('circles', () => Int, 'Of a curve, only the plan for so many circles.') circles?: number | null,
  ): Promise<string | null> {
    const result = planIn(await resultOfRun(run, context), circles);
    return result && fileOf(result, { domainId: run.domainId, format, outlines: outlines ?? false }, context);
  }
}
