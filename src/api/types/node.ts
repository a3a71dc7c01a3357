import { ID, InterfaceType } from 'type-graphql';
import { Field } from '../fields.js';

@InterfaceType({
  description: 'Anything that `node(id:)` can find.',
  resolveType: (value: { __typename: string }) => value.__typename,
})
export abstract class Node {
  @Field(() => ID, 'Opaque, unique over all types, and kept through export and import.')
  id!: string;
}
