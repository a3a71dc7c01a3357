#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../problem/input-error.js';
import { printable } from './printable.js';

/** In the order of the help. Each loads its heavy code only when it runs. */
const COMMANDS = [
  'solve',
  'curve',
  'verify',
  'serve',
  'worker',
  'sweep',
  'runs',
  'compare',
  'records',
  'export',
  'import',
  'token',
  'reproduce',
  'solvability',
  'model',
];

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const program = new Command('kcover')
  .description(
    'Covers a domain k times with circles at the least total area, and proves how far from optimal that can be.',
  )
  .version(version)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

// A reader such as `head` may close the pipe early, and a terminal may close. Progress that nobody sees stops nothing.
process.stdout.on('error', (error: NodeJS.ErrnoException) => (error.code === 'EPIPE' ? process.exit() : fail(error)));
process.stderr.on('error', () => {});

try {
  const named = COMMANDS.filter((name) => name === process.argv[2]);
  for (const name of named.length > 0 ? named : COMMANDS) (await import(`./commands/${name}.js`)).register(program);
  await program.parseAsync();
} catch (error) {
  fail(error);
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  console.error(process.env.KCOVER_DEBUG ? error : `kcover: ${printable(message)}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
