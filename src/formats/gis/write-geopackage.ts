import type { Database, SqlValue } from 'sql.js';
import type { Point } from '../../geometry/shape.js';
import type { Cell } from '../csv-text.js';
import { FormatError } from '../read/format-error.js';
import { epsgCode, WGS_84 } from '../read/systems.js';
import { systemNamed } from '../systems/catalog.js';
import { layersOfPlan, type Plan, type PlanLayer, type Shapes } from './plan-layers.js';
import { identifier, sqlite } from './sqlite.js';

/** The tables that GeoPackage 1.2 requires, and its two rows for coordinates in no system. */
const CATALOG = `
  PRAGMA application_id = 0x47504B47;
  PRAGMA user_version = 10200;
  CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
    organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
  CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
    PRIMARY KEY (table_name, column_name));
  INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);`;
const [NO_SYSTEM, OWN_SYSTEM] = [-1, 100_000];
/** Codes from here on are Esri's. */
const FIRST_ESRI_CODE = 32_768;
const MEASURES = ['radius', 'radius_m', 'price', 'measure', 'weight'];
const WKB = { Point: 1, LineString: 2, Polygon: 3, MultiLineString: 5, MultiPolygon: 6 };

/** In the system of the domain's file. */
export function writeGeoPackage(plan: Plan): Uint8Array {
  const database = new (sqlite().Database)();
  try {
    const system = plan.source?.crs ?? (plan.domain.space === 'globe' ? WGS_84 : undefined);
    database.run(`${CATALOG} BEGIN`);
    addSystem(database, WGS_84);
    const id = system ? addSystem(database, system) : NO_SYSTEM;
    for (const layer of layersOfPlan(plan, system)) addLayer(database, layer, id);
    database.run('COMMIT');
    return database.export();
  } finally {
    database.close();
  }
}

function addSystem(database: Database, given: string): number {
  const { name, wkt, code } = describe(given);
  const [id, authority] = code ? [code, code < FIRST_ESRI_CODE ? 'EPSG' : 'ESRI'] : [OWN_SYSTEM, 'NONE'];
  const definition = code ? wkt.replace(/\]$/, `,AUTHORITY["${authority}","${code}"]]`) : wkt;
  const row = [name, id, authority, id, definition];
  database.run('INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)', row);
  return id;
}

/** A flat domain may be in a system that the table lacks, and that a GIS knows. */
function describe(system: string): { name: string; wkt: string; code?: number } {
  try {
    return systemNamed(system);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return system.includes('[')
      ? { name: 'unnamed', wkt: system }
      : { name: system, wkt: 'undefined', code: epsgCode(system) };
  }
}

function addLayer(database: Database, { name, type, headings, rows }: PlanLayer, system: number): void {
  const types = headings.map((heading, i) =>
    typeOf(
      rows.flatMap(({ values }) => values[i] ?? []),
      MEASURES.includes(heading),
    ),
  );
  const columns = headings.map((heading, i) => `, ${identifier(heading)} ${types[i]}`).join('');
  database.run(
    `CREATE TABLE ${name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type.toUpperCase()}${columns})`,
  );
  const insert = database.prepare(`INSERT INTO ${name} VALUES (NULL, ?${', ?'.repeat(headings.length)})`);
  const extent = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { geometry, values } of rows) {
    const cells = values.map((value, i) =>
      value == null ? null : types[i] === 'TEXT' ? String(value) : Number(value),
    );
    insert.run([blobOf(geometry, system, extent), ...cells] satisfies SqlValue[]);
  }
  insert.free();
  database.run(
    `INSERT INTO gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id)
     VALUES (?, 'features', ?, ?, ?, ?, ?, ?)`,
    [name, name, ...extent.map((edge) => (rows.length > 0 ? edge : null)), system],
  );
  database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)", [name, type.toUpperCase(), system]);
}

function typeOf(values: Cell[], isMeasure: boolean): string {
  if (values.length === 0) return isMeasure ? 'REAL' : 'TEXT';
  if (values.every((value) => typeof value === 'boolean')) return 'BOOLEAN';
  if (!values.every((value) => typeof value === 'number')) return 'TEXT';
  return !isMeasure && values.every(Number.isSafeInteger) ? 'INTEGER' : 'REAL';
}

/** A header with no envelope, and little-endian well-known binary. `extent` grows to hold it. */
function blobOf({ type, coordinates }: Shapes, system: number, extent: number[]): Uint8Array {
  const paths = type === 'Point' ? [[coordinates]] : type === 'MultiPolygon' ? coordinates.flat() : coordinates;
  const view = new DataView(new ArrayBuffer(paths.reduce((size, path) => size + 13 + 16 * path.length, 17)));
  let end = 0;
  const whole = (value: number): void => view.setInt32((end += 4) - 4, value, true);
  const begin = (code: number): void => (view.setUint8(end++, 1), whole(code));
  const position = (point: Point): void =>
    point.forEach((value, axis) => {
      view.setFloat64((end += 8) - 8, value, true);
      extent[axis] = Math.min(extent[axis], value);
      extent[axis + 2] = Math.max(extent[axis + 2], value);
    });
  const list = <T>(items: T[], write: (item: T) => void): void => (whole(items.length), items.forEach(write));
  // "GP", version 1, and the flag for little-endian.
  whole(0x01005047);
  whole(system);
  begin(WKB[type]);
  if (type === 'Point') position(coordinates);
  else if (type === 'MultiLineString') list(coordinates, (line) => (begin(WKB.LineString), list(line, position)));
  else list(coordinates, (rings) => (begin(WKB.Polygon), list(rings, (ring) => list(ring, position))));
  return new Uint8Array(view.buffer, 0, end);
}
