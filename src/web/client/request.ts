import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import type { FormattedExecutionResult } from 'graphql';
import { authorization, savedToken, signOut } from './token.js';

const PROMPT_ANSWER_MS = 6000;

export type Operation<Data, Variables> = DocumentTypeDecoration<Data, Variables> & { toString(): string };

/** `code` is the API's, and also `UNAVAILABLE` where no GraphQL server answered. */
export class ApiError extends Error {
  readonly at = performance.now();

  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof ApiError && error.code === code;
}

/** For a question that a sound server answers at once. */
export function promptly(): AbortSignal {
  return AbortSignal.timeout(PROMPT_ANSWER_MS);
}

export async function request<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  { signal, token = savedToken.get() }: { signal?: AbortSignal; token?: string | null } = {},
): Promise<Data> {
  let answer: FormattedExecutionResult<Data>;
  try {
    const response = await fetch('/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...authorization(token) },
      body: JSON.stringify({ query: operation.toString(), variables }),
      signal,
    });
    answer = await response.json();
  } catch {
    throw unanswered();
  }
  const [error] = answer.errors ?? [];
  // Only the token that was refused is forgotten, never one that another tab has saved since.
  if (error?.extensions?.code === 'UNAUTHENTICATED' && token && token === savedToken.get()) signOut('refused');
  if (error) throw new ApiError(error.message, String(error.extensions?.code));
  if (!answer.data) throw new ApiError('The server is not ready. Try again in a moment.', 'UNAVAILABLE');
  return answer.data;
}

/** The text at one of the server's file routes, which fail in the form of a GraphQL error. */
export async function requestFile(path: string, signal: AbortSignal): Promise<string> {
  let answer: FormattedExecutionResult;
  try {
    const response = await fetch(path, { headers: authorization(), signal });
    if (response.ok) return await response.text();
    answer = await response.json();
  } catch {
    throw unanswered();
  }
  const [error] = answer.errors ?? [];
  throw error ? new ApiError(error.message, String(error.extensions?.code)) : unanswered();
}

function unanswered(): ApiError {
  return new ApiError('The server did not answer. Check that kcover is running, and try again.', 'UNAVAILABLE');
}
