import { Ctx, Float, ObjectType, Root } from 'type-graphql';
import type { BoundRecord, ComparisonRecord, RunRecord } from '../../archive/records.js';
import type { Certificate } from '../../problem/certificate.js';
import type { Evidence } from '../../problem/result.js';
import type { Context } from '../context.js';
import { EvidenceEnum } from '../enums.js';
import { Cost, Field, OptionalField } from '../fields.js';
import { COSTS } from '../limits.js';
import { DateTime, Json } from '../scalars.js';
import { Comparison } from './comparison.js';
import { Node } from './node.js';
import { Run } from './run.js';

@ObjectType({
  implements: Node,
  description: 'A cost that no allowed answer to its problem can go below, or a coverage that none can pass.',
})
export class Bound {
  @Field(() => Float, 'The cost; 0 where it bounds the coverage.')
  cost!: number;

  @OptionalField(() => Float, 'The same as a density. Null where the problem has prices.')
  density?: number;

  @OptionalField(() => Float, 'Where the most coverage is asked: the most that any allowed choice covers.')
  covered?: number;

  @OptionalField(() => Float, 'The same as a share of the whole.')
  share?: number;

  @Field(() => EvidenceEnum, 'What it rests on.')
  evidence!: Evidence;

  @OptionalField(() => String, 'The name of the token that asked for its run.')
  author?: string;

  @Field(() => DateTime, 'When it was proved.')
  createdAt!: Date;

  @Cost(COSTS.document)
  @OptionalField(() => Json, 'Its proof, as docs/certificates.md describes it.')
  async certificate(@Root() { id }: BoundRecord, @Ctx() { load, allowance }: Context): Promise<Certificate | null> {
    return allowance.admit(await load.certificate(id));
  }

  @Field(() => Comparison, 'The best that is known of its problem.')
  comparison(@Root() bound: BoundRecord, @Ctx() { load }: Context): Promise<ComparisonRecord | null> {
    return load.comparison(bound.comparisonId);
  }

  @OptionalField(() => Run, 'The run that proved it. Null where it rests on the claims of several.')
  run(@Root() bound: BoundRecord, @Ctx() { load }: Context): Promise<RunRecord | null> {
    return load.run(bound.runId);
  }
}

@ObjectType({ description: 'The proof that no covering exists.' })
export class Infeasibility {
  @OptionalField(() => [Float], 'A point that cannot be covered, where the proof has one.')
  point?: number[] | null;

  @Field(() => EvidenceEnum, 'What it rests on.')
  evidence!: Evidence;

  @OptionalField(() => Json, 'Its certificate, as docs/certificates.md describes it.')
  certificate?: Certificate | null;
}
