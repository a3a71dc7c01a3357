import type { Command } from 'commander';
import { addFormatFlags, type FormatFlags } from '../format-flags.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { stopSignal } from '../remote/stop-signal.js';

type SweepFlags = ArchiveFlags & FormatFlags & { detach?: boolean; matrix?: boolean };

export function register(program: Command): void {
  const command = program
    .command('sweep')
    .description("run a file's problems in an archive and print their comparisons; Ctrl-C cancels the rest")
    .argument('<file>', 'a SweepInput as JSON, such as examples/sweeps/table-1.json')
    .option('--detach', "only queue the runs, and print the sweep's id")
    .option('--matrix', 'print radii against k, in place of a row a problem');
  addArchiveFlags(addFormatFlags(command)).action(sweep);
}

async function sweep(file: string, flags: SweepFlags): Promise<void> {
  const [{ readSweepFile }, { awaitSweep, startSweep }] = await Promise.all([
    import('../remote/read-sweep-file.js'),
    import('../remote/run-sweep.js'),
  ]);
  const input = await readSweepFile(file);
  await withArchive(
    flags,
    async (client) => {
      if (flags.detach) return console.log(await startSweep(client, input));
      const stop = stopSignal();
      await awaitSweep(client, await startSweep(client, input), stop, flags);
    },
    { creates: true, workers: flags.detach ? 0 : 1 },
  );
}
