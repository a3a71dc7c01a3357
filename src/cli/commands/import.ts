import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { decodeText } from '../../formats/decode-text.js';
import { counted } from '../../problem/wording.js';
import type { ImportReport } from '../../service/import-archive.js';
import { parseJson, reasonOf, usageError } from '../files.js';
import { printable } from '../printable.js';
import { repeated } from '../problem-flags.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { sendResult } from '../remote/send-result.js';

type ImportFlags = ArchiveFlags & { trust?: boolean; author?: string; tag?: string[] };

/** More than an export's first line. */
const HEAD_BYTES = 256;

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('recheck a result or an exported archive and merge it into this one; safe to repeat or interrupt')
    .argument('<file>', 'a result (JSON or a report), what `kcover export` wrote, or - for standard input')
    .option('--author <name>', "who found the result (default: the token's name)")
    .option('--tag <tag>', "tag the result's run; may be repeated", repeated)
    .option('--trust', "keep an export's bounds that rest on a solver's word, which otherwise arrive as UNCHECKED");
  addArchiveFlags(command).action(async (file: string, flags: ImportFlags) => {
    const { head, body, close } = await openFile(file);
    // An export's lines begin with their type, and its first names its format.
    const isResult = /^\s*(\{(?!"type":)|<!doctype html)/.test(head) && !head.includes('"kcover-archive"');
    await (isResult ? importResult(file, body, flags) : importArchive(body, flags)).finally(close);
  });
}

async function importResult(file: string, body: Readable, flags: ImportFlags): Promise<void> {
  if (flags.trust)
    throw usageError("--trust is for your own exports. A result's bound counts only by its certificate.");
  const document = parseJson(decodeText(await buffer(body)), file, 'import');
  // Before an archive is made for what is no result at all.
  (await import('../../verifier/result-document.js')).readResultDocument(document);
  const labels = { author: flags.author, tags: flags.tag };
  const { run, alreadyPresent } = await withArchive(flags, (client) => sendResult(client, document, labels), {
    creates: true,
  });
  console.log(`${alreadyPresent ? 'Already here' : 'Verified, and imported'} as run ${run.id}.`);
  if (run.bound?.evidence === 'UNCHECKED') {
    console.log("Its bound rests on a solver's word, so it is UNCHECKED and does not count.");
  }
  if (flags.author && run.author !== flags.author)
    console.error('Warning: the run keeps the author of its first import.');
}

async function importArchive(body: Readable, flags: ImportFlags): Promise<void> {
  if (flags.author ?? flags.tag)
    throw usageError("--author and --tag are for a result. An export's runs keep their own.");
  const path = flags.trust ? 'archive.jsonl?trust=true' : 'archive.jsonl';
  const report = await withArchive(
    flags,
    async (client) => client.json<ImportReport>(await client.send(path, { type: 'application/x-ndjson', body })),
    { creates: true },
  );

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
async function openFile(path: string): Promise<{ head: string; body: Readable; close(): void }> {
  const source = path === '-' ? process.stdin : createReadStream(path);
  const chunks: AsyncIterableIterator<Buffer> = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { done, value } = await chunks.next().catch((error) => {
      throw usageError(`import: cannot read ${JSON.stringify(path)}, as ${reasonOf(error)}.`);
    });
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  const text = decodeText(head.subarray(0, HEAD_BYTES)).replace(/^ï»¿/, '');
  return { head: text, body: Readable.from(whole()), close: () => source.destroy() };
}
