import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { writeCsv } from '../formats/write-csv.js';
import { writeGeoJson } from '../formats/write-geojson.js';
import { writeSvg } from '../formats/write-svg.js';
import type { Result } from '../problem/result.js';
import { checkWritable, usageError } from './files.js';

type Writer = (result: Result, settings: { outlines?: boolean }) => string;

const WRITERS = new Map<string, Writer>([
  ['.json', (result) => jsonText(result)],
  ['.geojson', writeGeoJson],
  ['.csv', (result) => writeCsv(result)],
  ['.svg', (result) => writeSvg(result)],
]);

/** One field a line: readable, and no larger than it must be where a certificate runs to megabytes. */
export function jsonText(document: object): string {
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

/** Checks a path now, and returns the function that writes a result to it. */
export async function prepareOutput(
  path: string,
  settings: { outlines?: boolean },
): Promise<(result: Result) => Promise<void>> {
  const write = WRITERS.get(extname(path).toLowerCase());
  if (!write)
    throw usageError(
      `--out picks the format by extension, so ${JSON.stringify(path)} must end in ${[...WRITERS.keys()].join(', ')}.`,
    );
  await checkWritable(path, '--out');
  return (result) => writeFile(path, write(result, settings));
}
