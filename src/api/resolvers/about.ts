import { Ctx, Float, Int, ObjectType, Resolver } from 'type-graphql';
import type { Role } from '../../archive/records.js';
import { VERSIONS } from '../../archive/versions.js';
import { LIMITS } from '../../problem/limits.js';
import type { Context } from '../context.js';
import { RoleEnum } from '../enums.js';
import { Field, OptionalField, Query } from '../fields.js';
import { API_LIMITS } from '../limits.js';
import { Json } from '../scalars.js';
import { Versions } from '../types/run-parts.js';

@ObjectType({ description: 'The caller.' })
class Viewer {
  @Field(() => Boolean, 'Whether this server asks for tokens. If not, every caller is an admin.')
  accessControl!: boolean;

  @OptionalField(() => String, "The name of the caller's token.")
  name!: string | null;

  @OptionalField(() => RoleEnum, 'What the caller may do. Null if nothing, for want of a token.')
  role!: Role | null;
}

@ObjectType({ description: 'What this server refuses to go past.' })
class Limits {
  @Field(() => Int, "Bytes in a request's body.")
  bodyBytes!: number;

  @Field(() => Int, 'Levels of fields in a query.')
  depth!: number;

  @Field(() => Int, "A query's cost, as docs/api.md reckons it.")
  cost!: number;

  @Field(() => Int, 'Rows in a page.')
  pageSize!: number;

  @Field(() => Float, "Seconds in a run's time limit.")
  timeLimit!: number;

  @Field(() => Int, 'Runs in a sweep.')
  sweepSize!: number;

  @Field(() => Int, 'Runs in the queue.')
  queuedRuns!: number;

  @Field(() => Json, 'The limits on one problem, by name.')
  problem!: object;
}

@ObjectType({ description: 'A source of Web Mercator tiles.' })
class MapTiles {
  @Field(() => String, 'With `{z}`, `{x}` and `{y}` in it.')
  url!: string;

  @OptionalField(() => String, 'What to show beside the map.')
  credit!: string | null;
}

@Resolver()
export class AboutResolver {
  @Query(() => Viewer, 'Who the caller is. It needs no token.', { role: null, cost: 1 })
  viewer(@Ctx() { viewer }: Context): Viewer {
    return viewer;
  }

  @Query(() => String, 'Opaque. It changes when tags, notes, names or what is hidden may have changed.', { cost: 1 })
  editMark(@Ctx() { service }: Context): string {
    return service.events.editMark;
  }

  @Query(() => Versions, "This server's software.", { cost: 1 })
  versions(): Versions {
    return VERSIONS;
  }

  @Query(() => MapTiles, 'The map that the operator has set for the dashboard, if any.', { nullable: true, cost: 1 })
  mapTiles(@Ctx() { mapTiles }: Context): MapTiles | undefined {
    return mapTiles;
  }

  @Query(() => Limits, "This server's limits.", { cost: 1 })
  limits(@Ctx() { service }: Context): Limits {
    return { ...API_LIMITS, ...service.limits, problem: LIMITS };
  }
}
