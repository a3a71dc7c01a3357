import { Ctx, ObjectType, Resolver } from 'type-graphql';
import type { DomainRecord } from '../../archive/records.js';
import { renameDomain } from '../../service/edit.js';
import type { Context } from '../context.js';
import { payloadOf } from '../errors.js';
import { Arg, Mutation, OptionalField } from '../fields.js';
import { RenameDomainInput } from '../inputs/edits.js';
import { Domain } from '../types/domain.js';
import { Payload } from '../types/payload.js';

@ObjectType({ description: 'A domain, or what is wrong with the input.' })
class DomainPayload extends Payload {
  @OptionalField(() => Domain, 'The domain.')
  domain?: DomainRecord;
}

@Resolver()
export class DomainResolver {
  @Mutation(() => DomainPayload, 'Renames a domain.')
  renameDomain(
    @Arg('input', () => RenameDomainInput, 'The domain and its new name.') { id, name, expected }: RenameDomainInput,
    @Ctx() { service }: Context,
  ): Promise<DomainPayload> {
    return payloadOf(async () => ({ domain: await renameDomain(service, id, name ?? null, expected) }));
  }
}
