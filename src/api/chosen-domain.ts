import type { DomainInput } from '../problem/input.js';
import { resolverFor } from '../service/references.js';
import type { Context } from './context.js';
import type { DomainChoice } from './inputs/requests.js';

/** The domain that an input writes out, or names by its id. */
export async function chosenDomain({ domain, domainId }: DomainChoice, { service }: Context): Promise<DomainInput> {
  const reference = { domain, domainId, parameters: {} };
  return (await resolverFor(service, [reference]))(reference).domain;
}
