import type { Database, SqlValue } from 'sql.js';
import { quote } from '../../problem/wording.js';
import { columnsOf } from '../read/columns.js';
import { emptyFeature, type Feature, type FeatureFile } from '../read/features.js';
import { FormatError } from '../read/format-error.js';
import { addGeometry } from '../read/read-geojson.js';
import { readWkb } from '../read/read-wkb.js';
import { checkCells, damaged, type Holding, holdingsOf, type Layer, positionCounter } from './layer.js';
import { identifier, sqlite } from './sqlite.js';

const CATALOGS = ['gpkg_geometry_columns', 'gpkg_spatial_ref_sys'];
const HOLDINGS: [RegExp, Holding][] = [
  [/POINT/i, 'points'],
  [/POLYGON|SURFACE/i, 'polygons'],
  [/STRING|CURVE/i, 'lines'],
];
/** The bytes of a geometry's envelope, by the code in its header. */
const ENVELOPES = [0, 32, 48, 48, 64];

function fail(flaw: string): never {
  throw damaged('a GeoPackage', flaw);
}

/** The layers can be read only within `use`. */
export function withGeoPackage<T>(bytes: Uint8Array, use: (layers: Layer[]) => T): T {
  const { Database } = sqlite();
  if (bytes.length % 512 !== 0) fail('it ends within a page');
  const copy = new Uint8Array(bytes);
  // A file that QGIS has edited asks for a write-ahead log, which a database in memory cannot have.
  copy.fill(1, 18, 20);
  const database = new Database(copy);
  try {
    return use(layersOf(database));
  } finally {
    database.close();
  }
}

function layersOf(database: Database): Layer[] {
  // A view is a program, and may never end.
  const plain = "SELECT lower(name) FROM sqlite_master WHERE sql LIKE 'CREATE TABLE%'";
  const tables = new Set([...rowsOf(database, plain)].map(([name]) => name));
  if (!CATALOGS.every((name) => tables.has(name)))
    throw new FormatError('is an SQLite database, but no GeoPackage with points, lines or polygons.');
  const listing = `SELECT table_name, column_name, geometry_type_name, srs_id, organization, organization_coordsys_id, definition
    FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) ORDER BY 1`;
  return [...rowsOf(database, listing)].map((row): Layer => {
    const [name, column, type, id, authority, code, definition] = row.map(String);
    const isTable = tables.has(name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
    const isUndefined = Number(id) <= 0 || /^undefined/i.test(/"(.*)/.exec(definition)?.[1] ?? '');
    const system = /^(epsg|esri)$/i.test(authority) ? `EPSG:${code}` : isUndefined ? undefined : definition;
    const read = (): FeatureFile => {
      if (!isTable) throw new FormatError(`has no table for the layer ${quote(name)}. If it is a view, export it.`);
      return { ...readTable(database, name, column), system, isPlaced: true, decimalMark: '.' };
    };
    const holds = (): Holding[] => {
      if (isTable && [...rowsOf(database, `SELECT 1 FROM ${identifier(name)} LIMIT 1`)].length === 0) return [];
      const kind = HOLDINGS.find(([pattern]) => pattern.test(type))?.[1];
      return kind ? [kind] : isTable ? holdingsOf(read().features) : [];
    };
    return { name, holds, read };
  });
}

function readTable(database: Database, table: string, column: string): Pick<FeatureFile, 'features' | 'headings'> {
  const names = [...rowsOf(database, `PRAGMA table_info(${identifier(table)})`)].map(([, name]) => String(name));
  const headings = names.filter((name) => name.toLowerCase() !== column.toLowerCase());
  if (headings.length === names.length) fail(`the layer ${quote(table)} lacks its geometry`);
  // An id of 18 digits would lose its last ones as a number.
  const exact = headings
    .map(identifier)
    .map((it) => `, iif(typeof(${it}) = 'integer' AND ${it} NOT BETWEEN -9e15 AND 9e15, CAST(${it} AS TEXT), ${it})`);
  const [columns, count] = [columnsOf(headings), positionCounter()];
  const features: Feature[] = [];
  const query = `SELECT ${identifier(column)}${exact.join('')} FROM ${identifier(table)}`;
  for (const [blob, ...cells] of rowsOf(database, query)) {
    const values = cells.map((cell) => (cell instanceof Uint8Array ? null : cell));
    const feature = emptyFeature(`feature ${features.length + 1}`, values, columns);
    checkCells(features.push(feature) * headings.length);
    // With Z and M, a position takes 32 bytes.
    count(blob instanceof Uint8Array ? Math.max(1, blob.length / 32) : 1);
    if (blob !== null) addBlob(feature, blob);
  }
  return { features, headings };
}

function addBlob(feature: Feature, blob: SqlValue): void {
  const flawed = (flaw: string): never => fail(`the geometry of ${feature.where} ${flaw}`);
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50) return flawed('has no header');
  const envelope = ENVELOPES[(blob[3] >> 1) & 7] ?? flawed('has an unknown envelope');
  addGeometry(feature, readWkb(blob.subarray(8 + envelope), feature.where, flawed).geometry);
}

function* rowsOf(database: Database, query: string): Generator<SqlValue[]> {
  try {
    const statement = database.prepare(query);
    while (statement.step()) yield statement.get();
    statement.free();
  } catch (error) {
    fail((error as Error).message);
  }
}
