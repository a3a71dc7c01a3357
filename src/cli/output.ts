import { writeFile } from 'node:fs/promises';
import { basename, extname, parse } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { checkPlanFormat, planFormatOf } from '../formats/plan.js';
import { readShorthand } from '../formats/shorthand.js';
import { writeCsv } from '../formats/write-csv.js';
import { writeGeoJson } from '../formats/write-geojson.js';
import { writeHtml } from '../formats/write-html.js';
import { writeSvg } from '../formats/write-svg.js';
import { writeGeoPackage, writeKml } from '../library/plans.js';
import type { Domain } from '../problem/problem.js';
import type { Result } from '../problem/result.js';
import { checkWritable, reasonOf, replaceableFile, replaceFile, usageError } from './files.js';
import { printable } from './printable.js';
import { pathIn } from './read-file.js';

/** By a file's extension. */
export type Writers = Record<
  string,
  (result: Result, settings?: Settings & { fileName?: string }) => Content | Promise<Content>
>;
/** The flags that writers heed. */
type Settings = { outlines?: boolean; domain?: string; points?: string };
type Content = string | Uint8Array;

export const WRITERS: Writers = {
  '.json': jsonText,
  '.geojson': writeGeoJson,
  '.csv': writeCsv,
  '.svg': writeSvg,
  '.html': (result, settings = {}) => writeHtml(namedByFile(result, settings), settings),
  '.gpkg': writeGeoPackage,
  '.kml': writeKml,
};

/** A report needs a title, and without --name its file's name is the best there is. */
function namedByFile(result: Result, { domain, points }: Settings): Result {
  const argument = points ?? domain ?? '-';
  if (result.domain.name || argument === '-' || readShorthand(argument)) return result;
  return { ...result, domain: { name: parse(pathIn(argument)).name, ...result.domain } };
}

/** One field a line: readable, and no larger than it must be where a certificate runs to megabytes. */
export function jsonText(document: object): string {
  const fields = Object.entries(document).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}

/** Between two saves lie at least this many milliseconds, and this many times what the last one took. */
const LEAST_PAUSE = 200;
const PAUSE_FACTOR = 10;
const RETRY_PAUSE = 2000;

interface Output {
  path: string;
  contentOf(result: Result): Content | Promise<Content>;
  /** Null where it can only be written in place, and so just once. */
  file: string | null;
}

/** The files of --out, which hold the best so far while a search goes on. */
export class OutputFiles {
  private waiting: (() => Result | Promise<Result | null>) | null = null;
  private saving: Promise<void> = Promise.resolve();
  private isSaving = false;
  private readonly hurry = new AbortController();
  private readonly reported = new Set<string>();

  private constructor(private readonly outputs: Output[]) {}

  /** Checks the paths before the search begins. */
  static async prepare(paths: string[], settings: Settings, writers = WRITERS): Promise<OutputFiles> {
    const outputs = paths.map(async (path) => {
      const write = writers[extname(path).toLowerCase()];
      if (!write)
        throw usageError(
          `--out picks the format by extension, so ${JSON.stringify(path)} must end in ${Object.keys(writers).join(', ')}.`,
        );
      await checkWritable(path, '--out');
      return {
        path,
        contentOf: (result: Result) => write(result, { ...settings, fileName: basename(path) }),
        file: await replaceableFile(path),
      };
    });
    return new OutputFiles(await Promise.all(outputs));
  }

  /** Checks, once the domain is read, that each format can hold a plan for it. */
  async check(domain: Domain, crs: string | undefined): Promise<void> {
    for (const format of this.outputs.flatMap(({ path }) => planFormatOf(path) ?? []))
      await checkPlanFormat(format, domain, crs);
  }

  /** Notes an improvement. `latest` is called only when a save is due, so quick successions cost nothing. */
  improve(latest: () => Result | Promise<Result | null>): void {
    if (!this.outputs.some(({ file }) => file)) return;
    this.waiting = latest;
    if (!this.isSaving) this.saving = this.saveWhileWaiting();
  }

  /** Saves at once what is still waiting. */
  async flush(): Promise<void> {
    this.hurry.abort();
    await this.saving;
  }

  /** Writes the final result to every file that will take it, and returns what went wrong with the others. */
  async finish(result: Result): Promise<string[]> {
    this.waiting = null;
    await this.flush();
    return save(this.outputs, result);
  }

  private async saveWhileWaiting(): Promise<void> {
    this.isSaving = true;
    const replaceable = this.outputs.filter(({ file }) => file);
    while (this.waiting) {
      const [latest, startedAt] = [this.waiting, performance.now()];
      this.waiting = null;
      const result = await Promise.resolve()
        .then(latest)
        .catch(() => null);
      const faults = result ? await save(replaceable, result) : [];
      for (const fault of faults.filter((known) => !this.reported.has(known))) {
        this.reported.add(fault);
        console.error(`Warning: ${printable(fault)} The search goes on, and will try again.`);
      }
      const failed = !result || faults.length > 0;
      if (failed && !this.hurry.signal.aborted) this.waiting ??= latest;
      const pause = Math.max(failed ? RETRY_PAUSE : LEAST_PAUSE, PAUSE_FACTOR * (performance.now() - startedAt));
      await setTimeout(pause, null, { signal: this.hurry.signal }).catch(() => {});
    }
    this.isSaving = false;
  }
}

async function save(outputs: Output[], result: Result): Promise<string[]> {
  const faults: string[] = [];
  for (const { path, file, contentOf } of outputs) {
    try {
      const content = await contentOf(result);
      await (file ? replaceFile(file, content) : writeFile(path, content));
    } catch (error) {
      faults.push(`--out: cannot write ${JSON.stringify(path)}, as ${reasonOf(error)}.`);
    }
  }
  return faults;
}
