import type { Command } from 'commander';
import { usageError } from '../files.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { addListFlags, filterOf, type ListFlags } from '../remote/filter-flags.js';

/** Those that seem to choose among the runs of one problem. */
const RUN_FILTERS = ['method', 'state', 'tag', 'author', 'sweep', 'since', 'until'] as const;

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description("list each problem's best covering, best bound and gap, or show how chosen runs differ")
    .argument('[runs...]', 'the ids of runs to set side by side');
  addListFlags(addArchiveFlags(command)).action(compare);
}

async function compare(runIds: string[], flags: ArchiveFlags & ListFlags): Promise<void> {
  if (runIds.length === 1 || (runIds.length > 1 && Object.keys(filterOf(flags)).length > 0)) {
    throw usageError('Give either the ids of two or more runs, or filters.');
  }
  if (RUN_FILTERS.some((name) => flags[name] !== undefined)) {
    console.error(
      'Filters pick problems: each row has the best of all runs of its problem. `kcover runs` lists single runs.',
    );
  }
  const { printComparisons, printSideBySide } = await import('../remote/print-comparisons.js');
  await withArchive(flags, (client) =>
    runIds.length > 0 ? printSideBySide(client, runIds, flags) : printComparisons(client, flags),
  );
}
