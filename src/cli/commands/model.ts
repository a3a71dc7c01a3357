import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import type { ModelChoice } from '../../solver/engines/grid/write-model.js';
import { checkWritable, usageError } from '../files.js';
import { addDomainAndParameterFlags, addGridFlags, type ProblemFlags } from '../problem-flags.js';
import { readGridRequest } from '../read-grid-request.js';

interface Flags extends ProblemFlags {
  format?: ModelChoice['format'];
  program: ModelChoice['program'];
  out?: string;
}

export function register(program: Command): void {
  const command = program.command('model').description("write a grid's integer program as an LP or MPS file");
  addGridFlags(addDomainAndParameterFlags(command))
    .addOption(
      new Option('--program <program>', 'the covering, or the relaxation that bounds it')
        .choices(['covering', 'bound'])
        .default('covering'),
    )
    .addOption(new Option('--format <format>', "(default: by --out's extension, or lp)").choices(['lp', 'mps']))
    .option('--out <file>', 'write here, in place of standard output')
    .addHelpText('after', '\nExample:\n  kcover model --domain square:1 --radii 0.55,0.2 --step 0.05 --out square.mps')
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const format = flags.format ?? formatOf(flags.out);
  if (flags.out !== undefined) await checkWritable(flags.out, '--out');
  const { writeModel } = await import('../../solver/engines/grid/write-model.js');
  const text = writeModel(await readGridRequest(flags), { format, program: flags.program });
  if (flags.out === undefined) process.stdout.write(text);
  else await writeFile(flags.out, text);
}

function formatOf(path: string | undefined): ModelChoice['format'] {
  const extension = path === undefined ? 'lp' : extname(path).slice(1).toLowerCase();
  if (extension === 'lp' || extension === 'mps') return extension;
  throw usageError(`--out ${JSON.stringify(path)} ends in neither .lp nor .mps. Rename it, or give --format.`);
}
