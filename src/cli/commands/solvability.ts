import type { Command } from 'commander';
import type { Solvability } from '../../solver/engines/grid/solvability.js';
import { jsonText } from '../output.js';
import { addDomainAndParameterFlags, addGridFlags, type ProblemFlags } from '../problem-flags.js';
import { readGridRequest } from '../read-grid-request.js';
import { formatRows } from '../summary.js';

export function register(program: Command): void {
  const command = program
    .command('solvability')
    .description('tell whether a grid has a solution, and which step is sure to');
  addGridFlags(addDomainAndParameterFlags(command))
    .option('--json', 'print the answer as JSON')
    .addHelpText(
      'after',
      '\nExample:\n  kcover solvability --domain square:1 --radii 0.55,0.2 -k 6 --model p2 --step 0.1',
    )
    .action(run);
}

async function run(flags: ProblemFlags & { json?: boolean }): Promise<void> {
  const { solvability } = await import('../../solver/engines/grid/solvability.js');
  const answer = solvability(await readGridRequest(flags));
  process.stdout.write(flags.json ? jsonText(answer) : `${answer.message}\n${detailsOf(answer)}\n`);
  if (answer.solvable === false) process.exitCode = 1;
}

function detailsOf({ grid, nodes, conditionOne, tableStep }: Solvability): string {
  return formatRows([
    ['Grid', `${grid.toLowerCase()}${nodes === null ? '' : `, ${nodes} nodes`}`],
    ['Count', conditionOne === null ? null : `the paper's condition (1) ${conditionOne ? 'holds' : 'fails'}`],
    ['Table', tableStep === null ? null : `steps up to ${Number(tableStep.toPrecision(6))} that divide the side`],
  ]);
}
