import { convexHull } from '../../geometry/convex-hull.js';
import type { DomainShape, Point, Polygons, Polytope, Shape, SpaceName } from '../../geometry/shape.js';
import { geometryOf, hasInterior } from '../../geometry/shapes/geometry-of.js';
import { spaceOf, spaceOfDimension } from '../../geometry/space.js';
import { boxShape, coordinatesIn, inputOfShape, rectangleShape, triangleShape } from './built-in-shapes.js';
import { checkAnnulus, checkCurved, checkEllipse, checkRegular, measureOfCurve } from './check-curved.js';
import { checkExtent } from './check-extent.js';
import { checkLines } from './check-lines.js';
import { checkPoints, readPointList, spaceOfPoints } from './check-points.js';
import { checkPolygons } from './check-polygons.js';
import { curveOf } from '../../geometry/stand-in.js';
import type { Field } from '../field.js';
import { InputError } from '../input-error.js';
import type { Coordinates, PointInput } from '../input.js';
import { LIMITS } from '../limits.js';
import type { Domain, Source } from '../problem.js';
import type { Reading } from './reading.js';
import { counted, figure, inDimensions, listed, place } from '../wording.js';

const CURVED = ['ellipse', 'annulus', 'regular', 'curved'] as const;
const BUILT_IN = ['rectangle', 'triangle', 'disc', ...CURVED, 'box', 'ball', 'polytope'] as const;
const OUTLINES = ['polygon', 'polygons', 'lines', 'text', 'file'] as const;
const SHAPES = [...BUILT_IN, ...OUTLINES, 'points', 'pointsText', 'pointsFile'] as const;

function spaceWords(space: SpaceName): string {
  if (space === 'globe') return 'in longitude and latitude';
  return space === 'plane' ? 'in flat coordinates' : inDimensions(spaceOf(space).dimension);
}

/** Reads a zone or an area for centers, which lies in its domain's space and takes its coordinates. */
export function checkArea(field: Field, reading: Reading, space: SpaceName): Shape {
  const { shape } = checkDomain(field, reading, space);
  return hasInterior(shape) ? shape : field.fail(`has ${shape.type} alone. It must be an area.`, 'INVALID_GEOMETRY');
}

/** Reads a `DomainInput`, which may have to lie `within` a space. */
export function checkDomain(field: Field, reading: Reading, within?: SpaceName): Domain {
  const members = field.members(['name', ...SHAPES, 'coordinates', 'latFirst']);
  const given = SHAPES.filter((name) => members[name].given);
  if (given.length !== 1) {
    const has = given.length === 0 ? 'has no shape' : `has ${listed(given, 'and')}`;
    field.fail(`${has}. It takes exactly one of ${listed(SHAPES, 'or')}.`);
  }
  const [form] = given;
  const source = members[form];
  const name = members.name.name();
  const latFirst = members.latFirst.optional((value) => value.boolean());
  const said = members.coordinates.optional((coordinates) => coordinates.choice(['PLANAR', 'LON_LAT']));
  const isOutline = form === 'polygon' || form === 'polygons' || form === 'lines' || form === 'text' || form === 'file';
  const isPoints = form === 'points' || form === 'pointsText' || form === 'pointsFile';
  if (latFirst && (said === 'PLANAR' || !(isOutline || isPoints))) {
    members.latFirst.fail('is for longitude and latitude, but these coordinates are flat.');
  }
  const stated = latFirst ? 'LON_LAT' : said;

  let written: Source = { latFirst: latFirst || undefined, flat: said === 'PLANAR' ? 'STATED' : undefined };
  let space: SpaceName;
  let shape: DomainShape;
  let points: PointInput[] | undefined;
  const told = { coordinates: stated, latFirst };
  const file = /text|file/i.test(form)
    ? isPoints
      ? reading.pointsIn(source, told)
      : reading.outlineIn(source, told)
    : null;
  if (file && 'domain' in file) {
    const held = checkDomain(source.holding(file.domain), reading, within);
    return withSource({ ...held, input: { ...held.input, ...name } }, written);
  }
  if (file) written = { ...file.source, latFirst: written.latFirst, flat: written.flat ?? file.source.flat };
  const onGlobe = (file?.coordinates ?? stated ?? (within && coordinatesOf(within))) === 'LON_LAT';
  if (isPoints) {
    const table = file && 'table' in file ? file.table : readPointList(source, onGlobe, !!latFirst, reading.warnings);
    const checked = checkPoints(source, table, reading.warnings);
    ({ shape, points } = checked);
    space = spaceOfPoints(checked.shape, onGlobe);
  } else if (file && 'curved' in file) {
    space = 'plane';
    shape = checkCurved(source, ringFields(source.holding(file.curved)), reading.warnings);
  } else if (isOutline) {
    const outline = file && !('table' in file) ? file : null;
    space = onGlobe ? 'globe' : 'plane';
    const isLines = outline ? 'lines' in outline : form === 'lines';
    const held = outline ? source.holding('lines' in outline ? outline.lines : outline.parts) : source;
    const parts =
      form === 'polygon' ? [[source]] : isLines ? [held.items('lines', 1, LIMITS.vertices)] : ringFields(held);
    const vertices = readVertices(source, parts);
    if (!outline && latFirst) for (const vertex of vertices.flat(2)) vertex.reverse();
    shape = isLines
      ? checkLines(source, vertices[0], onGlobe, reading.warnings)
      : hinting(outline?.hint, () => checkPolygons(source, vertices, onGlobe, reading.warnings));
  } else {
    if (stated === 'LON_LAT') {
      members.coordinates.fail(
        `cannot be LON_LAT for ${form === 'curved' ? 'arcs' : `${/^[ae]/.test(form) ? 'an' : 'a'} ${form}`}. Give an area on the globe as a polygon or a file.`,
      );
    }
    shape = builtInShape(form, source, reading.warnings, within);
    space = spaceOfDimension(geometryOf(shape).dimension).name;
  }
  if (within && space !== within) {
    field.fail(`is ${spaceWords(space)}, but the domain is ${spaceWords(within)}. Give both alike.`);
  }

  const domain = {
    input: { ...name, ...(shape.type === 'points' ? { points, ...coordinatesIn(space) } : inputOfShape(shape, space)) },
    space,
    shape,
    measure: curveOf(shape) ? measureOfCurve(source, shape as Polygons) : spaceOf(space).measure(shape),
  };
  checkExtent(source, domain);
  return withSource(domain, written);
}

