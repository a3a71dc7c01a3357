import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { DomainInput } from '../../problem/input.js';
import type { Problem } from '../../problem/problem.js';
import type { Result } from '../../problem/result.js';
import { queryClient } from '../client/hooks.js';
import { request } from '../client/request.js';
import { DomainShapeDocument } from '../generated/operations.js';
import type { LabelledProblem } from '../text/labels.js';
import type * as tasks from './tasks.js';
import type { ReaderRequest, ReaderReply } from './worker.js';

type Tasks = typeof tasks;

let reader: { worker: Worker; failed: Promise<never> } | undefined;
let queue: Promise<unknown> = Promise.resolve();

function startReader(): NonNullable<typeof reader> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const failed = new Promise<never>((_, reject) => {
    worker.onerror = () => {
      reader = undefined;
      reject(new Error('A part of the dashboard could not be loaded. Check the connection, or reload the page.'));
    };
  });
  return { worker, failed };
}

async function ask(question: ReaderRequest): Promise<unknown> {
  const { worker, failed } = (reader ??= startReader());
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(question, [port2]);
  const answered = new Promise<ReaderReply>((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
  const reply = await Promise.race([answered, failed]).finally(() => port1.close());
  if ('failure' in reply) throw new Error(reply.failure);
  return reply.output;
}

/**
 * Runs the same readers as the server and the command line, off the page's thread.
 * Requests wait here and not in the worker, so that one which later typing has made stale is never begun.
 */
export function read<Name extends keyof Tasks>(
  task: Name,
  input: Parameters<Tasks[Name]>[0],
  signal?: AbortSignal,
): Promise<ReturnType<Tasks[Name]>> {
  const output = queue.then(() => {
    signal?.throwIfAborted();
    return ask({ task, input });
  });
  queue = output.catch(() => {});
  return output as Promise<ReturnType<Tasks[Name]>>;
}

/** A brief result has no large domain, which is fetched once. */
function domainOf(id: string, result: Result): DomainInput | Promise<DomainInput> {
  return (
    result.domain ??
    queryClient.fetchQuery({
      queryKey: ['domain', id],
      queryFn: async () => ((await request(DomainShapeDocument, { id })).node as { input: DomainInput }).input,
      staleTime: Infinity,
      structuralSharing: false,
    })
  );
}

/** The geometry of a result's problem, read once however often the result improves. */
export function useProblem({ domain, parameterSet }: LabelledProblem, result: Result): UseQueryResult<Problem> {
  return useQuery({
    queryKey: ['problem', domain.id, parameterSet.id],
    queryFn: async () =>
      (await read('readProblem', { domain: await domainOf(domain.id, result), parameters: result.parameters })).problem,
    staleTime: Infinity,
    structuralSharing: false,
    placeholderData: keepPreviousData,
  });
}
