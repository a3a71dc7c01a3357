import { Ctx, Float, Int, ObjectType, Root } from 'type-graphql';
import type { DomainKind, DomainRecord } from '../../archive/records.js';
import { domainText } from '../../problem/domain-text.js';
import type { Coordinates, DomainInput } from '../../problem/input.js';
import type { Context } from '../context.js';
import { CoordinatesEnum, DomainKindEnum } from '../enums.js';
import { Cost, Field, OptionalField } from '../fields.js';
import { COSTS } from '../limits.js';
import { DateTime, Json } from '../scalars.js';
import { Node } from './node.js';

@ObjectType({
  implements: Node,
  description: 'The closed set to cover. Equal geometry is one domain, whatever its name, first vertex or winding.',
})
export class Domain {
  @OptionalField(() => String, 'The first name that it was given, until `renameDomain` changes it.')
  name?: string;

  @Field(() => Int, '2 in the plane and on the globe, 3 in space.')
  dimension!: number;

  @Field(() => DomainKindEnum, 'What it consists of.')
  kind!: DomainKind;

  @Field(() => Float, 'Its area, volume, length or weight. Lengths on the globe are metres.')
  measure!: number;

  @Field(() => DateTime, 'When it was first stored.')
  createdAt!: Date;

  @Field(() => String, 'Its name, or else a few words on its shape, such as "Disc of radius 1".', 'label')
  async title(@Root() { id, name, label, measure }: DomainRecord, @Ctx() { load }: Context): Promise<string> {
    if (name !== null) return name;
    const text = label ?? domainText({ ...(await load.outline(id)), name: undefined }, measure);
    return text[0].toUpperCase() + text.slice(1);
  }

  @Field(() => CoordinatesEnum, 'What its positions mean.')
  coordinates(@Root() { space }: DomainRecord): Coordinates {
    return space === 'globe' ? 'LON_LAT' : 'PLANAR';
  }

  @Cost(COSTS.document)
  @Field(() => Json, 'Its shape, as a `DomainInput` that gives this same domain.')
  async input(@Root() { id }: DomainRecord, @Ctx() { load, allowance }: Context): Promise<DomainInput | null> {
    return allowance.admit(await load.domainInput(id));
  }
}