function hinting<T>(hint: string | undefined, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!hint || !(error instanceof InputError)) throw error;
    throw new InputError(error.userErrors.map((fault) => ({ ...fault, message: `${fault.message} ${hint}` })));
  }
}

function withSource(domain: Domain, source: Source): Domain {
  return Object.values(source).some(Boolean) ? { ...domain, source } : domain;
}

function coordinatesOf(space: SpaceName): Coordinates {
  return space === 'globe' ? 'LON_LAT' : 'PLANAR';
}

function builtInShape(form: (typeof BUILT_IN)[number], field: Field, warnings: string[], within?: SpaceName): Shape {
  switch (form) {
    case 'rectangle': {
      const { width, height } = field.members(['width', 'height']);
      return rectangleShape(width.length(), height.length());
    }
    case 'triangle':
      return triangleShape(field.members(['side']).side.length());
    case 'ellipse':
      return checkEllipse(field);
    case 'annulus':
      return checkAnnulus(field);
    case 'regular':
      return checkRegular(field);
    case 'curved':
      return checkCurved(field, ringFields(field), warnings);
    case 'disc':
      return { type: form, radius: field.members(['radius']).radius.length() };
    case 'ball': {
      const members = field.members(['radius', 'dimensions']);
      const radius = members.radius.length();
      const dimension =
        members.dimensions.optional((value) => value.whole(2, LIMITS.dimensions)) ??
        Math.max(3, spaceOf(within ?? 'solid').dimension);
      return dimension === 2 ? { type: 'disc', radius } : { type: form, radius, dimension };
    }
    case 'box': {
      const { width, height, depth, further, sides } = field.members(['width', 'height', 'depth', 'further', 'sides']);
      if (sides.given && [width, height, depth, further].some(({ given }) => given))
        field.fail('takes either sides, or width, height and depth.');
      const lengths = sides.given
        ? sides.items('lengths', 2, Infinity)
        : [width, height, depth, ...(further.given ? further.items('lengths', 0, Infinity) : [])];
      field.dimensions(lengths.length);
      return boxShape(lengths.map((side) => side.length()));
    }
    case 'polytope':
      return checkPolytope(field, warnings);
  }
}

function checkPolytope(field: Field, warnings: string[]): Polytope {
  const vertices = field.items('vertices', 4, LIMITS.polytopeVertices);
  const [{ value: first }] = vertices;
  const dimension = field.dimensions(Array.isArray(first) ? Math.max(3, first.length) : 3);
  const points = vertices.map((vertex, i) => vertex.point(dimension, i > 0 ? ' like the first' : ''));
  const hull = convexHull(points, LIMITS.polytopeFaces);
  if (hull === 'flat') {
    field.fail(
      `has no volume ${inDimensions(dimension)}: it is flat. It needs ${dimension + 1} or more vertices that are not ` +
        `in one ${dimension > 3 ? 'hyperplane' : 'plane'}.`,
      'INVALID_GEOMETRY',
    );
  }
  if (hull === 'too many faces') {
    field.fail(
      `has over ${figure(LIMITS.polytopeFaces)} faces, which is the limit. Rounded coordinates split a face into ` +
        'many, so give fewer vertices, or ones that are exact, such as whole numbers.',
      'LIMIT_EXCEEDED',
    );
  }
  const corners = new Set(hull.vertices.map(String));
  const others = points.filter((point) => !corners.has(String(point)));
  if (others.length > 0) {
    warnings.push(
      `${field.label}: took the convex hull, which leaves out ${counted(others.length, 'point')}, ` +
        `first ${place(others[0])}.`,
    );
  }
  return hull;
}

function ringFields(polygons: Field): Field[][] {
  return polygons.items('parts', 1, LIMITS.vertices).map((part) => part.items('rings', 1, LIMITS.vertices));
}

function readVertices(field: Field, parts: Field[][]): Point[][][] {
  // A ring may repeat its first point at the end.
  const count = parts.flat().reduce((sum, { value }) => sum + (Array.isArray(value) ? value.length - 1 : 0), 0);
  if (count > LIMITS.vertices) {
    field.fail(
      `has ${figure(count)} vertices, and the limit is ${figure(LIMITS.vertices)}. Simplify the outline in a GIS.`,
      'LIMIT_EXCEEDED',
    );
  }
  return parts.map((part) => part.map((ring) => ring.items('vertices', 0, Infinity).map((vertex) => vertex.point(2))));
}
