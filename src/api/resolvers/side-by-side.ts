import { Ctx, Field as ListField, ID, ObjectType, Resolver } from 'type-graphql';
import type { RunRecord } from '../../archive/records.js';
import { InputError } from '../../problem/input-error.js';
import { notFound } from '../../service/references.js';
import type { Context } from '../context.js';
import { Arg, Field, Query } from '../fields.js';
import { Json } from '../scalars.js';
import { Run } from '../types/run.js';

const MOST_RUNS = 100;

@ObjectType({ description: 'Something in which runs differ.' })
class Difference {
  @Field(() => [String], 'What it is, such as `["options", "seed"]`.')
  path!: string[];

  @ListField(() => [Json], { nullable: 'items', description: "Each run's value, or null where it has none." })
  values!: unknown[];
}

@ObjectType({ description: 'Chosen runs, and how they differ.' })
class SideBySide {
  @Field(() => [Run], 'The runs, in the order asked.')
  runs!: RunRecord[];

  @Field(() => [Difference], 'Their differences in problem, options, versions and answer.')
  differences!: Difference[];
}

@Resolver()
export class SideBySideResolver {
  @Query(() => SideBySide, 'Compares chosen runs.')
  async sideBySide(
    @Arg('runIds', () => [ID], `Up to ${MOST_RUNS} runs.`) runIds: string[],
    @Ctx() context: Context,
  ): Promise<SideBySide> {
    if (runIds.length > MOST_RUNS) {
      throw new InputError({
        code: 'LIMIT_EXCEEDED',
        field: ['runIds'],
        message: `Compare at most ${MOST_RUNS} runs at once.`,
      });
    }
    const runs = (await Promise.all(runIds.map(context.load.run))).map((run, index) => {
      if (!run) throw notFound('run', runIds[index], ['runIds']);
      return run;
    });
    return { runs, differences: differencesOf(await Promise.all(runs.map((run) => factsOf(run, context)))) };
  }
}

async function factsOf(run: RunRecord, { load }: Context): Promise<object> {
  const [domain, parameterSet, solution, bound] = await Promise.all([
    load.domain(run.domainId),
    load.parameterSet(run.parameterSetId),
    load.solution(run.solutionId),
    load.bound(run.boundId),
  ]);
  const { options, inverse, versions, author, state, outcome, densityGap, relativeGap, seconds } = run;
  return {
    domain: { id: domain!.id, name: domain!.name },
    parameterSet: { id: parameterSet!.id, ...parameterSet!.summary, constraints: parameterSet!.constraints },
    ...{ options, inverse, curve: run.curve && true, versions, author, state, outcome },
    solution: solution && {
      counts: solution.counts,
      density: solution.density,
      cost: solution.cost,
      covered: solution.covered,
      share: solution.share,
    },
    bound: bound && { density: bound.density, cost: bound.cost, covered: bound.covered, evidence: bound.evidence },
    ...{ densityGap, relativeGap, seconds },
  };
}

function differencesOf(values: unknown[], path: string[] = []): Difference[] {
  const records = values.filter((value) => typeof value === 'object' && value !== null && !Array.isArray(value));
  if (records.length === 0) {
    const distinct = new Set(values.map((value) => JSON.stringify(value ?? null)));
    return distinct.size > 1 ? [{ path, values }] : [];
  }
  const keys = new Set(records.flatMap((record) => Object.keys(record as object)));
  return [...keys].flatMap((key) => {
    const parts = values.map((value) => (value as Record<string, unknown> | null | undefined)?.[key]);
    return differencesOf(parts, [...path, key]);
  });
}
