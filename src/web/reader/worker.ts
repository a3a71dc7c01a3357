import { loadingOnDemand } from '../../formats/on-demand.js';
import * as tasks from './tasks.js';

export interface ReaderRequest {
  task: keyof typeof tasks;
  input: unknown;
}

export type ReaderReply = { output: unknown } | { failure: string };

addEventListener('message', async ({ data: { task, input }, ports: [port] }: MessageEvent<ReaderRequest>) => {
  try {
    port.postMessage({ output: await loadingOnDemand(() => tasks[task](input as never)) } satisfies ReaderReply);
  } catch (error) {
    port.postMessage({ failure: (error as Error).message } satisfies ReaderReply);
  }
});
