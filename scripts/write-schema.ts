// Writes schema.graphql from the type-graphql classes. With --check it only fails where the file is stale.
import { readFileSync, writeFileSync } from 'node:fs';
import { schemaText } from '../src/api/schema.js';

const file = new URL('../schema.graphql', import.meta.url);

if (!process.argv.includes('--check')) {
  writeFileSync(file, schemaText());
} else if (readFileSync(file, 'utf8').replaceAll('\r\n', '\n') !== schemaText()) {
  console.error('schema.graphql is stale. Run `npm run schema` and commit it.');
  process.exitCode = 1;
}
