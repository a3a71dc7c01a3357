import { once } from 'node:events';
import { InputError, type UserError } from '../problem/input-error.js';
import { forThread } from '../solver/search/threads/spawn-thread.js';
import { ThreadPool } from '../solver/search/threads/thread-pool.js';

export interface Task {
  moduleUrl: string;
  name: string;
  args: unknown[];
}

export type Reply = { value: unknown } | { userErrors: UserError[] } | { error: Error };

type OffThread<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: infer Args) => infer Value
    ? (...args: Args) => Promise<Awaited<Value>>
    : never;
};

/** Lets a few tasks run at once, and the rest in their order of arrival. */
class Lane {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async run<T>(work: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

const pool = new ThreadPool(new URL('./task-thread.js', import.meta.url));
const lightLane = new Lane(2);
const heavyLane = new Lane(2);

/**
 * A module's functions, run on other threads so that the event loop stays free. Arguments and values are copied.
 * `heavy` tasks, which may take minutes, queue apart and never hold up the others.
 */
export function offThread<Module>(url: URL, { heavy = false } = {}): OffThread<Module> {
  const lane = heavy ? heavyLane : lightLane;
  const call = (name: string, args: unknown[]): Promise<unknown> =>
    lane.run(() => runTask({ moduleUrl: forThread(url).href, name, args }));
  return new Proxy({} as OffThread<Module>, {
    get:
      (_, name: string) =>
      (...args: unknown[]) =>
        call(name, args),
  });
}

async function runTask(task: Task): Promise<unknown> {
  const thread = pool.take();
  try {
    thread.postMessage(task);
  } catch (error) {
    pool.giveBack(thread);
    throw error;
  }
  // Rejects if the thread dies, as it does when it runs out of memory.
  const [reply] = (await once(thread, 'message')) as [Reply];
  pool.giveBack(thread);
  if ('value' in reply) return reply.value;
  throw 'userErrors' in reply ? new InputError(reply.userErrors) : reply.error;
}
