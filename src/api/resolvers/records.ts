import { Ctx, Float, Int, ObjectType, Resolver, Root } from 'type-graphql';
import { recordsBeside, type BestBeside, type RecordBeside } from '../../archive/history/records.js';
import type { ComparisonRecord } from '../../archive/records.js';
import type { RecordStatus, Standing } from '../../problem/records/table.js';
import type { Context } from '../context.js';
import { describedEnum, Field, OptionalField, Query } from '../fields.js';
import { Comparison } from '../types/comparison.js';

const StatusEnum = describedEnum<RecordStatus>('RecordStatus', 'What is known of a record.', {
  PROVED: 'No smaller radius covers.',
  LISTED_AS_PROVED: 'Its source names a proof, which kcover has not checked.',
  BEST_KNOWN: 'Its source knows no smaller radius.',
  CONSTRUCTION: 'A well-known arrangement, of which no more is claimed.',
  NUMERICAL: 'A published computation, and no established record.',
  SUPERSEDED: 'A smaller radius is known to cover.',
  OWN: "kcover's own, and not published.",
});

const StandingEnum = describedEnum<Standing>('Standing', 'Where a radius lies beside a record.', {
  BELOW: "Below all that the source's figure can mean.",
  MATCHES: "Within the figure's digits, or six digits.",
  ABOVE: 'Larger.',
});

@ObjectType({ description: "The archive's least radius on a record's domain, with no more circles and no constraint." })
class BestBesideRecord {
  @Field(() => Float, 'Of a verified covering.')
  radius!: number;

  @Field(() => Int, 'How many it has.')
  circles!: number;

  @Field(() => StandingEnum, 'Beside the record.')
  standing!: Standing;

  @Field(() => Comparison, 'Its problem.')
  comparison(@Root() best: BestBeside, @Ctx() { load }: Context): Promise<ComparisonRecord | null> {
    return load.comparison(best.comparisonId);
  }
}

@ObjectType({ description: 'The least known radius of so many equal circles or balls that cover a unit shape once.' })
class KnownRecord {
  @Field(() => String, 'As `--domain` takes it.')
  domain!: string;

  @Field(() => Int, 'From 2 to 8.')
  dimensions!: number;

  @Field(() => Int, 'How many circles or balls.')
  circles!: number;

  @Field(() => Float, 'A covering of this radius exists.')
  radius!: number;

  @Field(() => Float, "The least that the source's figure can mean.")
  leastRadius!: number;

  @Field(() => StatusEnum, 'What is known of it.')
  status!: RecordStatus;

  @Field(() => String, 'Who found it, or how it is made.')
  credit!: string;

  @OptionalField(() => String, 'Where the figure stands.')
  source!: string | null;

  @OptionalField(() => BestBesideRecord, "The archive's best, if it has any.")
  best!: BestBeside | null;
}

@Resolver()
export class RecordResolver {
  @Query(() => [KnownRecord], "Published radii with their credit, beside the archive's best.")
  records(@Ctx() { service }: Context): Promise<RecordBeside[]> {
    return recordsBeside(service);
  }
}
