import Flatbush from 'flatbush';
import { edgeLocator, type Locator } from '../../geometry/locate.js';
import { edgesOf, ringOf } from '../../geometry/rings.js';
import { quote } from '../../problem/wording.js';
import { decodeText } from '../decode-text.js';
import { columnsOf } from '../read/columns.js';
import { emptyFeature, type Feature, type FeatureFile } from '../read/features.js';
import { FormatError } from '../read/format-error.js';
import { damaged, type Holding, type Layer, type Members, positionCounter } from './layer.js';
import { readDbase } from './read-dbase.js';

/** By the last digit of a shape's type. The tens add Z or M. */
const KINDS: Record<number, Holding> = { 1: 'points', 8: 'points', 3: 'lines', 5: 'polygons' };
const [HEADER, MULTIPATCH] = [100, 31];

function fail(flaw: string): never {
  throw damaged('a Shapefile', flaw);
}

/** The .shp at `path` among its sidecars. */
export function shapefileLayer(path: string, members: Members): Layer {
  const stem = path.slice(0, -4);
  const sidecar = (extension: string): Uint8Array | undefined =>
    [...members].find(([name]) => name.toLowerCase() === (stem + extension).toLowerCase())?.[1]();
  const required = (extension: string): Uint8Array => {
    const bytes = sidecar(extension);
    if (bytes) return bytes;
    throw new FormatError(
      `is a Shapefile without its ${extension} file. Keep its .shp, .shx, .dbf, .prj and .cpg together, or zip them.`,
    );
  };
  const read = (): FeatureFile => {
    const [shapes, index] = ['.shp', '.shx'].map((extension) => viewOf(required(extension), extension));
    const [codePage, system] = ['.cpg', '.prj'].map(sidecar).map((bytes) => bytes && decodeText(bytes).trim());
    const count = positionCounter();
    const records = Math.floor((index.byteLength - HEADER) / 8);
    count(records / 3);
    const { headings, rows } = readDbase(required('.dbf'), codePage);
    if (rows.length !== records) fail(`it has ${records} shapes, and its .dbf ${rows.length} rows`);
    const columns = columnsOf(headings);
    const features = rows.flatMap((values, i) => {
      if (!values) return [];
      const feature = emptyFeature(`feature ${i + 1}`, values, columns);
      const [start, length] = [0, 4].map((offset) => 2 * index.getUint32(HEADER + 8 * i + offset));
      if (start < HEADER || length < 4 || start + 8 + length > shapes.byteLength)
        fail(`${feature.where} lies outside it`);
      addShape(feature, new DataView(shapes.buffer, shapes.byteOffset + start + 8, length), count);
      return [feature];
    });
    return { features, headings, system: system || undefined, lacksPrj: !system, isPlaced: true, decimalMark: '.' };
  };
  const holds = (): Holding[] => {
    const shapes = viewOf(required('.shp'), '.shp');
    return shapes.byteLength > HEADER ? [KINDS[shapes.getUint32(32, true) % 10] ?? []].flat() : [];
  };
  return { name: stem, holds, read };
}

function viewOf(bytes: Uint8Array, extension: string): DataView {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < HEADER || view.getUint32(0) !== 9994) fail(`its ${extension} has no header`);
  const stated = 2 * view.getUint32(24);
  if (bytes.length < stated) fail(`its ${extension} has ${bytes.length} of ${stated} bytes`);
  return view;
}

function addShape(feature: Feature, record: DataView, count: (positions: number) => void): void {
  const type = record.getUint32(0, true);
  if (type === 0) return;
  const kind = type < MULTIPATCH && KINDS[type % 10];
  if (!kind) {
    const name = type === MULTIPATCH ? 'MultiPatch' : String(type);
    throw new FormatError(`has the shape type ${quote(name)} in ${feature.where}. Export points, lines or polygons.`);
  }
  const need = (end: number): unknown => end <= record.byteLength || fail(`${feature.where} ends too soon`);
  const whole = (at: number): number => (need(at + 4), record.getUint32(at, true));
  const isPoint = type % 10 === 1;
  const parts = kind === 'points' ? 0 : whole(36);
  const total = isPoint ? 1 : whole(kind === 'points' ? 36 : 40);
  const first = isPoint ? 4 : kind === 'points' ? 40 : 44 + 4 * parts;
  const heights = kind === 'points' && Math.floor(type / 10) === 1 ? first + 16 * total + (isPoint ? 0 : 16) : 0;
  need(heights ? heights + 8 * total : first + 16 * total);
  count(Math.max(total, parts));
  const positions = (from: number, to: number): number[][] => {
    const path: number[][] = [];
    for (let i = from; i < to; i++) {
      const [x, y] = [record.getFloat64(first + 16 * i, true), record.getFloat64(first + 16 * i + 8, true)];
      // An empty point is written as NaN, or as the lowest number.
      if (isPoint && !(x > -1e38)) continue;
      if (!Number.isFinite(x) || !Number.isFinite(y)) fail(`${feature.where} has a coordinate that is no number`);
      path.push(heights ? [x, y, record.getFloat64(heights + 8 * i, true)] : [x, y]);
    }
    return path;
  };
  if (kind === 'points') return void (feature.points = positions(0, total));
  const starts = [...Array.from({ length: parts }, (_, part) => whole(44 + 4 * part)), total];
  if (starts[0] !== 0 || starts.some((start, i) => start < starts[i - 1]))
    fail(`${feature.where} has parts out of order`);
  const paths = starts.slice(1).flatMap((end, i) => (end > starts[i] ? [positions(starts[i], end)] : []));
  if (kind === 'lines') feature.lines = paths;
  else feature.polygons = polygonsOf(paths);
}

/**
 * A record lists its rings in any order. By the rules holes run counterclockwise, but not every program keeps them, so
 * a hole is a ring that runs against the smallest outer ring around it.
 */
function polygonsOf(paths: number[][][]): number[][][][] {
  if (paths.length < 2) return paths.map((ring) => [ring]);
  const rings = paths.map((path) => ({ path, ...extentOf(path) })).sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const index = new Flatbush(rings.length);
  for (const { box } of rings) index.add(...box);
  index.finish();
  const polygons = new Map<number, number[][][]>();
  const locators: Locator[] = [];
  rings.forEach(({ path, area, box }, i) => {
    const isAround = (j: number): boolean =>
      polygons.has(j) &&
      rings[j].area * area < 0 &&
      box.every((edge, side) => (side < 2 ? rings[j].box[side] <= edge : rings[j].box[side] >= edge));
    const holds = (j: number): boolean => {
      const locate = (locators[j] ??= edgeLocator(edgesOf([ringOf(rings[j].path)])));
      const [x, y] = path.find(([x, y]) => locate(x, y) !== 'boundary') ?? path[0];
      return locate(x, y) !== 'outside';
    };
    const around = index.search(...box, isAround).sort((a, b) => b - a);
    const outer = around.find(holds);
    if (outer === undefined) polygons.set(i, [path]);
    else polygons.get(outer)!.push(path);
  });
  return [...polygons.values()];
}

function extentOf(ring: number[][]): { area: number; box: [number, number, number, number] } {
  const [[x0, y0]] = ring;
  let [area, west, south, east, north] = [0, x0, y0, x0, y0];
  for (let i = 1; i < ring.length; i++) {
    const [x, y] = ring[i];
    area += (ring[i - 1][0] - x0) * (y - y0) - (x - x0) * (ring[i - 1][1] - y0);
    [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }
  return { area, box: [west, south, east, north] };
}
