import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';

/** The command as users get it. `npm test` builds it first. */
export const COMMAND = resolve(import.meta.dirname, '../../dist/cli/main.js');

interface Settings {
  cwd?: string;
  env?: Record<string, string>;
  input?: string;
}

/** Starts kcover, with none of the user's own settings. */
export function startCli(args: string[], { cwd, env, input }: Settings = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(KCOVER_|PG|DATABASE_URL$)/.test(name));
  const child = spawn(process.execPath, [COMMAND, ...args], { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  child.stdin.end(input);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const exited = new Promise<number | null>((done) => child.on('close', done));
  const ended = Promise.all([exited, text(child.stdout)]).then(([status, stdout]) => ({ status, stdout, stderr }));
  return { child, ended, stderrSoFar: () => stderr };
}

export function runCli(args: string | string[], settings?: Settings) {
  return startCli(typeof args === 'string' ? args.split(' ') : args, settings).ended;
}

/** A folder that is removed after the test file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'kcover-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
