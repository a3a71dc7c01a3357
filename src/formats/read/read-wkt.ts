import { quote } from '../../problem/wording.js';
import { PLAIN_NUMBER } from '../length.js';
import { emptyFeature, type Feature, type FeatureFile } from './features.js';
import { FormatError } from './format-error.js';
import { addGeometry, DEEPEST_NESTING } from './read-geojson.js';
import { kindOfSystem } from './systems.js';

const TYPE = /^((?:multi)?(?:point|linestring|polygon)|geometrycollection)(?:zm|z|m)?$/i;
const START = /^(srid=\d+;\s*)?([a-z]*(point|string|polygon|collection|surface|curve))\s*(zm|z|m)?\s*(\(|empty)/i;

export function isWkt(text: string): boolean {
  return START.test(text.slice(0, 200));
}

/** Reads one geometry or several, in WKT or PostGIS's extension of it. */
export function readWkt(text: string): FeatureFile {
  const tokens = new Tokens(text, (line) => `line ${line}`);
  const features: Feature[] = [];
  const systems: (string | undefined)[] = [];
  while (tokens.next !== '') {
    const feature = emptyFeature(`geometry ${features.length + 1}`);
    systems.push(readInto(feature, tokens));
    features.push(feature);
    if (!tokens.accept(';')) tokens.accept(',');
  }
  return wktFile(features, systems);
}

/** Adds the geometry of a table's cell, and returns the system that it names. */
export function addWkt(feature: Feature, cell: string): string | undefined {
  const tokens = new Tokens(cell, () => feature.where);
  const system = cell === '' ? undefined : readInto(feature, tokens);
  if (tokens.next !== '') tokens.fail('the end of the geometry');
  return system;
}

export function wktFile(features: Feature[], systems: (string | undefined)[]): FeatureFile {
  const [system, other] = new Set(systems.filter(Boolean));
  if (other) throw new FormatError(`mixes the systems ${system} and ${other}. Convert all geometries to one.`);
  const coordinates = system && kindOfSystem(system) !== 'projected' ? 'LON_LAT' : 'PLANAR';
  return { features, coordinates, system, decimalMark: '.' };
}

function readInto(feature: Feature, tokens: Tokens): string | undefined {
  const srid = /^srid=(\d+)$/i.exec(tokens.next)?.[1];
  if (srid && tokens.take()) tokens.accept(';');
  addGeometry(feature, readGeometry(tokens, 0));
  return srid && `EPSG:${srid}`;
}

/** As a GeoJSON geometry, whose reader then checks the nesting. */
function readGeometry(tokens: Tokens, depth: number): object | null {
  const type = TYPE.exec(tokens.next)?.[1].toUpperCase() ?? tokens.fail('a type such as POLYGON or MULTIPOLYGON');
  tokens.take();
  if (/^(zm|z|m)$/i.test(tokens.next)) tokens.take();
  if (tokens.accept('EMPTY')) return null;
  if (type === 'GEOMETRYCOLLECTION') {
    return { type, geometries: readList(tokens, depth, () => readGeometry(tokens, depth + 1)) };
  }
  const coordinates = readCoordinates(tokens, depth);
  if (type === 'POINT') return { type, coordinates: coordinates.length === 1 ? coordinates[0] : coordinates };
  // Each point of a MULTIPOINT may stand in brackets of its own.
  return { type, coordinates: type === 'MULTIPOINT' ? coordinates.map((point) => point.flat()) : coordinates };
}

function readCoordinates(tokens: Tokens, depth: number): unknown[][] {
  return readList(tokens, depth, () => {
    if (tokens.next === '(') return readCoordinates(tokens, depth + 1);
    const position: number[] = [];
    if (tokens.accept('EMPTY')) return position;
    while (position.length < 4 && PLAIN_NUMBER.test(tokens.next)) position.push(Number(tokens.take()));
    return position.length >= 2 ? position : tokens.fail('a coordinate, with a decimal point and a blank before it,');
  });
}

function readList<T>(tokens: Tokens, depth: number, readItem: () => T): T[] {
  if (depth > DEEPEST_NESTING) tokens.fail('a coordinate');
  if (!tokens.accept('(')) tokens.fail('"("');
  const items = [readItem()];
  while (tokens.accept(',')) items.push(readItem());
  if (!tokens.accept(')')) tokens.fail('"," or ")"');
  return items;
}

class Tokens {
  /** Empty at the end of the text. */
  next = '';
  private readonly pattern = /[\s"']*([(),;]|[^\s"'(),;]*)/y;

  constructor(
    private readonly text: string,
    private readonly describeLine: (line: number) => string,
  ) {
    this.take();
  }

  take(): string {
    const taken = this.next;
    this.next = (this.pattern.exec(this.text) as RegExpExecArray)[1];
    return taken;
  }

  accept(token: string): boolean {
    const found = this.next.length === token.length && this.next.toUpperCase() === token;
    if (found) this.take();
    return found;
  }

  fail(wanted: string): never {
    const lines = this.text.slice(0, this.pattern.lastIndex - this.next.length).split(/\r\n|\n|\r/);
    const where = `${this.describeLine(lines.length)}, character ${lines[lines.length - 1].length + 1}`;
    if (this.next === '')
      throw new FormatError(`ends at ${where}, where WKT needs ${wanted} next. It may be cut short.`);
    throw new FormatError(`has ${quote(this.next)} at ${where}, where WKT needs ${wanted} instead.`);
  }
}
