import { areaWithArcs, polygonsOfCurve, ringsOfCurve } from '../../geometry/arcs.js';
import { enclosedBy } from '../../geometry/overlay.js';
import { compareCoordinates, ringOf, signedArea } from '../../geometry/rings.js';
import type { Curve, Disc, Point, Polygons, Ring } from '../../geometry/shape.js';
import type { Field } from '../field.js';
import type { DomainInput } from '../input.js';
import { LIMITS } from '../limits.js';
import { figure, place } from '../wording.js';
import { checkPolygons, polygonsOf } from './check-polygons.js';

/** The bulge of a quarter of a circle. */
const QUARTER = Math.SQRT2 - 1;
/** An arc that bulges less is a straight edge but for rounding, and one that bulges more is a full circle. */
const LEAST_BULGE = 1e-15;
const MOST_BULGE = 1e6;
/** The share of its area by which a shape's inner and outer polygons may differ. */
const MOST_DOUBT = 0.01;

export function checkEllipse(field: Field): Polygons | Disc {
  const { halfWidth, halfHeight } = field.members(['halfWidth', 'halfHeight']);
  const stretch = [halfWidth.length(), halfHeight.length()];
  if (stretch[0] === stretch[1]) return { type: 'disc', radius: stretch[0] };
  return shapeOf(field, { parts: [[circleOf(1)]], stretch });
}

export function checkAnnulus(field: Field): Polygons | Disc {
  const { innerRadius, outerRadius } = field.members(['innerRadius', 'outerRadius']);
  if (innerRadius.value === 0) return { type: 'disc', radius: outerRadius.length() };
  const [inner, outer] = [innerRadius.length(), outerRadius.length()];
  if (inner >= outer)
    innerRadius.fail(`is ${inner}, and must be below the outer radius, ${outer}.`, 'INVALID_GEOMETRY');
  return shapeOf(field, annulusOf(inner, outer));
}

/** Its first corner lies on the x axis. Mirror images in an axis are exact, so that proofs can use them. */
export function checkRegular(field: Field): Polygons {
  const members = field.members(['corners', 'radius']);
  const [corners, radius] = [members.corners.whole(3, LIMITS.vertices), members.radius.length()];
  // Of an angle in units of 90° / corners, to 15 digits so that machines agree.
  const sine = (units: number): number => Number(Math.sin((Math.PI / 2) * (units / corners)).toPrecision(15));
  const ring = Array.from({ length: corners }, (_, corner) => {
    const fromAxis = 4 * Math.min(corner, corners - corner);
    const y = radius * sine(Math.min(fromAxis, 2 * corners - fromAxis));
    return [radius * sine(corners - fromAxis), 2 * corner > corners ? -y : y];
  });
  return checkPolygons(field, [[ring]], false, []);
}

/** Parts as in `polygons`, where a vertex's third number is the bulge of the edge that leaves it. */
export function checkCurved(field: Field, given: Field[][], warnings: string[]): Polygons {
  const parts = given.map((part) => part.map((ring) => ring.items('vertices', 2, LIMITS.vertices).map(readVertex)));
  const arcs = parts.flat(2).filter((vertex) => vertex.length > 2).length;
  if (arcs === 0) return checkPolygons(field, parts, false, warnings);
  if (arcs > LIMITS.arcs)
    field.fail(`has ${figure(arcs)} arcs, and the limit is ${figure(LIMITS.arcs)}.`, 'LIMIT_EXCEEDED');
  const directed = parts.map((part) => {
    const [outer, ...holes] = part.map((ring, index) => canonicalRing(field, ring, index === 0));
    return [outer, ...holes.sort((a, b) => compareCoordinates(a.flat(), b.flat()))];
  });
  const curve = { parts: directed.sort((a, b) => compareCoordinates(a.flat(2), b.flat(2))) };
  const shape = shapeOf(field, curve);
  if (areaOf(shape.polygons) < 0.999 * areaOf(ringsOfCurve(curve, 'inner').map((part) => part.map(ringOf))))
    warnings.push(`${field.label}: united parts that overlap.`);
  return shape;
}

