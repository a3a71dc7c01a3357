import { useMutation, type UseMutationResult } from '@tanstack/react-query';
import { useRef, useState } from 'react';
import { InputError } from '../../problem/input-error.js';
import type { UserErrorFragment } from '../generated/operations.js';
import { randomId, readSaved, writeSaved } from '../store.js';
import { untilRecovery } from './heartbeat.js';
import { refreshAll } from './hooks.js';
import { request, type Operation } from './request.js';

const NEXT_START = 'kcover.next-start';

interface AnyPayload {
  userErrors: UserErrorFragment[];
}

/** Sends a mutation, selected under the alias `payload`. Its `userErrors` become an InputError. */
export async function sendMutation<Payload extends AnyPayload, Variables>(
  operation: Operation<{ payload: Payload }, Variables>,
  variables: NoInfer<Variables>,
): Promise<Payload> {
  const { payload } = await request(operation, variables, { signal: untilRecovery() });
  // After a conflict too, so that the page has the other version to show.
  if (payload.userErrors.length === 0 || payload.userErrors.some(isConflict)) await refreshAll();
  if (payload.userErrors.length === 0) return payload;
  throw new InputError(
    payload.userErrors.map((error) => ({ ...error, field: error.field ?? undefined, point: error.point ?? undefined })),
  );
}

export function isConflict({ code }: { code: string }): boolean {
  return code === 'EDIT_CONFLICT';
}

export function useAction<Payload extends AnyPayload, Variables>(
  operation: Operation<{ payload: Payload }, Variables>,
  onDone?: () => void,
): UseMutationResult<Payload, Error, Variables> {
  return useMutation({ mutationFn: (variables: Variables) => sendMutation(operation, variables), onSuccess: onDone });
}

/**
 * Starts a run or a sweep once, however often it is asked. The same request keeps its idempotency key, over a reload
 * too, until an answer has arrived. `leave` must lead to another page.
 */
export function useStart<Asked, Payload extends AnyPayload>(
  send: (asked: Asked, idempotencyKey: string) => Promise<Payload>,
  leave: (payload: Payload, asked: Asked) => void,
): UseMutationResult<Payload, Error, Asked> {
  const [attempt] = useState(() => readSaved('sessionStorage', NEXT_START) ?? randomId());
  const hasLeft = useRef(false);
  return useMutation({
    mutationFn(asked: Asked) {
      writeSaved('sessionStorage', NEXT_START, attempt);
      return send(asked, `${attempt}-${hashOf(JSON.stringify([asked]))}`);
    },
    onSuccess(payload, asked) {
      if (hasLeft.current) return;
      hasLeft.current = true;
      writeSaved('sessionStorage', NEXT_START, null);
      leave(payload, asked);
    },
  });
}

/** FNV-1a. The server refuses a key that comes with another problem, so a collision starts nothing wrong. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
