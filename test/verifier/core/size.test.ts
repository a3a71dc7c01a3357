import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

const root = join(import.meta.dirname, '../../..');
const core = join(root, 'src/verifier/core');
const files = readdirSync(core, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));

it('keeps the trusted core short enough to read', () => {
  const lines = files.reduce((sum, name) => sum + readFileSync(join(core, name), 'utf8').split('\n').length - 1, 0);
  expect(lines).toBeLessThanOrEqual(2500);
});

it('lists every file of the core in the manual', () => {
  const manual = readFileSync(join(root, 'docs/verifier.md'), 'utf8');
  expect(files.filter((name) => !manual.includes(`\`${name.replaceAll('\\', '/')}\``))).toEqual([]);
});
