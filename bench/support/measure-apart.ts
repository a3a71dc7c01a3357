import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { DomainInput, ParametersInput } from '../../src/problem/input.js';
import type { Bound } from '../../src/problem/result.js';
import type { Measured, Trial } from './measure-run.js';

export const ANY_COVERING = { count: Number.MAX_SAFE_INTEGER, seconds: 0 };

/** In a process of its own, so that its memory is its own and nothing is warm. */
export async function measure(
  domain: DomainInput,
  parameters: ParametersInput,
  timeLimit: number,
  enough?: Trial['enough'],
): Promise<Measured> {
  const child = fork(new URL('./measure-run.ts', import.meta.url));
  child.send({ input: { domain, parameters, options: { timeLimit } }, enough } satisfies Trial);
  const exited = once(child, 'exit');
  const [measured] = await Promise.race([
    once(child, 'message'),
    exited.then(() => Promise.reject(new Error('A run died.'))),
  ]);
  await exited;
  return measured;
}

export function hasHexagonClaim(bound: Bound | null): boolean {
  return bound?.certificate?.claims.some(({ type }) => type === 'hexagon' || type === 'convex') ?? false;
}
