import { type Client, UnreachableError } from './client.js';
import { persistently } from './retry.js';
import { subscribe } from './subscribe.js';

export interface Followed<State> {
  type: 'Run' | 'Sweep';
  id: string;
  /** The GraphQL selection of its state. */
  fields: string;
  isFinished(state: State): boolean;
  onChange(state: State): void;
  /** Cancels it. */
  signal?: AbortSignal;
}

/** Follows a run or a sweep to its end, through dropped sockets and restarts of the server. */
export async function follow<State>(client: Client, followed: Followed<State>): Promise<State> {
  const { type, id, fields, signal } = followed;
  try {
    const state = await persistently((reached) => watch(client, followed, reached), signal);
    if (followed.isFinished(state)) return state;
  } catch (error) {
    if (!(error instanceof UnreachableError)) throw error;
    if (!signal?.aborted) throw new Error(`${error.message}\n${type} ${id} stays in the archive.`, { cause: error });
  }
  const cancel = `mutation ($id: ID!) {
    cancel: cancel${type}(id: $id) { state: ${type.toLowerCase()} { ${fields} } }
  }`;
  const answer = await client.graphql<{ cancel: { state: State } }>(cancel, { id }).catch((cause) => {
    throw new Error(`${type} ${id} could not be cancelled. ${cause.message}`, { cause });
  });
  return answer.cancel.state;
}

async function watch<State>(client: Client, followed: Followed<State>, reached: () => void): Promise<State> {
  const { fields, isFinished, onChange, signal } = followed;
  const [name, variables] = [followed.type.toLowerCase(), { id: followed.id }];
  // Asking over HTTP first names a revoked token, and keeps progress coming behind a proxy that bars sockets.
  const read = `query ($id: ID!) { state: ${name}(id: $id) { ${fields} } }`;
  let { state } = await client.graphql<{ state: State }>(read, variables);
  reached();
  onChange(state);
  if (isFinished(state)) return state;
  const query = `subscription ($id: ID!) { state: ${name}Updated(id: $id) { ${fields} } }`;
  await subscribe<{ state: State }>(client, { query, variables }, (data) => onChange((state = data.state)), signal);
  if (isFinished(state) || signal?.aborted) return state;
  throw new UnreachableError('The server stopped reporting.');
}
