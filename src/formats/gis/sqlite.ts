import type { SqlJsStatic } from 'sql.js';
import { onDemand } from '../on-demand.js';

/** This build holds its WebAssembly, so it loads alike in Node and in browsers. */
const library = onDemand(async (): Promise<SqlJsStatic> => {
  const { default: start } = await import('sql.js/dist/sql-wasm-inline.js');
  return start();
});

export function sqlite(): SqlJsStatic {
  return library('a GeoPackage');
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}
