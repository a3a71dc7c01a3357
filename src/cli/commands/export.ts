import type { Command } from 'commander';
import { searchOf } from '../../formats/search-of.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { addFilterFlags, type FilterFlags, filterOf } from '../remote/filter-flags.js';
import { print } from '../remote/output.js';

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('write an archive, or the part that filters pick, to standard output as JSON Lines');
  addFilterFlags(addArchiveFlags(command)).action((flags: ArchiveFlags & FilterFlags) =>
    withArchive(flags, async (client) => print(await client.send(`archive.jsonl?${searchOf(filterOf(flags))}`))),
  );
}
