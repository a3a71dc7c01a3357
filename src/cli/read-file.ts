import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { toBase64 } from '../formats/base64.js';
import { decodeText } from '../formats/decode-text.js';
import { inputFor } from '../formats/input-for.js';
import { binaryFormatOf, SIDECARS } from '../formats/read/sniff.js';
import type { FileInput } from '../problem/input.js';
import { quote } from '../problem/wording.js';
import { readBytes, usageError } from './files.js';

const PICK = /#(?=(?:layer|where|crs|weight|price|radius|name)=)/;

export interface FileSettings {
  /** What --crs says. */
  crs?: string;
  /** Ends the message if the file cannot be read. */
  hint?: string;
}

export function pathIn(argument: string): string {
  return argument.split(PICK)[0];
}

export async function fileFor(
  role: string,
  argument: string,
  label: string,
  settings: FileSettings = {},
): Promise<object> {
  return inputFor(role, await readFileArgument(argument, label, settings));
}

/** A path, and after it what to take, as in `towns.gpkg#layer=areas#where=NAME=Bern`. */
async function readFileArgument(argument: string, label: string, { crs, hint }: FileSettings): Promise<FileInput> {
  const [given, ...picks] = argument.includes('#') && (await sizeOf(argument)) > 0 ? [argument] : argument.split(PICK);
  const path = SIDECARS.some((name) => given.toLowerCase().endsWith(`.${name}`))
    ? ((await beside(given, 'shp')) ?? given)
    : given;
  const more =
    picks.length === 0 && path.includes('#')
      ? ' After a path may come #layer=, #where=, #crs=, #weight=, #price=, #radius= and #name=.'
      : '';
  const bytes = await readBytes(path, label, more || hint);
  const format = binaryFormatOf(bytes);
  const file: FileInput = format ? { bytes } : { text: decodeText(bytes) };
  const isTable = /\.(csv|wkt)$/i.test(path) && !(await beside(path, 'shp'));
  for (const name of format === 'a Shapefile' ? SIDECARS : isTable ? (['prj'] as const) : []) {
    const sidecar = await beside(path, name);
    if (sidecar) file[name] = await readBytes(sidecar, label);
  }
  if (format === 'a GeoPackage' && (await sizeOf(`${path}-wal`)) > 0)
    throw usageError(
      `${label}: ${JSON.stringify(path)} has edits that are still in its -wal file. Close it in the GIS first.`,
    );
  if (crs !== undefined) file.crs = crs;
  for (const pick of picks) {
    const [key, value] = splitAtEquals(pick);
    if (key === 'layer' || key === 'crs') file[key] = value;
    else if (key !== 'where') file.columns = { ...file.columns, [key]: value };
    else if (!value.includes('='))
      throw usageError(`${label}: #where= takes a column and a value, as in #where=NAME=Bern, not ${quote(value)}.`);
    else {
      const [column, wanted] = splitAtEquals(value);
      (file.where ??= []).push({ column, value: wanted });
    }
  }
  return file;
}

/** For `JSON.stringify`. It looks at the holder, as a Buffer has made itself a list of numbers by then. */
export function bytesAsBase64(this: Record<string, unknown>, key: string, value: unknown): unknown {
  return this[key] instanceof Uint8Array ? toBase64(this[key]) : value;
}

function splitAtEquals(text: string): [string, string] {
  const at = text.indexOf('=');
  return [text.slice(0, at), text.slice(at + 1)];
}

/** The file of the same name with another extension, in either letter case. */
async function beside(path: string, extension: string): Promise<string | undefined> {
  const wanted = `${basename(path, extname(path))}.${extension}`;
  const names = await readdir(dirname(path)).catch(() => []);
  const name =
    names.find((each) => each === wanted) ?? names.find((each) => each.toLowerCase() === wanted.toLowerCase());
  return name && join(dirname(path), name);
}

function sizeOf(path: string): Promise<number> {
  return stat(path).then(
    ({ size }) => size,
    () => 0,
  );
}
