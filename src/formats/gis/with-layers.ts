import { namesText } from '../../problem/wording.js';
import { decodeText } from '../decode-text.js';
import { FormatError } from '../read/format-error.js';
import { binaryFormatOf, xmlFormatOf } from '../read/sniff.js';
import type { Layer, Members } from './layer.js';
import { withGeoPackage } from './read-geopackage.js';
import { readGpx, readKml } from './read-kml.js';
import { shapefileLayer } from './read-shapefile.js';
import { readWorkbook } from './read-workbook.js';
import { unzip } from './unzip.js';

export { readTopoJson } from './read-topojson.js';

export function xmlLayers(text: string, packed: string[] = []): Layer[] {
  return xmlFormatOf(text) === 'GPX' ? readGpx(text) : readKml(text, packed);
}

/** The layers of a binary file, which can be read only within `use`. `sidecars` are by their extensions. */
export function withLayers<T>(bytes: Uint8Array, sidecars: Map<string, Uint8Array>, use: (layers: Layer[]) => T): T {
  const format = binaryFormatOf(bytes);
  if (format === 'a GeoPackage') return withGeoPackage(bytes, use);
  if (format === 'a Shapefile') {
    const files = [...sidecars, ['.shp', bytes] as const];
    const members: Members = new Map(files.map(([extension, content]) => [`shapes${extension}`, () => content]));
    return use([shapefileLayer('shapes.shp', members)]);
  }
  const members = unzip(bytes);
  if (members.has('xl/workbook.xml')) return use(readWorkbook(members));
  const named = (extension: RegExp): string[] => [...members.keys()].filter((name) => extension.test(name));
  const [shapefiles, packages] = [named(/\.shp$/i), named(/\.gpkg$/i)];
  if (shapefiles.length > 0) return use(shapefiles.map((path) => shapefileLayer(path, members)));
  if (packages.length === 1) return withGeoPackage(members.get(packages[0])!(), use);
  const documents = named(/\.(kml|gpx)$/i);
  if (documents.length > 0)
    return use(documents.flatMap((name) => xmlLayers(decodeText(members.get(name)!()), documents)));
  throw new FormatError(
    members.has('content.xml') || members.has('xl/workbook.bin')
      ? 'is a spreadsheet in a format that is not read. Save it as .xlsx or CSV.'
      : `is a ZIP archive with no Shapefile, KML, single GeoPackage or Excel workbook${namesText([...members.keys()], members.size > 0 ? ', only' : '')}. Unpack it.`,
  );
}
