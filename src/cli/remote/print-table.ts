import { searchOf } from '../../formats/search-of.js';
import type { Table } from '../../formats/tables/table.js';
import { TABLE_EXTENSIONS } from '../../formats/tables/write-table.js';
import { type FormatFlags, formatOf } from '../format-flags.js';
import type { Client } from './client.js';
import { TABLE_ROWS } from './filter-flags.js';
import { print } from './output.js';
import { terminalText } from './table.js';

/** One of the server's tables, in the format that the flags name or else for a terminal. */
export async function printTable(
  client: Client,
  path: string,
  search: Record<string, unknown>,
  flags: FormatFlags,
): Promise<void> {
  const format = formatOf(flags);
  if (format) return print(await client.send(`${path}.${TABLE_EXTENSIONS[format]}?${searchOf(search)}`));
  const isCut = 'first' in search && search.first === undefined;
  const asked = searchOf(isCut ? { ...search, first: TABLE_ROWS + 1 } : search);
  const table = await client.json<Table>(await client.send(`${path}.json?${asked}`));
  if (table.rows.length === 0) return console.error('No comparisons match.');
  if (isCut && table.rows.splice(TABLE_ROWS).length > 0)
    console.error(`Showing ${TABLE_ROWS} rows. --limit shows more.`);
  await print([terminalText(table)]);
}
