// Generates the Prisma client into src/archive/generated, with no network.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';

const prismaFolder = dirname(createRequire(import.meta.url).resolve('prisma/package.json'));

const { status } = spawnSync(process.execPath, [join(prismaFolder, 'build/index.js'), 'generate', '--no-hints'], {
  cwd: resolve(import.meta.dirname, '..'),
  // Standard output stays free for the command that asked for the build.
  stdio: ['ignore', process.stderr, process.stderr],
  env: {
    ...process.env,
    // Generating needs no schema engine, but Prisma downloads one unless this names a file that exists.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  },
});
process.exitCode = status ?? 1;
