import type { Command } from 'commander';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { addListFlags, type ListFlags } from '../remote/filter-flags.js';

export function register(program: Command): void {
  const command = program.command('runs').description("list an archive's runs, the newest first");
  addListFlags(addArchiveFlags(command)).action(async (flags: ArchiveFlags & ListFlags) => {
    const { printRuns } = await import('../remote/print-runs.js');
    await withArchive(flags, (client) => printRuns(client, flags));
  });
}
