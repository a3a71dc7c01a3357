import type { Command } from 'commander';
import { jsonText, WRITERS } from '../output.js';
import { addProblemFlags } from '../problem-flags.js';
import { addRunFlags, runSearch, type RunFlags } from '../run-search.js';
import { summaryOf } from '../summary.js';

export function register(program: Command): void {
  const command = addProblemFlags(
    program.command('solve').description('find a verified covering and a lower bound'),
  ).option('--from <file>', 'go on from an earlier result, and with its problem unless --domain or --points gives it');
  addRunFlags(command)
    .addHelpText(
      'after',
      '\nExamples:\n  kcover solve --domain rect:1.22x0.82 --radii 0.45,0.3 --out covering.svg' +
        '\n  kcover solve --points households.csv --radii 2km --circles 5 --out plan.geojson',
    )
    .action((flags: RunFlags) => runSearch(flags, { writers: WRITERS, json: jsonText, summary: summaryOf }));
}
