import { quote } from '../../problem/wording.js';
import { PLAIN_NUMBER } from '../length.js';
import type { Feature, FeatureFile } from '../read/features.js';
import { FormatError } from '../read/format-error.js';
import { PropertyTable, withId } from '../read/property-table.js';
import { WGS_84 } from '../read/systems.js';
import { type Layer, layerOf, positionCounter } from './layer.js';
import { childOf, childrenOf, type Element, parseXml } from './xml.js';

// KML and GPX, which are always in WGS 84.

type Count = (positions: number) => void;

const GPX_LAYERS: Record<string, string> = { wpt: 'waypoints', rte: 'routes', trk: 'tracks' };

/** Each folder with placemarks of its own is a layer. `packed` are the other documents of its KMZ. */
export function readKml(text: string, packed: string[]): Layer[] {
  const folders = new Map<Element, { table: PropertyTable; features: Feature[] }>();
  const count = positionCounter();
  let [placemarks, links] = [0, 0];
  parseXml(text, 'KML', (element, open) => {
    if (
      element.name === 'NetworkLink' &&
      !packed.includes(childOf(childOf(element, 'Link'), 'href')?.text.trim() ?? '')
    )
      links++;
    if (element.name !== 'Placemark') return false;
    const parent = open.at(-1)!;
    if (!folders.has(parent)) folders.set(parent, { table: new PropertyTable(), features: [] });
    const { table, features } = folders.get(parent)!;
    const feature = table.featureOf(`placemark ${++placemarks}`, withId(element.attributes.id, propertiesOf(element)));
    addShapes(feature, element, count);
    count(1);
    features.push(feature);
    return true;
  });
  if (links > 0) {
    throw new FormatError(
      'has a network link, which is not followed. Export the data itself: in Google My Maps, without "Keep data up to date".',
    );
  }
  return [...folders].map(([folder, { table, features }]) =>
    layerOf(childOf(folder, 'name')?.text.trim() || 'placemarks', fileOf(features, table)),
  );
}

export function readGpx(text: string): Layer[] {
  const layers = new Map<string, { table: PropertyTable; features: Feature[] }>();
  const count = positionCounter();
  let line: number[][] = [];
  let lines: number[][][] = [];
  parseXml(text, 'GPX', (element, open) => {
    const { name, attributes } = element;
    const position = (): number[] => {
      count(1);
      return positionOf([attributes.lon ?? '', attributes.lat ?? ''], `a <${name}>`);
    };
    if (name === 'trkpt' || name === 'rtept') return line.push(position()) > 0;
    if (name === 'trkseg' || name === 'rte') {
      if (line.length > 0) lines.push(line);
      line = [];
    }
    if (open.length !== 2 || !Object.hasOwn(GPX_LAYERS, name)) return false;
    if (!layers.has(name)) layers.set(name, { table: new PropertyTable(), features: [] });
    const { table, features } = layers.get(name)!;
    const fields = [...element.children, ...(childOf(element, 'extensions')?.children ?? [])];
    const properties = fields.filter((field) => field.text.trim()).map((field) => [field.name, field.text.trim()]);
    const where = `${GPX_LAYERS[name].slice(0, -1)} ${features.length + 1}`;
    const points = name === 'wpt' ? [position()] : [];
    features.push({ ...table.featureOf(where, Object.fromEntries(properties)), points, lines });
    lines = [];
    return true;
  });
  return [...layers].map(([name, { table, features }]) => layerOf(GPX_LAYERS[name], fileOf(features, table)));
}

function fileOf(features: Feature[], table: PropertyTable): FeatureFile {
  return { features, headings: table.headings, system: WGS_84, decimalMark: '.' };
}

function propertiesOf(placemark: Element): Record<string, string> {
  const data = childOf(placemark, 'ExtendedData');
  const typed = childrenOf(data, 'SchemaData').flatMap((schema) => childrenOf(schema, 'SimpleData'));
  const fields = [
    ...['name', 'description'].map((name) => [name, childOf(placemark, name)?.text]),
    ...childrenOf(data, 'Data').map((field) => [field.attributes.name, childOf(field, 'value')?.text]),
    ...typed.map((field) => [field.attributes.name, field.text]),
  ];
  return Object.fromEntries(fields.flatMap(([name, text]) => (name && text?.trim() ? [[name, text.trim()]] : [])));
}

function addShapes(feature: Feature, parent: Element, count: Count): void {
  const counted = (tuples: string[], separator: string | RegExp): number[][] => {
    count(tuples.length);
    return tuples.map((tuple) => positionOf(tuple.split(separator), feature.where));
  };
  // Blanks around the commas break the rules, but Google Earth takes them.
  const pathOf = (element: Element): number[][] =>
    counted(childOf(element, 'coordinates')?.text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').match(/\S+/g) ?? [], ',');
  const addLine = (line: number[][]): unknown => line.length > 0 && feature.lines.push(line);
  for (const element of parent.children) {
    const ringsOf = (boundary: string): number[][][] =>
      childrenOf(element, boundary).flatMap((each) => childrenOf(each, 'LinearRing').map(pathOf));
    switch (element.name) {
      case 'Point':
        for (const position of pathOf(element)) feature.points.push(position);
        break;
      case 'LineString':
      case 'LinearRing':
        addLine(pathOf(element));
        break;
      case 'Track': {
        const tuples = childrenOf(element, 'coord').flatMap(({ text }) => text.trim() || []);
        addLine(counted(tuples, /\s+/));
        break;
      }
      case 'Polygon': {
        const outer = ringsOf('outerBoundaryIs');
        if (outer.length !== 1)
          throw new FormatError(`has a polygon with ${outer.length} outer rings in ${feature.where}. It needs one.`);
        feature.polygons.push([...outer, ...ringsOf('innerBoundaryIs')]);
        break;
      }
      case 'MultiGeometry':
      case 'MultiTrack':
        addShapes(feature, element, count);
    }
  }
}

function positionOf(numbers: string[], where: string): number[] {
  const position = [Number(numbers[0]), Number(numbers[1])];
  const isPlain = (axis: number): boolean => Number.isFinite(position[axis]) && PLAIN_NUMBER.test(numbers[axis].trim());
  if (numbers.length <= 3 && isPlain(0) && isPlain(1)) return position;
  throw new FormatError(`has ${quote(numbers.join())} in ${where}, where a longitude and a latitude belong.`);
}
