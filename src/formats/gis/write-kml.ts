import type { Point } from '../../geometry/shape.js';
import { WGS_84 } from '../read/systems.js';
import { escapeText } from '../svg/markup.js';
import { layersOfPlan, type Plan, type PlanLayer, type Shapes } from './plan-layers.js';

/** Of each layer's lines and of its fill, as opacity, blue, green and red. */
const COLORS: Record<string, [string, string]> = {
  domain: ['ffffffff', '00ffffff'],
  existing: ['ffb0b0b0', '33b0b0b0'],
  circles: ['ffeb6325', '40eb6325'],
  gaps: ['ff2626dc', '992626dc'],
  centers: ['ffeb6325', 'ffeb6325'],
};

/** A folder for each layer. */
export function writeKml(plan: Plan): string {
  const layers = layersOfPlan(plan, WGS_84);
  const styles = layers.map(({ name }) => {
    const [line, fill] = COLORS[name];
    const style = `<LineStyle><color>${line}</color><width>2</width></LineStyle><PolyStyle><color>${fill}</color></PolyStyle>`;
    return `<Style id="${name}">${style}</Style>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    `<name>${escapeText(plan.domain.input.name ?? 'kcover')}</name>`,
    '<description>In WGS 84 (EPSG:4326), as KML always is.</description>',
    ...styles,
    ...layers.flatMap((layer) => [`<Folder><name>${layer.name}</name>`, ...placemarksOf(layer), '</Folder>']),
    '</Document></kml>\n',
  ].join('\n');
}

function placemarksOf({ name: style, headings, rows }: PlanLayer): string[] {
  const label = headings.indexOf('name');
  return rows.map(({ geometry, values }) => {
    const data = headings.map((heading, i) =>
      values[i] == null || i === label
        ? ''
        : `<Data name="${escapeText(heading)}"><value>${escapeText(String(values[i]))}</value></Data>`,
    );
    const name = values[label] == null ? '' : `<name>${escapeText(String(values[label]))}</name>`;
    return `<Placemark>${name}<styleUrl>#${style}</styleUrl><ExtendedData>${data.join('')}</ExtendedData>${markupOf(geometry)}</Placemark>`;
  });
}

function markupOf({ type, coordinates }: Shapes): string {
  const list = (path: Point[], digits = 12): string =>
    `<coordinates>${path.map((position) => position.map((degrees) => +degrees.toFixed(digits)).join()).join(' ')}</coordinates>`;
  if (type === 'Point') return `<Point>${list([coordinates], 16)}</Point>`;
  const boundary = (ring: Point[], i: number): string => {
    const name = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${name}><LinearRing>${list(ring)}</LinearRing></${name}>`;
  };
  const parts =
    type === 'MultiLineString'
      ? coordinates.map((line) => `<LineString><tessellate>1</tessellate>${list(line)}</LineString>`)
      : coordinates.map((rings) => `<Polygon><tessellate>1</tessellate>${rings.map(boundary).join('')}</Polygon>`);
  return parts.length === 1 ? parts[0] : `<MultiGeometry>${parts.join('')}</MultiGeometry>`;
}
