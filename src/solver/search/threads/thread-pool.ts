import type { Worker } from 'node:worker_threads';
import { spawnThread } from './spawn-thread.js';

/** WebAssembly never gives memory back, so an idle thread is not kept for long. */
const IDLE_MILLISECONDS = 30_000;

/** Keeps threads between jobs, which saves their start and keeps their code compiled. Idle ones hold no process open. */
export class ThreadPool {
  private readonly idle = new Map<Worker, NodeJS.Timeout>();

  constructor(private readonly url: URL) {}

  take(): Worker {
    const [thread] = this.idle.keys();
    if (!thread) return this.spawn();
    this.forget(thread);
    thread.ref();
    return thread;
  }

  giveBack(thread: Worker): void {
    const retire = (): void => {
      this.forget(thread);
      void thread.terminate();
    };
    this.idle.set(thread, setTimeout(retire, IDLE_MILLISECONDS).unref());
    thread.unref();
  }

  private spawn(): Worker {
    const thread = spawnThread(this.url);
    const forget = (): void => this.forget(thread);
    return thread.on('error', forget).on('exit', forget);
  }

  private forget(thread: Worker): void {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
  }
}
