import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { lockDirectory } from '../../../../src/archive/database/embedded/directory-lock.js';
import { newFolder } from '../../../support/databases.js';

it('refuses a second owner while the first lives, and not once it was killed', async () => {
  const folder = newFolder();
  const module = new URL('../../../../src/archive/database/embedded/directory-lock.ts', import.meta.url);
  const script = `await (await import('${module}')).lockDirectory(process.argv[1]); console.log(); process.stdin.resume();`;
  const owner = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script, folder]);
  onTestFinished(() => void owner.kill('SIGKILL'));
  await once(owner.stdout, 'data');
  await expect(lockDirectory(folder)).rejects.toThrow(/in use/);

  owner.kill('SIGKILL');
  await once(owner, 'exit');
  await (
    await lockDirectory(folder)
  )();
  expect(readdirSync(folder)).toEqual([]);
});

it('gives a directory to at most one of many that ask at once, however long its path', async () => {
  const folder = join(newFolder(), 'long'.repeat(40));
  mkdirSync(folder);
  const outcomes = await Promise.allSettled(Array.from({ length: 6 }, () => lockDirectory(folder)));
  const releases = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  expect(releases.length).toBeLessThanOrEqual(1);
  const release = releases[0] ?? (await lockDirectory(folder));
  await expect(lockDirectory(folder)).rejects.toThrow(/in use/);
  await release();
});
