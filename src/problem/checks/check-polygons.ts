import { boxOfRings } from '../../geometry/rings.js';
import { cutToMap, halveLongEdges, turnsOf, unwrappedCopies } from '../../geometry/antimeridian.js';
import { type Overlay, unite } from '../../geometry/overlay.js';
import { forEachEdge, ringOf, signedArea } from '../../geometry/rings.js';
import type { Point, Polygons, Ring } from '../../geometry/shape.js';
import { straighten } from '../../geometry/straighten.js';
import { checkDegrees } from './check-degrees.js';
import { checkPart, type PartContext } from './check-part.js';
import type { Field } from '../field.js';
import { counted, figure, place } from '../wording.js';

/** Less overlap than this share of the area is rounding, and not worth a warning. */
const NOTABLE_OVERLAP = 1e-9;

/** The canonical shape of parts as users write them. Harmless flaws are mended, each kind with one warning. */
export function checkPolygons(field: Field, given: Point[][][], onGlobe: boolean, warnings: string[]): Polygons {
  const parts = onGlobe ? ringsInDegrees(field, given) : given.map((part) => part.map(ringOf));
  const warn = (mended: string): number => warnings.push(`${field.label}: ${mended}`);
  const collapsed = new Set<string>();
  let crossings = 0;

  const enclosed = parts.flatMap((rings, part) => {
    const nameOf = (ring: number): string => ringName(parts, part, ring);
    const context: PartContext = { field, nameOf, onCollapsed: (ring) => collapsed.add(nameOf(ring)) };
    if (!onGlobe) return checkPart(rings, context);
    const turns = rings.map((ring, index) => turnsOf(ring) ?? refusePole(field, nameOf(index)));
    const copies = unwrappedCopies(rings, turns);
    if (copies.length > 1) crossings++;
    return copies.flatMap((copy) => polygonsOf(field, cutToMap(checkPart(copy, context))));
  });
  const shape = unitePolygons(field, enclosed, onGlobe);
  if (shape.polygons.length === 0) {
    field.fail('has no area. It needs three or more vertices that are not on one line.', 'INVALID_GEOMETRY');
  }

  const repeats = given.flat().flatMap(repeatedPoints);
  if (repeats.length > 0) warn(`dropped ${counted(repeats.length, 'repeated point')}, first at ${place(repeats[0])}.`);
  if (collapsed.size > 0) warn(`dropped ${counted(collapsed.size, 'ring')} with no area, first ${[...collapsed][0]}.`);
  if (crossings > 0) warn(`cut ${counted(crossings, 'part')} in two at the antimeridian.`);
  if (flatArea(shape.polygons) < flatArea(enclosed) * (1 - NOTABLE_OVERLAP)) warn('united parts that overlap.');
  return shape;
}

/** The canonical union of parts that are each canonical. */
export function unitePolygons(field: Field, parts: Ring[][], onGlobe: boolean): Polygons {
  const polygons = straighten(parts.length > 1 ? polygonsOf(field, unite(parts)) : parts);
  return { type: 'polygons', polygons: onGlobe ? polygons.map((part) => part.map(halveLongEdges)) : polygons };
}

export function polygonsOf(field: Field, overlay: Overlay): Ring[][] {
  if ('polygons' in overlay) return overlay.polygons;
  return field.fail(
    `has outlines that cross too often to be combined, as at ${place(overlay.fault)}. Dissolve them in a GIS first.`,
    'INVALID_GEOMETRY',
    overlay.fault,
  );
}

/** Web maps draw across the antimeridian by running on past ±180, which is the only use of such longitudes. */
function ringsInDegrees(field: Field, parts: Point[][][]): Ring[][] {
  const rings = parts.map((part) => part.map((ring) => ringOf(ring.map((point) => checkDegrees(field, point, 360)))));
  const { low, high } = boxOfRings(rings.flat());
  const runsOn = high[0] - low[0] < 180 && low[0] <= 180 && high[0] >= -180;
  if (!runsOn && (low[0] < -180 || high[0] > 180)) {
    for (const ring of rings.flat()) forEachEdge(ring, (lon, lat) => checkDegrees(field, [lon, lat]));
  }
  return rings;
}

function refusePole(field: Field, ring: string): never {
  return field.fail(
    `goes round a pole in ${ring}, where edges that are straight in longitude and latitude cannot close. ` +
      'Lead the ring along the meridian 180 to the pole, and back along −180. ' +
      'If it is no polar area, check for an edge that spans over 180° of longitude.',
    'INVALID_GEOMETRY',
  );
}

function ringName(parts: Ring[][], part: number, ring: number): string {
  if (parts.length > 1) return `${ring > 0 ? `hole ${figure(ring)} of ` : ''}part ${figure(part + 1)}`;
  return ring > 0 ? `hole ${figure(ring)}` : 'the outer ring';
}

function repeatedPoints(ring: Point[]): Point[] {
  return ring.filter(([x, y], i) => i > 0 && x === ring[i - 1][0] && y === ring[i - 1][1]);
}

function flatArea(parts: Ring[][]): number {
  return parts.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
}
