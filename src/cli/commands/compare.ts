import { type Command, Option } from 'commander';
import { usageError } from '../files.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { addListFlags, filterOf } from '../remote/filter-flags.js';
import { listOf, oneOf } from '../remote/flag-values.js';
import type { CompareFlags } from '../remote/print-comparisons.js';

/** Those that seem to choose among the runs of one problem. */
const RUN_FILTERS = ['method', 'state', 'tag', 'author', 'sweep', 'since', 'until'] as const;

const FACETS = ['method', 'tag', 'step', 'release'];
const GROUPINGS = [...FACETS, 'domain', 'k', 'radius-ratio'];
const ORDERING = ['sort', 'direction', 'limit'];

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description("list each problem's best covering, best bound and gap, or show how chosen runs differ")
    .argument('[runs...]', 'the ids of runs to set side by side')
    .addOption(
      new Option('--by <facet>', `columns for what each found by itself: ${FACETS.join(', ')}`).argParser(
        oneOf(FACETS),
      ),
    )
    .addOption(
      new Option('--summary <groupings>', `a row a group, with its means: ${GROUPINGS.join(', ')}`)
        .argParser(listOf(oneOf(GROUPINGS)))
        .conflicts(['by', ...ORDERING]),
    )
    .addOption(new Option('--matrix', 'with --sweep: radii against k').conflicts(['by', 'summary', ...ORDERING]));
  addListFlags(addArchiveFlags(command)).action(compare);
}

async function compare(runIds: string[], flags: ArchiveFlags & CompareFlags): Promise<void> {
  if (runIds.length === 1 || (runIds.length > 1 && Object.keys(filterOf(flags)).length > 0)) {
    throw usageError('Give either the ids of two or more runs, or filters.');
  }
  if (runIds.length > 0 && (flags.by ?? flags.summary ?? flags.matrix)) {
    throw usageError('--by, --summary and --matrix list problems, so they take filters and not the ids of runs.');
  }
  if (flags.matrix && (flags.sweep?.length !== 1 || Object.keys(filterOf(flags)).length > 1)) {
    throw usageError('--matrix shows one whole sweep. Give one --sweep, and no other filter.');
  }
  if (!flags.matrix && RUN_FILTERS.some((name) => flags[name] !== undefined)) {
    const scope =
      (flags.by ?? flags.summary) ? 'all their runs count' : 'each row has the best of all runs of its problem';
    console.error(`Filters pick problems: ${scope}. \`kcover runs\` lists single runs.`);
  }
  const { printComparisons, printSideBySide } = await import('../remote/print-comparisons.js');
  await withArchive(flags, (client) =>
    runIds.length > 0 ? printSideBySide(client, runIds, flags) : printComparisons(client, flags),
  );
}
