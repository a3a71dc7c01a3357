import type { Archive } from '../archive/archive.js';
import { isId } from '../archive/ids.js';
import type { Context, NumberedLine, Refusal } from '../archive/transfer/check-lines.js';
import { splitLines } from '../archive/transfer/split-lines.js';
import { settledIds, storeGroup, type Stored } from '../archive/transfer/store-group.js';
import { InputError } from '../problem/input-error.js';
import { checkLines } from './tasks.js';

export interface ImportReport extends Stored {
  alreadyPresent: number;
  /** Lines that failed a check. `refusals` has the reasons for the first of them. */
  refused: number;
  /** False where the file was cut short, or lines are missing from it. */
  complete: boolean;
}

const LINES_PER_BATCH = 200;
const CHARACTERS_PER_BATCH = 4 * 2 ** 20;
const MOST_REFUSALS = 100;
/** How `exportArchive` begins these lines. One that was written otherwise is only checked when it need not be. */
const LEADING_ID = /^\{"type":"(?:run|solution)","id":"([^"]{36})"/;

/**
 * Merges an export into the archive, after checking every covering and claim in it. Each problem's runs are stored
 * whole or not at all, so an import may be interrupted and repeated. `trust` takes solvers' bounds at their word.
 */
export async function importArchive(
  archive: Archive,
  chunks: AsyncIterable<string | Uint8Array>,
  { trust = false }: { trust?: boolean } = {},
): Promise<ImportReport> {
  const report = { runs: 0, solutions: 0, alreadyPresent: 0, unchecked: 0, refused: 0, refusals: [] as Refusal[] };
  const refuse = (refusals: Refusal[]): void => {
    report.refused += refusals.length;
    report.refusals = [...report.refusals, ...refusals].slice(0, MOST_REFUSALS);
  };
  let context: Context = {};
  let announced = 0;
  let ended = false;
  for await (const batch of batchesOf(splitLines(chunks))) {
    const lines = await withoutSettled(archive, batch, trust);
    const checked = await checkLines(lines, context, trust);
    ({ context, ended } = checked);
    announced += checked.announced;
    report.alreadyPresent += batch.length - lines.length;
    refuse(checked.refusals);
    await archive.db.sweep.createMany({ data: checked.sweeps, skipDuplicates: true });
    for (const group of checked.groups) {
      const size = group.runs.length + group.submissions.length;
      if (size === 0) continue;
      const { runs, solutions, unchecked, refusals } = await archive.transaction((db) => storeGroup(db, group, trust));
      refuse(refusals);
      report.runs += runs;
      report.solutions += solutions;
      report.unchecked += unchecked;
      report.alreadyPresent += size - runs - solutions;
    }
  }
  if (!context.started) {
    throw new InputError({
      message: 'The file is empty. Give one that `kcover export` wrote.',
      code: 'INVALID_FORMAT',
    });
  }
  // A server gathers the planner's statistics by itself.
  if (archive.embedded && report.runs > LINES_PER_BATCH) await archive.runSql('ANALYZE');
  const seen = report.runs + report.solutions + report.alreadyPresent + report.refused;
  return { ...report, complete: ended && seen >= announced };
}

async function* batchesOf(lines: AsyncIterable<NumberedLine>): AsyncGenerator<NumberedLine[]> {
  let batch: NumberedLine[] = [];
  let characters = 0;
  for await (const line of lines) {
    batch.push(line);
    characters += line.text.length;
    if (batch.length < LINES_PER_BATCH && characters < CHARACTERS_PER_BATCH) continue;
    yield batch;
    batch = [];
    characters = 0;
  }
  if (batch.length > 0) yield batch;
}

/** So that an import that is repeated does not verify everything again. */
async function withoutSettled({ db }: Archive, lines: NumberedLine[], trust: boolean): Promise<NumberedLine[]> {
  const ids = lines.map(({ text }) => LEADING_ID.exec(text)?.[1] ?? '');
  const settled = await settledIds(db, ids.filter(isId), trust);
  return lines.filter((_, index) => !settled.has(ids[index]));
}
