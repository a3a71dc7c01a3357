import * as tasks from './tasks.js';

export interface Order {
  task: keyof typeof tasks;
  input: unknown;
}

export type Reply = { output: unknown } | { failure: string };

addEventListener('message', ({ data: { task, input }, ports: [port] }: MessageEvent<Order>) => {
  try {
    port.postMessage({ output: tasks[task](input as never) } satisfies Reply);
  } catch (error) {
    port.postMessage({ failure: (error as Error).message } satisfies Reply);
  }
});
