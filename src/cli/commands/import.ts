import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import type { Command } from 'commander';
import { counted } from '../../problem/wording.js';
import type { ImportReport } from '../../service/import-archive.js';
import { reasonOf, usageError } from '../files.js';
import { printable } from '../printable.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';

type ImportFlags = ArchiveFlags & { trust?: boolean };

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('recheck an exported archive and merge it into this one; safe to repeat or interrupt')
    .argument('<file>', 'what `kcover export` wrote, or - for standard input')
    .option('--trust', "keep bounds that rest on a solver's word, which otherwise arrive as UNCHECKED");
  addArchiveFlags(command).action(importFile);
}

async function importFile(file: string, flags: ImportFlags): Promise<void> {
  const body = file === '-' ? process.stdin : await openFile(file);
  const path = flags.trust ? 'archive.jsonl?trust=true' : 'archive.jsonl';
  const report = await withArchive(
    flags,
    async (client) => client.json<ImportReport>(await client.send(path, { type: 'application/x-ndjson', body })),
    { creates: true },
  ).finally(() => body.destroy());

  const { runs, solutions, alreadyPresent, unchecked, refused, refusals, complete } = report;
  console.log(
    `Imported ${counted(runs, 'run')} and ${counted(solutions, 'submission')}; ${alreadyPresent} already here.`,
  );
  if (unchecked > 0)
    console.log(`${counted(unchecked, 'bound')} with no certificate arrived as UNCHECKED. See --trust.`);
  for (const { line, message } of refusals) console.error(`Line ${line}: ${printable(message)}`);
  if (!complete) throw new Error('The file is cut short. What it holds was imported: export again for the rest.');
  if (refused > 0) throw new Error(`Refused ${counted(refused, 'line')}. The rest was imported.`);
}

/** Reads a little at once, so that a wrong path shows before an archive is opened or made. */
async function openFile(path: string): Promise<Readable> {
  const stream = createReadStream(path);
  await once(stream, 'readable').catch((error) => {
    throw usageError(`import: cannot read ${JSON.stringify(path)}, as ${reasonOf(error)}.`);
  });
  return stream;
}
