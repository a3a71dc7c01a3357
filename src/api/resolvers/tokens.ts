import { Ctx, ID, InputType, ObjectType, Resolver } from 'type-graphql';
import type { Role } from '../../archive/records.js';
import { createToken, listTokens, revokeToken } from '../../archive/tokens.js';
import { InputError } from '../../problem/input-error.js';
import { ADMIN_NAME } from '../access.js';
import type { Context } from '../context.js';
import { RoleEnum } from '../enums.js';
import { payloadOf } from '../errors.js';
import { Arg, Field, Mutation, OptionalField, Query } from '../fields.js';
import { DateTime } from '../scalars.js';
import { Payload } from '../types/payload.js';

@InputType({ description: 'A new token.' })
class CreateTokenInput {
  @Field(() => String, 'Whose it is. Runs record it as their author.')
  name!: string;

  @Field(() => RoleEnum, 'What it allows.')
  role!: Role;
}

@ObjectType({ description: 'A named key to the archive. Only a hash of its secret is stored.' })
class Token {
  @Field(() => ID, 'Its id.')
  id!: string;

  @Field(() => String, 'Whose it is.')
  name!: string;

  @Field(() => RoleEnum, 'What it allows.')
  role!: Role;

  @Field(() => DateTime, 'When it was made.')
  createdAt!: Date;

  @OptionalField(() => DateTime, 'When it was revoked.')
  revokedAt?: Date | null;
}

@ObjectType({ description: 'A token, or what is wrong with the input.' })
class TokenPayload extends Payload {
  @OptionalField(() => Token, 'The token.')
  token?: Token;

  @OptionalField(() => String, 'What to send as `Authorization: Bearer …`. Only `createToken` ever gives it.')
  secret?: string;
}

@Resolver()
export class TokenResolver {
  @Query(() => [Token], 'All tokens, revoked ones too. For admins.', { role: 'ADMIN' })
  tokens(@Ctx() { service }: Context): Promise<Token[]> {
    return listTokens(service);
  }

  @Mutation(() => TokenPayload, 'Makes a token. For admins.', 'ADMIN')
  createToken(
    @Arg('input', () => CreateTokenInput, 'Its name and role.') input: CreateTokenInput,
    @Ctx() { service }: Context,
  ): Promise<TokenPayload> {
    return payloadOf(() => {
      if (input.name.trim().toLowerCase() !== ADMIN_NAME) return createToken(service, input);
      const message = `The name "${ADMIN_NAME}" belongs to KCOVER_ADMIN_TOKEN. Choose another.`;
      throw new InputError({ code: 'INVALID_VALUE', field: ['name'], message });
    });
  }

  @Mutation(() => TokenPayload, 'Revokes a token at once, on open sockets too. For admins.', 'ADMIN')
  revokeToken(
    @Arg('id', () => ID, 'Its id or its name.') id: string,
    @Ctx() { service }: Context,
  ): Promise<TokenPayload> {
    return payloadOf(async () => ({ token: await revokeToken(service, id) }));
  }
}
