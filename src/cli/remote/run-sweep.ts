import { type Client, USER_ERRORS } from './client.js';
import { follow } from './follow.js';
import { type CompareFlags, printComparisons } from './print-comparisons.js';
import { sendOnce } from './retry.js';

type Progress = Record<'total' | 'queued' | 'running' | 'done' | 'failed' | 'cancelled', number>;

const START = `mutation ($input: SweepInput!) { startSweep(input: $input) { sweep { id } ${USER_ERRORS} } }`;

export async function startSweep(client: Client, input: object): Promise<string> {
  return (await sendOnce<{ startSweep: { sweep: { id: string } } }>(client, START, input)).startSweep.sweep.id;
}

/** Shows the sweep's progress, then its comparisons. Throws unless every run was done. */
export async function awaitSweep(client: Client, id: string, signal: AbortSignal, flags: CompareFlags): Promise<void> {
  let shown = '';
  function show({ progress }: { progress: Progress }): void {
    const line = progressLine(progress);
    if (line !== shown) process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${line}` : `${line}\n`);
    shown = line;
  }

  console.error(`Sweep ${id}`);
  const { progress } = await follow<{ progress: Progress }>(client, {
    type: 'Sweep',
    id,
    fields: 'progress { total queued running done failed cancelled }',
    signal,
    isFinished: ({ progress }) => progress.queued + progress.running === 0,
    onChange: show,
  });
  show({ progress });
  if (process.stderr.isTTY) process.stderr.write('\n');
  await printComparisons(client, { ...flags, sweep: [id], sort: 'PARAMETERS', limit: progress.total });
  const { total, done, failed, cancelled } = progress;
  if (done < total) throw new Error(`Of ${total} runs, ${failed} failed and ${cancelled} were cancelled.`);
}

function progressLine({ total, done, ...others }: Progress): string {
  const counts = Object.entries(others).filter(([, count]) => count > 0);
  return [`${done} of ${total} done`, ...counts.map(([state, count]) => `${count} ${state}`)].join(', ');
}
