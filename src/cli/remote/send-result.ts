import { exactJson } from '../../archive/exact-json.js';
import { type Client, USER_ERRORS } from './client.js';

interface Imported {
  run: { id: string; author: string | null; bound: { evidence: string } | null };
  alreadyPresent: boolean;
}

const IMPORT = `mutation ($input: ImportResultInput!) {
  importResult(input: $input) { run { id author bound { evidence } } alreadyPresent ${USER_ERRORS} } }`;

/** As text, since a certificate may nest deeper than a variable is allowed to. */
export async function sendResult(
  client: Client,
  result: unknown,
  labels: { author?: string; tags?: string[] } = {},
): Promise<Imported> {
  const input = { result: exactJson(result), ...labels };
  return (await client.graphql<{ importResult: Imported }>(IMPORT, { input })).importResult;
}
