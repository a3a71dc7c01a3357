import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type { ParameterSetRecord, QuestionName } from '../../archive/records.js';
import type { Centers, KindInput, ParametersInput } from '../../problem/input.js';
import type { Context } from '../context.js';
import { CentersEnum, QuestionEnum } from '../enums.js';
import { Cost, Field, OptionalField } from '../fields.js';
import { COSTS } from '../limits.js';
import { DateTime, Json } from '../scalars.js';
import { Node } from './node.js';

@ObjectType({ description: 'A kind of circle that may be used.' })
class Kind {
  @Field(() => Float, 'Its radius.')
  radius!: number;

  @OptionalField(() => Float, 'The price of one, where kinds have prices.')
  price?: number;

  @OptionalField(() => Int, 'The most that may be used, where there is a limit.')
  limit?: number;
}

@ObjectType({ implements: Node, description: 'All that decides which coverings are allowed and what they cost.' })
export class ParameterSet {
  @Field(() => [Float], 'Largest first, to 12 significant digits; metres on the globe.')
  radii!: number[];

  @Field(() => Float, 'The largest radius over the smallest.')
  radiusRatio!: number;

  @Field(() => Int, 'How many circles must cover each point.')
  k!: number;

  @Field(() => Boolean, 'Whether kinds or sites have prices. Cost is then a price, and bounds have no density.')
  priced!: boolean;

  @Field(() => QuestionEnum, 'What it asks.')
  question!: QuestionName;

  @Field(() => [String], 'The fields of `ParametersInput` that it uses beyond the radii and k.')
  constraints!: string[];

  @Field(() => DateTime, 'When it was first stored.')
  createdAt!: Date;

  @Field(() => [Kind], 'The radii with their prices and limits, largest first.')
  kinds(@Root() { summary, radii }: ParameterSetRecord): KindInput[] {
    return summary.kinds ?? radii.map((radius) => ({ radius }));
  }

  @OptionalField(() => Float, 'The least distance between any two new centers. `input` has those by pair of radii.')
  separation(@Root() { summary }: ParameterSetRecord): number | undefined {
    return summary.separation;
  }

  @OptionalField(() => Int, 'The most new circles, where the most coverage is asked.')
  circles(@Root() { summary }: ParameterSetRecord): number | undefined {
    return summary.circles;
  }

  @OptionalField(() => Float, 'The most cost, likewise.')
  budget(@Root() { summary }: ParameterSetRecord): number | undefined {
    return summary.budget;
  }

  @OptionalField(() => Float, 'The share to cover, where its least cost is asked.')
  share(@Root() { summary }: ParameterSetRecord): number | undefined {
    return summary.share;
  }

  @Field(() => CentersEnum, 'Where centers may go when no sites are listed.')
  centers(@Root() { summary }: ParameterSetRecord): Centers {
    return summary.centers ?? 'DOMAIN';
  }

  @Cost(COSTS.document)
  @Field(() => Json, 'All of it, as a `ParametersInput` that gives this same parameter set.')
  async input(@Root() { id }: ParameterSetRecord, @Ctx() context: Context): Promise<ParametersInput | null> {
    return context.allowance.admit(await context.load.parametersInput(id));
  }
}
