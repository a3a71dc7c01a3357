import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from '../support/built.js';
import { printTable, verdict } from '../support/table.js';

// npm run bench -- files [ROW…]
// A million vertices, read, converted to WGS 84 and checked, beside ogr2ogr converting them to GeoJSON. Needs gdal-bin.

const VERTICES = 999_000;
const TARGET_SECONDS = 5;
const ROWS = [
  { row: 'degrees', file: 'degrees.shp', system: 4326, parts: 1 },
  { row: 'utm', file: 'utm.shp', system: 25830, parts: 1 },
  { row: 'shifted', file: 'shifted.shp', system: 27700, parts: 1 },
  { row: 'parcels', file: 'parcels.shp.zip', system: 25830, parts: 10_000 },
  { row: 'geopackage', file: 'utm.gpkg', system: 25830, parts: 1 },
];

/** A process of its own, so that loading the libraries counts. */
const READER = `
  import { readFileSync } from 'node:fs';
  import { readFiles } from ${JSON.stringify(pathToFileURL(join(DIST, 'index.js')).href)};
  const path = process.argv[1];
  const file = { bytes: readFileSync(path) };
  for (const name of ['shx', 'dbf', 'prj'])
    if (path.endsWith('.shp')) file[name] = readFileSync(path.replace(/shp$/, name));
  const { measure } = await readFiles({ domain: { file } });
  console.log(JSON.stringify({ measure, processor: process.cpuUsage().user / 1e6, kibibytes: process.resourceUsage().maxRSS }));`;

export default function (args: string[]): void {
  if (spawnSync('ogr2ogr', ['--version']).error) return console.log('Skipped, as ogr2ogr is not installed.');
  const named = ROWS.filter(({ row }) => args.includes(row));
  const chosen = named.length > 0 ? named : args.includes('--quick') ? ROWS.slice(1, 3) : ROWS;
  const cwd = mkdtempSync(join(tmpdir(), 'kcover-bench-'));
  const timed = (program: string, words: string[]): [string, number] => {
    const startedAt = performance.now();
    return [execFileSync(program, words, { cwd, encoding: 'utf8' }), (performance.now() - startedAt) / 1000];
  };
  try {
    const rows = chosen.map(({ row, file, system, parts }) => {
      writeFileSync(join(cwd, 'coast.csv'), coasts(parts));
      timed('ogr2ogr', [
        '-s_srs',
        'EPSG:4326',
        '-t_srs',
        `EPSG:${system}`,
        '-select',
        'id',
        '-oo',
        'MAX_LINE_SIZE=-1',
        file,
        'coast.csv',
      ]);
      const [report, seconds] = timed(process.execPath, ['--input-type=module', '-e', READER, file]);
      const [, baseline] = timed('ogr2ogr', ['-t_srs', 'EPSG:4326', `${row}.geojson`, file]);
      const { measure, processor, kibibytes } = JSON.parse(report);
      const figures = [measure / 1e6, seconds, processor, baseline].map((value) => value.toFixed(2));
      return [
        file,
        `EPSG:${system}`,
        parts,
        ...figures,
        Math.round(kibibytes / 1024),
        verdict(seconds < TARGET_SECONDS),
      ];
    });
    printTable(
      ['File', 'System', 'Parts', 'km²', 'Seconds', 'Processor seconds', 'ogr2ogr', 'MiB', `Under ${TARGET_SECONDS} s`],
      rows,
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Wavy islands on a square lattice in England, as WKT. */
function coasts(parts: number): string {
  const [side, corners] = [Math.sqrt(parts), Math.floor(VERTICES / parts)];
  const rows = Array.from({ length: parts }, (_, part) => {
    const ring = Array.from({ length: corners + 1 }, (_, i) => {
      const angle = (2 * Math.PI * (i % corners)) / corners;
      const reach = 0.4 + 0.05 * Math.sin(7 * angle) + 0.002 * Math.sin(2001 * angle);
      const [x, y] = [(part % side) + reach * Math.cos(angle), Math.floor(part / side) + reach * Math.sin(angle)];
      return `${-2 + x / side} ${52 + y / side}`;
    });
    return `${part},"POLYGON((${ring}))"\n`;
  });
  return `id,WKT\n${rows.join('')}`;
}
