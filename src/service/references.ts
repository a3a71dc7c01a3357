import type { Archive } from '../archive/archive.js';
import { loadDomainInputs, loadParametersInputs } from '../archive/load-documents.js';
import type { Loader } from '../archive/load-records.js';
import { InputError } from '../problem/input-error.js';
import type { DomainInput, ParametersInput, ProblemInput } from '../problem/input.js';
import { quote } from '../problem/wording.js';

/** A problem whose two parts are each written out, or named by their id in the archive. */
export interface ProblemReference {
  domain?: DomainInput | null;
  domainId?: string | null;
  parameters?: ParametersInput | null;
  parameterSetId?: string | null;
}

export function notFound(what: string, id: string, field = ['id']): InputError {
  return new InputError({ message: `No ${what} has the id ${quote(id)}.`, code: 'NOT_FOUND', field });
}

/** Throws NOT_FOUND where the loader gives null. */
export async function loadOne<T>(archive: Archive, load: Loader<T>, what: string, id: string): Promise<T> {
  const [found] = await load(archive, [id]);
  if (!found) throw notFound(what, id);
  return found;
}

/** Looks up all the ids in these references at once. Gives the function that then writes each of them out. */
export async function resolverFor(
  archive: Archive,
  references: ProblemReference[],
): Promise<(reference: ProblemReference) => ProblemInput> {
  const domains = await lookUp(
    archive,
    loadDomainInputs,
    references.map(({ domainId }) => domainId),
  );
  const parameterSets = await lookUp(
    archive,
    loadParametersInputs,
    references.map(({ parameterSetId }) => parameterSetId),
  );
  return ({ domain, domainId, parameters, parameterSetId }) => ({
    domain: oneOf(domain, domainId, domains, ['domain', 'domainId', 'domain']),
    parameters: oneOf(parameters, parameterSetId, parameterSets, ['parameters', 'parameterSetId', 'parameter set']),
  });
}

async function lookUp<T>(
  archive: Archive,
  load: Loader<T>,
  given: (string | null | undefined)[],
): Promise<Map<string, T | null>> {
  const ids = [...new Set(given)].filter((id) => id != null);
  const found = await load(archive, ids);
  return new Map(ids.map((id, index) => [id, found[index]]));
}

function oneOf<T>(
  written: T | null | undefined,
  id: string | null | undefined,
  stored: Map<string, T | null>,
  [name, idName, what]: string[],
): T {
  if ((written == null) === (id == null)) {
    const message = `Give either ${name} or ${idName}${written == null ? '' : ', not both'}.`;
    throw new InputError({ message, code: written == null ? 'MISSING_VALUE' : 'INVALID_VALUE', field: [name] });
  }
  const input = written ?? stored.get(id!);
  if (!input) throw notFound(what, id!, [idName]);
  return input;
}
