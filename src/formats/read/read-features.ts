import type { Field } from '../../problem/field.js';
import { LIMITS } from '../../problem/limits.js';
import { figure, quote } from '../../problem/wording.js';
import type { FeatureFile } from './features.js';
import { FormatError } from './format-error.js';
import { readCsv, type TableContext } from './read-csv.js';
import { readGeoJson } from './read-geojson.js';
import { isWkt, readWkt } from './read-wkt.js';
import { isWebMercator, kindOfSystem } from './systems.js';

/** A file's text, and its value if it is JSON. */
export interface Content {
  text: string;
  json?: unknown;
}

const FAR_TOO_MANY = 3 * LIMITS.vertices;

const OTHER_FORMATS: [RegExp, string][] = [
  [/^PK\p{Cc}\p{Cc}/u, 'a ZIP file, such as an Excel workbook or a zipped shapefile'],
  [/^SQLite format/, 'a GeoPackage'],
  [/^\s*<[?a-z!]/i, 'XML, such as KML or GPX, or a web page'],
  [/^[^\n]{0,16}\0/, 'a binary file, such as a shapefile, or text in a wrong encoding'],
];

export function readContent(field: Field): Content {
  // Line numbers stay as they are when a byte-order mark or a Markdown code fence goes.
  const text = field
    .text(LIMITS.textLength)
    .replace(/^\uFEFF/, '')
    .replace(/^```\w*[ \t]*$/gm, '');
  const head = text.trimStart().slice(0, 200);
  if (head === '') throw new FormatError('is empty. It must hold GeoJSON, WKT or CSV.');
  const other = OTHER_FORMATS.find(([start]) => start.test(head));
  if (other) throw new FormatError(`is ${other[1]}. Save it as GeoJSON, WKT or CSV.`);
  return /^(\/\/.*[\r\n]\s*)*(\{|\[\s*[[{\]])/.test(head) ? { text, json: parseJson(text) } : { text };
}

/** Tells the formats apart by content. The result's `coordinates` heeds what the context says of them. */
export function readFeatures({ text, json }: Content, context: TableContext): FeatureFile {
  const file = json === undefined ? readWktOrCsv(text, context) : readGeoJson(json);
  const coordinates = context.coordinates ?? file.coordinates;
  if (file.system !== undefined) checkSystem(file.system, coordinates === 'LON_LAT', context);
  return { ...file, coordinates };
}

function readWktOrCsv(text: string, context: TableContext): FeatureFile {
  // A database writes the column's name above a lone geometry.
  const body = text.replace(/^"?\w+"?[ \t]*(?=[\r\n])/, (line) =>
    /^"?[a-z]*(polygon|collection)/i.test(line) ? line : '',
  );
  const start = body.trimStart();
  const holdsWkt = isWkt(start.replace(/^["']/, ''));
  for (const mark of holdsWkt ? ',' : '\r\n') checkSize(text, mark);
  return holdsWkt ? readWkt(body) : readCsv(text, context);
}

/** Refuses a file that is far over the limits before it fills the memory. Each of its positions has one `mark`. */
function checkSize(text: string, mark: string): void {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (++count <= FAR_TOO_MANY) continue;
    throw new FormatError(
      `has over ${figure(FAR_TOO_MANY)} positions or rows, and the limit is ${figure(LIMITS.vertices)}. ` +
        'Simplify it in a GIS, or split it.',
    );
  }
}

function checkSystem(system: string, onGlobe: boolean, { warn }: TableContext): void {
  const kind = kindOfSystem(system);
  if (onGlobe && kind === 'projected') {
    throw new FormatError(
      `is in the system ${quote(system)}, not in longitude and latitude. Export it as WGS 84 (EPSG:4326), or give ` +
        "the domain with --planar (coordinates: PLANAR) and lengths in that system's unit.",
    );
  }
  if (onGlobe && kind === 'geographic')
    warn(`took the system ${quote(system)} for WGS 84, which may differ by metres.`);
  if (isWebMercator(system)) warn('is in Web Mercator, whose lengths are true at the equator alone. Prefer WGS 84.');
}

/** One JSON value, or one on each line. */
function parseJson(text: string): unknown {
  checkSize(text, '[');
  const uncommented = text.replace(/^[ \t]*\/\/.*/gm, '');
  try {
    return JSON.parse(uncommented);
  } catch (error) {
    try {
      return uncommented.split(/[\r\n]/).flatMap((line) => (line.trim() ? [JSON.parse(line)] : []));
    } catch {
      const reason = (error as Error).message.replace(/\s+/g, ' ').replace(/\p{Cc}/gu, '');
      const position = /position (\d+)/.exec(reason)?.[1];
      const where = position ? ` in line ${uncommented.slice(0, Number(position)).split('\n').length}` : '';
      throw new FormatError(`is not valid JSON${where} (${reason}). Correct it, or export the file again.`);
    }
  }
}
