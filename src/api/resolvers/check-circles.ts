import { Ctx, Float, Int, ObjectType, Resolver } from 'type-graphql';
import { requireToken } from '../access.js';
import { chosenDomain } from '../chosen-domain.js';
import type { Context } from '../context.js';
import { payloadOf } from '../errors.js';
import { Arg, Field, OptionalField, Query } from '../fields.js';
import { CheckCirclesInput } from '../inputs/questions.js';
import { Json } from '../scalars.js';
import { heavyTasks } from '../tasks/tasks.js';
import { Circle } from '../types/circle.js';
import { Payload } from '../types/payload.js';

@ObjectType({ description: 'A connected part of the domain that is covered too few times.' })
class CoverageGap {
  @Field(() => [Float], 'A point within it.')
  point!: number[];

  @Field(() => Float, 'Its area, volume, length or weight.')
  measure!: number;

  @OptionalField(() => String, 'The name of a point of demand.')
  name?: string;

  @OptionalField(() => Json, 'Its GeoJSON geometry, where the input asks for it. Of a volume, just the point.')
  geometry?: object;
}

@ObjectType({ description: 'What at least so many circles cover.' })
class CoverageDepth {
  @Field(() => Int, 'How many.')
  depth!: number;

  @Field(() => Float, 'Its area, volume, length or weight.')
  measure!: number;

  @Field(() => Float, 'Its share of the domain.')
  share!: number;
}

@ObjectType({ description: 'A circle, and what would be covered too few times without it.' })
class Contribution extends Circle {
  @Field(() => Boolean, "Whether it is one of the parameters' existing circles.")
  existing!: boolean;

  @Field(() => Float, 'That area, volume, length or weight.')
  measure!: number;

  @Field(() => Float, 'Its share of the domain.')
  share!: number;
}

@ObjectType({ description: 'A constraint that the circles break.' })
class Violation {
  @Field(() => String, 'Which, and how.')
  message!: string;

  @OptionalField(() => [Float], 'A center that breaks it.')
  point?: number[];
}

@ObjectType({ description: 'How well some circles cover a domain.' })
class CirclesReport {
  @Field(() => Boolean, 'Whether it breaks no constraint, and covers all or as much as the parameters ask.')
  accepted!: boolean;

  @Field(() => Float, 'The share of the domain that is covered as often as it needs. It is 1 only with no gap at all.')
  share!: number;

  @Field(() => Float, 'The true share lies within this of `share`.')
  shareError!: number;

  @Field(() => Float, 'The same part as an area, volume, length or weight.')
  covered!: number;

  @Field(() => [CoverageDepth], 'From depth 1 to the deepest; of over 200 circles, to 4 or the highest k plus 1.')
  depths!: CoverageDepth[];

  @Field(() => [Contribution], 'For each circle in the order given, and then for each existing one.')
  contributions!: Contribution[];

  @Field(() => [CoverageGap], 'The gaps, largest first. A long list is cut.')
  gaps!: CoverageGap[];

  @OptionalField(() => Violation, 'The first constraint that the circles break.')
  violation!: Violation | null;

  @Field(() => Float, "The circles' total area or volume over the domain's.")
  density!: number;

  @Field(() => [String], 'What was mended in the input.')
  warnings!: string[];
}

@ObjectType({ description: 'A report on circles, or what is wrong with the input.' })
class CirclesReportPayload extends Payload {
  @OptionalField(() => CirclesReport, 'The report.')
  report?: CirclesReport;
}

@Resolver()
export class CheckCirclesResolver {
  @Query(() => CirclesReportPayload, "Measures what someone's circles cover and where the gaps are. It stores nothing.")
  checkCircles(
    @Arg('input', () => CheckCirclesInput, 'The domain and the circles.') input: CheckCirclesInput,
    @Ctx() context: Context,
  ): Promise<CirclesReportPayload> {
    requireToken(context.viewer);
    return payloadOf(async () => {
      const report = await heavyTasks.checkCircles(await chosenDomain(input, context), input);
      context.allowance.admit(report.gaps);
      return { report };
    });
  }
}
