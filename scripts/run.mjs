import { spawn } from 'node:child_process';

/** Runs a program to its end. Its output goes to standard error, which keeps that of `npm pack --json` clean. */
export function run(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    spawn(command, args, { stdio: ['ignore', 2, 2], ...options })
      .on('error', reject)
      .on('exit', (code) => (code === 0 ? resolve() : reject(new Error(`${[command, ...args].join(' ')} failed.`))));
  });
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}
