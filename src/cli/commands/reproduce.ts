import type { Command } from 'commander';
import type { RequestInput } from '../../problem/input.js';
import type { Result } from '../../problem/result.js';
import { PAPER_CASES, type PaperCase, type PaperFigure } from '../../solver/paper/cases.js';
import { reproduce, requestOf, type Limits, type Reproduction } from '../../solver/paper/reproduce.js';
import { usageError } from '../files.js';
import { withArchive, type ArchiveFlags } from '../remote/archive-flags.js';
import { finiteNumber } from '../remote/flag-values.js';

interface Flags extends ArchiveFlags {
  timeLimit?: number;
  workLimit?: number;
  list?: boolean;
  json?: boolean;
}

const DEFAULT_SECONDS = 60;
const HEADERS = ['Case', 'Paper', 'kcover', 'Verdict'];
/** Rows are printed as they come, so the widths are fixed beforehand. */
const WIDTHS = [Math.max(...PAPER_CASES.map(({ id }) => id.length)), 11, 12, 7];

export function register(program: Command): void {
  program
    .command('reproduce')
    .description("run the paper's examples and its Table 1 on both grids, and compare")
    .argument('[cases...]', 'only those whose name holds one of these, such as square or table1/k1 (default: all)')
    .option('--list', 'name the cases, and run nothing')
    .option('--time-limit <seconds>', `for each case (default: ${DEFAULT_SECONDS})`, finiteNumber)
    .option('--work-limit <work>', 'counted work in place of time, so that the table repeats exactly', finiteNumber)
    .option('--json', 'print one JSON object a line')
    .option('--server <url>', "store the runs in that server's archive, tagged paper")
    .option('--data <dir>', 'store them in this embedded archive')
    .addHelpText('after', '\nExample:\n  kcover reproduce square figure1')
    .action(run);
}

async function run(names: string[], flags: Flags): Promise<void> {
  const cases = casesNamed(names);
  if (flags.list) return console.log(cases.map(({ id }) => id).join('\n'));
  if (flags.server !== undefined && flags.data !== undefined) throw usageError('Give --server or --data, not both.');
  const { readRequest } = await import('../../formats/read-problem.js');
  readRequest(requestOf(cases[0], limitsOf(flags)));
  if (flags.server === undefined && flags.data === undefined) {
    const { solve } = await import('../../library/solve.js');
    return compareAll(cases, flags, solve);
  }
  const { solveRemotely } = await import('../remote/solve-remotely.js');
  await withArchive(
    flags,
    (client) => compareAll(cases, flags, (input) => solveRemotely(client, { ...input, tags: ['paper'] })),
    {
      creates: true,
      workers: 1,
    },
  );
}

function limitsOf({ timeLimit, workLimit }: Flags): Limits {
  return { timeLimit: timeLimit ?? (workLimit === undefined ? DEFAULT_SECONDS : undefined), workLimit };
}

function casesNamed(names: string[]): PaperCase[] {
  const unknown = names.find((name) => !PAPER_CASES.some(({ id }) => id.includes(name)));
  if (unknown !== undefined) {
    throw usageError(`No case's name holds ${JSON.stringify(unknown)}. \`kcover reproduce --list\` names them all.`);
  }
  return PAPER_CASES.filter(({ id }) => names.length === 0 || names.some((name) => id.includes(name)));
}

async function compareAll(
  cases: PaperCase[],
  flags: Flags,
  solve: (input: RequestInput) => Promise<Result>,
): Promise<void> {
  const tally = { same: 0, better: 0, differs: 0 };
  if (!flags.json) console.log([HEADERS, WIDTHS.map((width) => '-'.repeat(width))].map(rowText).join('\n'));
  for (const paperCase of cases) {
    const found = await reproduce(paperCase, limitsOf(flags), solve);
    tally[found.verdict]++;
    console.log(flags.json ? JSON.stringify(found) : rowText(cellsOf(found)));
  }
  if (flags.json) return;
  console.log(`\nSame: ${tally.same}. Better: ${tally.better}. Differs: ${tally.differs}.`);
  console.log(
    'Each figure is large/small circles and their density. A star marks one not proved optimal for its grid.',
  );
}

function cellsOf({ id, paper, ours, verdict, note }: Reproduction): string[] {
  const text = ({ counts, density }: PaperFigure): string => `${counts.join('/')} ${density.toFixed(3)}`;
  return [
    id,
    text(paper),
    ours ? `${text(ours)}${ours.proved ? '' : '*'}` : '-',
    note ? `${verdict}: ${note}` : verdict,
  ];
}

/** Markdown, which reads well on a terminal too. */
function rowText(cells: string[]): string {
  return `| ${cells.map((cell, column) => cell.padEnd(WIDTHS[column])).join(' | ')} |`;
}
