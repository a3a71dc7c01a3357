import type { Command } from 'commander';
import { readShorthand } from '../../formats/shorthand.js';
import { recordsTable, type RecordRow } from '../../formats/tables/records-table.js';
import { writeTable } from '../../formats/tables/write-table.js';
import { recordsOf, UNIT_SHAPES, unitShapeOf } from '../../problem/records/records.js';
import { listed, quote } from '../../problem/wording.js';
import { usageError } from '../files.js';
import { addFormatFlags, formatOf, type FormatFlags } from '../format-flags.js';
import { printable } from '../printable.js';
import { addArchiveFlags, type ArchiveFlags, withArchive } from '../remote/archive-flags.js';
import { print } from '../remote/output.js';
import { terminalText } from '../remote/table.js';

type RecordFlags = ArchiveFlags & FormatFlags & { domain?: string; dimensions?: string; json?: boolean };

const QUERY = `{ records { domain dimensions circles radius leastRadius status credit source
  best { radius circles standing comparison { id } } } }`;

export function register(program: Command): void {
  const command = program
    .command('records')
    .description("list published least radii of equal circles, with their credit, beside the archive's best")
    .option('--domain <shape>', 'those of one unit shape: square, triangle, disc, cube, box:1x1x1x1 or ball')
    .option('--dimensions <d>', 'those in so many dimensions')
    .option('--json', 'print JSON');
  addFormatFlags(addArchiveFlags(command)).action(printRecords);
}

async function printRecords(flags: RecordFlags): Promise<void> {
  const isAsked = filterOf(flags);
  const records = (await recordsFor(flags)).filter(isAsked);
  const format = formatOf(flags);
  const table = recordsTable(records);
  await print([
    flags.json ? `${JSON.stringify({ records }, null, 2)}\n` : format ? writeTable(table, format) : terminalText(table),
  ]);
}

function filterOf({ domain, dimensions }: RecordFlags): (record: { domain: string; dimensions: number }) => boolean {
  const name = domain
    ?.trim()
    .toLowerCase()
    .replace(/^cube(:1)?$/, 'box:1x1x1');
  const [shape, size] = (name && unitShapeOf(readShorthand(name.includes(':') ? name : `${name}:1`) ?? {})) || [];
  const isAsked = (record: { domain: string; dimensions: number }): boolean =>
    (!name || record.domain === shape?.domain) && (!dimensions || record.dimensions === Number(dimensions));
  if (!UNIT_SHAPES.some(isAsked)) {
    const known = listed([...new Set(UNIT_SHAPES.map((unit) => unit.domain))], 'and');
    throw usageError(
      `There are no records for ${quote(domain ?? 'any shape')}${dimensions ? ` in ${quote(dimensions)} dimensions` : ''}, only for ${known}.`,
    );
  }
  if (size && size !== 1) console.error(`These are for ${shape!.domain}. Multiply the radii by ${size}.`);
  return isAsked;
}

/** The published figures need no archive, so one that was not named may be missing or in use. */
async function recordsFor(flags: ArchiveFlags): Promise<RecordRow[]> {
  try {
    return (await withArchive(flags, (client) => client.graphql<{ records: RecordRow[] }>(QUERY))).records;
  } catch (error) {
    if (flags.data ?? flags.server ?? process.env.DATABASE_URL) throw error;
    console.error(`The published figures stand alone. ${printable((error as Error).message)}`);
    return UNIT_SHAPES.flatMap(recordsOf);
  }
}
