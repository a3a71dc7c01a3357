import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import type { FormattedExecutionResult } from 'graphql';
import { authorization } from './token.js';

export type Operation<Data, Variables> = DocumentTypeDecoration<Data, Variables> & { toString(): string };

/** `code` is the API's, or which is also `UNAVAILABLE` where no GraphQL server answered. */
export class ApiError extends Error {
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

export async function request<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  { signal, token }: { signal?: AbortSignal; token?: string } = {},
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
    throw new ApiError('The server cannot be reached. Check that kcover is running.', 'UNAVAILABLE');
  }
  const [error] = answer.errors ?? [];
  if (error) throw new ApiError(error.message, String(error.extensions?.code));
  if (!answer.data) throw new ApiError('The server is not ready. Try again in a moment.', 'UNAVAILABLE');
  return answer.data;
}
