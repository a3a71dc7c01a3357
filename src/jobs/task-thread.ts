import { parentPort } from 'node:worker_threads';
import { InputError } from '../problem/input-error.js';
import type { Reply, Task } from './off-thread.js';

const port = parentPort!;

function reply(message: Reply): void {
  port.postMessage(message);
}

port.on('message', async ({ moduleUrl, name, args }: Task) => {
  try {
    const module = await import(moduleUrl);
    reply({ value: await module[name](...args) });
  } catch (error) {
    reply(error instanceof InputError ? { userErrors: error.userErrors } : { error: error as Error });
  }
});
