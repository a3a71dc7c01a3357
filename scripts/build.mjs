import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './run.mjs';

const STAMP = '.cache/build-fingerprint';
const SOURCES = [
  'src',
  'scripts',
  'prisma',
  'examples/solve.graphql',
  'schema.graphql',
  'package-lock.json',
  'tsconfig.json',
];
const COMMAND = 'dist/cli/main.js';
const PRODUCTS = [COMMAND, 'dist/web/notices.txt', 'src/archive/generated', 'src/web/generated'];

const node = (...args) => run(process.execPath, args);

function fingerprint() {
  const hash = createHash('sha256');
  const visit = (path) => {
    if (statSync(path).isFile()) return void hash.update(path).update(readFileSync(path));
    for (const name of readdirSync(path).sort()) if (name !== 'generated') visit(join(path, name));
  };
  SOURCES.forEach(visit);
  return hash.digest('hex');
}

async function buildServer() {
  await node('scripts/generate-client.mjs');
  // Types are checked by `npm run typecheck`; leaving that out halves the wait for a first start.
  await node('node_modules/typescript/bin/tsc', '--noCheck', '--incremental', 'false', '--tsBuildInfoFile', 'null');
  chmodSync(COMMAND, 0o755);
}

async function buildDashboard() {
  await node('scripts/generate-web-types.mjs');
  await node('scripts/build-dashboard.mjs');
}

export function isBuilt(current = fingerprint()) {
  return [STAMP, ...PRODUCTS].every(existsSync) && readFileSync(STAMP, 'utf8') === current;
}

/** Builds the command, the library and the dashboard into dist/, unless they are up to date. */
export async function build() {
  const current = fingerprint();
  if (isBuilt(current)) return;
  console.error('Building kcover…');
  for (const stale of [STAMP, 'dist']) rmSync(stale, { recursive: true, force: true });
  await Promise.all([buildServer(), buildDashboard()]);
  mkdirSync('.cache', { recursive: true });
  writeFileSync(STAMP, current);
}
