import 'reflect-metadata';
import { type GraphQLSchema, lexicographicSortSchema, printSchema } from 'graphql';
import { type AuthChecker, buildSchemaSync, type PubSub } from 'type-graphql';
import type { Role } from '../archive/records.js';
import { requireRole } from './access.js';
import type { Context } from './context.js';
import { AboutResolver } from './resolvers/about.js';
import { CheckCirclesResolver } from './resolvers/check-circles.js';
import { DomainResolver } from './resolvers/domains.js';
import { GapGroupResolver } from './resolvers/gap-groups.js';
import { GridResolver } from './resolvers/grid.js';
import { ListResolver } from './resolvers/lists.js';
import { LookupResolver } from './resolvers/lookups.js';
import { PreviewResolver } from './resolvers/preview.js';
import { RecordResolver } from './resolvers/records.js';
import { RunResolver } from './resolvers/runs.js';
import { SideBySideResolver } from './resolvers/side-by-side.js';
import { SolutionResolver } from './resolvers/solutions.js';
import { SweepResolver } from './resolvers/sweeps.js';
import { TokenResolver } from './resolvers/tokens.js';

const authChecker: AuthChecker<Context, Role> = ({ context }, [role]) => {
  requireRole(context.viewer, role);
  return true;
};

export const schema: GraphQLSchema = buildSchemaSync({
  resolvers: [
    AboutResolver,
    CheckCirclesResolver,
    DomainResolver,
    GapGroupResolver,
    GridResolver,
    ListResolver,
    LookupResolver,
    PreviewResolver,
    RecordResolver,
    RunResolver,
    SideBySideResolver,
    SolutionResolver,
    SweepResolver,
    TokenResolver,
  ],
  authChecker,
  // type-graphql insists on one, though each subscription here brings its own stream from the archive's events.
  pubSub: {} as PubSub,
});

// type-graphql has no decorator for the root types.
schema.getQueryType()!.description = 'Reads the archive, and answers questions that store nothing. Needs a reader.';
schema.getMutationType()!.description = 'Changes the archive. Needs a writer.';
schema.getSubscriptionType()!.description = 'Live progress, over `graphql-transport-ws`. Needs a reader.';

/** The content of schema.graphql. */
export function schemaText(): string {
  const heading = '# Written by `npm run schema` from the classes in src/api. Do not edit.';
  return `${heading}\n\n${printSchema(lexicographicSortSchema(schema))}\n`;
}
