import { quote } from '../../problem/wording.js';
import { PLAIN_NUMBER } from '../length.js';
import { alongArcs } from './arcs.js';
import { composite, COMPOSITES, type Geometry } from './curves.js';
import { emptyFeature, type Feature, type FeatureFile, positionsOf } from './features.js';
import { FormatError } from './format-error.js';
import { addGeometry, DEEPEST_NESTING } from './read-geojson.js';
import { isHexWkb, readHexWkb } from './read-wkb.js';
import { onlySystem, systemOfSrid } from './systems.js';

const TYPE = new RegExp(
  `^((?:multi)?(?:point|linestring|polygon)|circularstring|${Object.keys(COMPOSITES).join('|')})(zm|z|m)?$`,
  'i',
);
const START = /^(srid=-?\d+;\s*)?([a-z]*(point|string|polygon|collection|surface|curve))\s*(zm|z|m)?\s*(\(|empty)/i;

/** Whether text begins like well-known text, or like well-known binary in hexadecimal. */
export function isWkt(text: string): boolean {
  return START.test(text.slice(0, 200)) || isHexWkb(/^[^\s"',;]*/.exec(text.slice(0, 60))![0]);
}

/** Reads one geometry or several, in WKT, hexadecimal WKB or PostGIS's extensions of them. */
export function readWkt(text: string, latFirst: boolean): FeatureFile {
  const tokens = new Tokens(text, (line) => `line ${line}`);
  const features: Feature[] = [];
  const systems: (string | undefined)[] = [];
  while (tokens.next !== '') {
    const feature = emptyFeature(`geometry ${features.length + 1}`);
    systems.push(readInto(feature, tokens, latFirst));
    features.push(feature);
    if (!tokens.accept(';')) tokens.accept(',');
  }
  return { features, headings: [], system: onlySystem(systems), decimalMark: '.' };
}

/** Adds the geometry of a table's cell, and returns the system that it names. */
export function addWkt(feature: Feature, cell: string, latFirst: boolean): string | undefined {
  const tokens = new Tokens(cell, () => feature.where);
  const system = cell === '' ? undefined : readInto(feature, tokens, latFirst);
  if (tokens.next !== '') tokens.fail('the end of the geometry');
  return system;
}

function readInto(feature: Feature, tokens: Tokens, latFirst: boolean): string | undefined {
  const stated = /^srid=(-?\d+)$/i.exec(tokens.next)?.[1];
  if (stated && tokens.take()) tokens.accept(';');
  const { geometry, srid } = isHexWkb(tokens.next)
    ? readHexWkb(tokens.take(), feature.where)
    : { geometry: readGeometry(tokens, feature.where, 0), srid: 0 };
  addGeometry(feature, geometry);
  for (const position of latFirst ? positionsOf(feature) : []) position.splice(0, 2, position[1], position[0]);
  return systemOfSrid(Number(stated ?? srid));
}

/** `implied` is the type of a member that names none. */
function readGeometry(tokens: Tokens, where: string, depth: number, implied: string | null = null): Geometry {
  const [, named, suffix] = TYPE.exec(tokens.next) ?? [];
  const type = named?.toUpperCase() ?? implied ?? tokens.fail('a type such as POLYGON or MULTIPOLYGON');
  if (named) tokens.take();
  const extras = /^(zm|z|m)$/i.test(tokens.next) ? tokens.take() : suffix;
  if (tokens.accept('EMPTY')) return null;
  if (type in COMPOSITES) {
    return composite(
      type,
      readList(tokens, depth, () => readGeometry(tokens, where, depth + 1, COMPOSITES[type])),
    );
  }
  const coordinates = readCoordinates(tokens, depth);
  if (type === 'CIRCULARSTRING')
    return { type: 'LINESTRING', coordinates: alongArcs(coordinates as number[][], where) };
  if (!type.endsWith('POINT')) return { type, coordinates };
  // Each point of a MULTIPOINT may stand in brackets of its own. A measure is no height.
  const points = coordinates.map((point) => point.flat().slice(0, extras?.toUpperCase() === 'M' ? 2 : undefined));
  return { type, coordinates: type === 'POINT' && points.length === 1 ? points[0] : points };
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
