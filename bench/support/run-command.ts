import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Result } from '../../src/index.js';
import { DIST } from './built.js';
import { REPORT_PEAK_MEMORY } from './peak-memory.mjs';

/** A whole process: its start, its threads' and the solve. */
export async function runCommand(flags: string): Promise<{ result: Result; seconds: number; mebibytes: number }> {
  const words = [
    '--import',
    REPORT_PEAK_MEMORY,
    join(DIST, 'cli/main.js'),
    'solve',
    '--json',
    '--quiet',
    ...flags.split(' '),
  ];
  const startedAt = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, words, { maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - startedAt) / 1000;
  return {
    result: JSON.parse(stdout),
    seconds,
    mebibytes: Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024),
  };
}
