// Fails, printing the SQL that is missing, when prisma/migrations does not build what prisma/schema.prisma describes.
// It needs no network and no server: Prisma's schema engine runs as WebAssembly against PGlite in memory.
// usage: node scripts/check-migrations.mjs [folder with schema.prisma and migrations/]
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import { PrismaPGlite } from 'pglite-prisma-adapter';

const folder = resolve(process.argv[2] ?? join(import.meta.dirname, '../prisma'));

async function migratedDatabase() {
  const database = await PGlite.create();
  const entries = readdirSync(join(folder, 'migrations'), { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  for (const name of names.sort()) {
    await database.exec(readFileSync(join(folder, 'migrations', name, 'migration.sql'), 'utf8'));
  }
  return database;
}

/** The package's own entry point imports the .wasm file as a module, which Node 20 cannot. */
async function loadEngine() {
  const path = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
  const code = readFileSync(path.replace(/\.js$/, '.wasm'));
  const { instance } = await globalThis.WebAssembly.instantiate(code, { './schema_engine_bg.js': bindings });
  bindings.__wbg_set_wasm(instance.exports);
  instance.exports.__wbindgen_start();
  return bindings.SchemaEngine;
}

const schema = readFileSync(join(folder, 'schema.prisma'), 'utf8');
const files = [{ path: 'schema.prisma', content: schema }];
const database = await migratedDatabase();
const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(database));
const engine = await (await loadEngine()).new({ datamodels: [['schema.prisma', schema]] }, () => {}, adapter);
const { exitCode, stdout } = await engine.diff({
  from: { tag: 'schemaDatasource', files, configDir: folder },
  to: { tag: 'schemaDatamodel', files },
  script: true,
  exitCode: true,
  filters: { externalTables: [], externalEnums: [] },
});
await database.close();

if (exitCode === 0) {
  console.error('The migrations match schema.prisma.');
} else {
  console.error('The migrations do not match schema.prisma. Add this as prisma/migrations/NNNN_name/migration.sql:\n');
  process.stdout.write(stdout);
}
process.exitCode = exitCode === 0 ? 0 : 1;