export function inputOfCurve({ parts, stretch }: Curve): DomainInput {
  if (stretch) return { ellipse: { halfWidth: stretch[0], halfHeight: stretch[1] } };
  const [outerRadius, innerRadius] = parts[0].map(([[x]]) => -x);
  const isAnnulus = JSON.stringify(parts) === JSON.stringify(annulusOf(innerRadius, outerRadius).parts);
  return isAnnulus ? { annulus: { innerRadius, outerRadius } } : { curved: parts };
}

function circleOf(radius: number): Point[] {
  return [
    [-radius, 0, QUARTER],
    [0, -radius, QUARTER],
    [radius, 0, QUARTER],
    [0, radius, QUARTER],
  ];
}

function annulusOf(inner: number, outer: number): Curve {
  return { parts: [[circleOf(outer), circleOf(inner).map(([x, y]) => [x, 0 - y, -QUARTER])]] };
}

function readVertex(field: Field): Point {
  if (!Array.isArray(field.value) || field.value.length !== 3) return field.point(2);
  const [x, y, bulge] = field.point(3);
  if (Math.abs(bulge) > MOST_BULGE)
    field.fail(`has the bulge ${bulge}. Write a full circle as two halves, each with 1.`);
  return Math.abs(bulge) < LEAST_BULGE ? [x, y] : [x, y, bulge];
}

/** With no vertex twice in a row, the inside to its left, and its least vertex first. */
function canonicalRing(field: Field, given: Point[], isOuter: boolean): Point[] {
  const distinct = given.filter(([x, y], at) => compareCoordinates([x, y], given[(at + 1) % given.length].slice(0, 2)));
  const area = distinct.length < 2 ? 0 : areaWithArcs(distinct);
  if (area === 0) field.fail(`has a ring with no area, at ${place(given[0].slice(0, 2))}.`, 'INVALID_GEOMETRY');
  const backwards = ([x, y]: Point, at: number): Point => {
    const bulge = distinct.at(at - 1)![2];
    return bulge ? [x, y, -bulge] : [x, y];
  };
  const ring = area > 0 === isOuter ? distinct : distinct.map(backwards).reverse();
  const first = ring.reduce((least, vertex, at) => (compareCoordinates(vertex, ring[least]) < 0 ? at : least), 0);
  return [...ring.slice(first), ...ring.slice(0, first)];
}

function shapeOf(field: Field, curve: Curve): Polygons {
  const [innerRings, outerRings] = (['inner', 'outer'] as const).map((side) =>
    ringsOfCurve(curve, side).map((part) => part.map(ringOf)),
  );
  const doubt = areaOf(outerRings) - areaOf(innerRings);
  // Rings that touch may cross by a sliver. Any more changes the area that they wind about.
  for (const rings of innerRings) {
    const enclosed = enclosedBy(rings);
    if ('polygons' in enclosed) continue;
    const part = { ...curve, parts: [curve.parts[innerRings.indexOf(rings)]] };
    if (Math.abs(areaOf(polygonsOf(field, polygonsOfCurve(part, 'inner'))) - areaOf([rings])) <= doubt) continue;
    field.fail(
      `has an outline that crosses itself, or a hole that leaves its ring, near ${place(enclosed.fault)}.`,
      'INVALID_GEOMETRY',
      enclosed.fault,
    );
  }
  const polygons = polygonsOf(field, polygonsOfCurve(curve, 'inner'));
  if (!(doubt <= MOST_DOUBT * areaOf(polygons)))
    field.fail(
      'is too thin beside its curves: it needs a width of about a thousandth of their radius.',
      'LIMIT_EXCEEDED',
    );
  return { type: 'polygons', polygons, curve };
}

/** The true area. Where parts overlap, an arc is taken to hold two thirds of the triangle under its tangents. */
export function measureOfCurve(field: Field, shape: Polygons): number {
  const [polygons, curve] = [shape.polygons, shape.curve!];
  const [inner, outer] = [areaOf(polygons), areaOf(polygonsOf(field, polygonsOfCurve(curve, 'outer')))];
  const [x, y] = curve.stretch ?? [1, 1];
  const exact = x * y * curve.parts.flat().reduce((sum, ring) => sum + areaWithArcs(ring), 0);
  return exact >= inner && exact <= outer ? exact : (inner + 2 * outer) / 3;
}

function areaOf(parts: Ring[][]): number {
  return parts.flat().reduce((sum, ring) => sum + signedArea(ring), 0);
}
