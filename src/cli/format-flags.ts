import { type Command, Option } from 'commander';
import { TABLE_FORMATS, type TableFormat } from '../formats/tables/table.js';

export type FormatFlags = Partial<Record<TableFormat, boolean>>;

const HELP: Record<TableFormat, string> = {
  csv: 'print CSV with every digit, in place of a table',
  markdown: 'print the table as Markdown',
  latex: 'print the table as LaTeX',
};

export function addFormatFlags(command: Command): Command {
  for (const format of TABLE_FORMATS) {
    const others = [...TABLE_FORMATS, 'json'].filter((other) => other !== format);
    command.addOption(new Option(`--${format}`, HELP[format]).conflicts(others));
  }
  return command;
}

/** Undefined for a terminal's table. */
export function formatOf(flags: FormatFlags): TableFormat | undefined {
  return TABLE_FORMATS.find((format) => flags[format]);
}
