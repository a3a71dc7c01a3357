import { LIMITS } from '../../problem/limits.js';
import type { Coordinates } from '../../problem/input.js';
import { counted, figure, quote } from '../../problem/wording.js';
import { SYNCHRONOUS } from '../on-demand.js';
import { withSystem } from './bring-together.js';
import { chosenFeatures } from './choice.js';
import { type Choice, type FeatureFile, firstPosition, type TableContext } from './features.js';
import { FormatError } from './format-error.js';
import { readCsv } from './read-csv.js';
import { isObject, readGeoJson } from './read-geojson.js';
import { isOsmosisPoly, readOsmosisPoly } from './read-poly.js';
import { isWkt, readWkt } from './read-wkt.js';
import { isWebMercator, kindOfSystem } from './systems.js';

/** A file's text, and its value if it is JSON. */
export interface Content {
  text: string;
  json?: unknown;
  /** In place of a text: the layer of a GIS file. */
  layer?: FeatureFile;
  choice?: Choice;
}

/** Begins each value of a GeoJSON text sequence (RFC 8142). */
const RECORD_SEPARATOR = '\x1e';
const FAR_TOO_MANY = 3 * LIMITS.vertices;

const AS_BYTES = `It must be given as the bytes of a file, ${SYNCHRONOUS}`;
const EXPORT = 'Save it as GeoJSON or GeoPackage.';
const OTHER_FORMATS: [RegExp, string][] = [
  [/^PK\p{Cc}\p{Cc}/u, `a ZIP file, such as an Excel workbook or a zipped shapefile, or KMZ. ${AS_BYTES}`],
  [/^SQLite format/, `a GeoPackage. ${AS_BYTES}`],
  [/^<[?a-z!]/i, `XML that is neither KML nor GPX, such as OSM or GML, or a web page. ${EXPORT}`],
  [/^fgb\p{Cc}fgb/u, `FlatGeobuf. ${EXPORT}`],
  [/^0\s+SECTION\s/, `a DXF drawing. ${EXPORT}`],
  [/^Version \d+\s+Charset /i, `a MapInfo file. ${EXPORT}`],
  [/^\p{Cc}‹\p{Cc}/u, 'packed with gzip. Unpack it.'],
  [/^[^\n]{0,16}\0/, "a binary file, or text in a wrong encoding. Of a Shapefile, give the .shp file's bytes."],
];

export function textContent(given: string): Content {
  // Line numbers stay as they are when a byte-order mark or a Markdown code fence goes.
  const text = given.replace(/^\uFEFF/, '').replace(/^```\w*[ \t]*$/gm, '');
  const head = text.trimStart().slice(0, 200);
  if (head === '') throw new FormatError('is empty. It must hold GeoJSON, WKT or CSV.');
  const other = OTHER_FORMATS.find(([start]) => start.test(head));
  if (other) throw new FormatError(`is ${other[1]}`);
  if (!/^(\/\/.*[\r\n]\s*)*(\p{Cc}?\s*\{|\[\s*[[{\]])/u.test(head)) return { text: withoutRules(text) };
  const json = parseJson(text);
  const dialect =
    isObject(json) && (json.elements ? 'Overpass JSON' : (json.spatialReference ?? json.rings) && 'Esri JSON');
  if (dialect) throw new FormatError(`is ${dialect}, not GeoJSON. Export it as GeoJSON.`);
  return { text, json };
}

/** Blanks the lines that psql, MySQL and Markdown draw in a table, and psql's count of its rows. */
function withoutRules(text: string): string {
  const plain = text.replace(/^[-+|=: \t\u2500-\u257f]{3,}$/gm, (line) => (/---|──/.test(line) ? '' : line));
  return plain === text ? text : plain.replaceAll('│', '|').replace(/^\(\d+ \p{L}+\)[ \t]*$/mu, '');
}

/** Tells the formats apart by content. A system that the file names overrules what else it implies. */
export function readFeatures({ text, json, layer, choice = {} }: Content, context: TableContext): FeatureFile {
  const whole = layer ?? (json === undefined ? undefined : readGeoJson(json));
  const file = whole ? chosenFeatures(whole, choice) : readText(text, { ...context, choice });
  const { features } = file;
  if (layer && context.latFirst) context.warn('kept longitude first, as its format always has it.');
  // A GIS often gives flat points a height of 0.
  if (layer && !context.unnamed.includes('z'))
    for (const feature of features) feature.points = feature.points.map((point) => point.slice(0, 2));
  if (context.latFirst && file.declared?.evidence.endsWith('GeoJSON')) {
    context.warn('kept longitude first, as GeoJSON always has it.');
  }
  const empty = features.filter((feature) => feature.values.length > 0 && !firstPosition(feature));
  if (empty.length > 0)
    context.warn(`skipped ${counted(empty.length, 'feature')} with no geometry, first ${empty[0].where}.`);
  return withSystem(file, choice);
}

function readText(text: string, context: TableContext): FeatureFile {
  // A database writes the column's name above a lone geometry.
  const body = text.replace(/^[ \t]*"?[a-z_?][\w?]*"?[ \t]*(?=[\r\n])/i, (line) =>
    /^\s*"?[a-z]*(polygon|collection|surface)/i.test(line) ? line : '',
  );
  const holdsWkt = isWkt(body.trimStart().replace(/^["']/, '')) && !body.includes('|');
  for (const mark of holdsWkt ? ',' : '\r\n') checkSize(text, mark);
  if (!holdsWkt && !isOsmosisPoly(text)) return readCsv(text, context);
  return chosenFeatures(holdsWkt ? readWkt(body, context.latFirst) : readOsmosisPoly(text), context.choice ?? {});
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

/** Whether a file can be read in these coordinates, by the system that it names. */
export function checkSystem({ system }: FeatureFile, coordinates: Coordinates, { warn }: TableContext): void {
  if (system === undefined) return;
  const kind = kindOfSystem(system);
  if (coordinates === 'LON_LAT' && (kind === 'projected' || kind === 'neither')) {
    const flat = ", or give the domain with --planar (coordinates: PLANAR) and lengths in that system's unit";
    throw new FormatError(
      `is in the system ${quote(system)}, not in degrees of longitude and latitude from Greenwich, ${SYNCHRONOUS} ` +
        `Export it as WGS 84 (EPSG:4326)${kind === 'projected' ? flat : ''}.`,
    );
  }
  if (coordinates === 'LON_LAT' && kind === 'geographic') {
    warn(`took the system ${quote(system)} for WGS 84, which may differ by metres, or on an old datum by hundreds.`);
  }
  if (isWebMercator(system)) warn('is in Web Mercator, whose lengths are true at the equator alone. Prefer WGS 84.');
}

/** One JSON value, or one on each line or in each record. */
function parseJson(text: string): unknown {
  checkSize(text, '[');
  const uncommented = text.replace(/^[ \t]*\/\/.*/gm, '');
  try {
    return JSON.parse(uncommented);
  } catch (error) {
    try {
      return uncommented
        .split(text.includes(RECORD_SEPARATOR) ? RECORD_SEPARATOR : /[\r\n]/)
        .flatMap((record) => (record.trim() ? [JSON.parse(record)] : []));
    } catch {
      const reason = (error as Error).message.replace(/\s+/g, ' ').replace(/\p{Cc}/gu, '');
      const position = /position (\d+)/.exec(reason)?.[1];
      const where = position ? ` in line ${uncommented.slice(0, Number(position)).split('\n').length}` : '';
      throw new FormatError(`is not valid JSON${where} (${reason}). Correct it, or export the file again.`);
    }
  }
}
