import { expect, test } from 'vitest';
import { readDomain } from '../../../src/formats/read-problem.js';
import { points } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

const RING = '(0 0, 4 0, 0 3.5, 0 0)';
const TRIANGLE = { polygon: points('0 0, 4 0, 0 3.5') };

test.each([
  `POLYGON (${RING})`,
  '\r\n polygon(\r\n\t(0 0,4e0 0,\n0 +3.5,0 0))',
  `MultiPolygon (EMPTY, (${RING}));`,
  'POLYGON ZM ((0 0 1 2, 4 0 1 2, 0 3.5 1 2, 0 0 1 2))',
  'PolygonZ ((0 0 1, 4 0 1, 0 3.5 1, 0 0 1))',
  'POLYGON ((0 0 1, 4 0 1, 0 3.5 1, 0 0 1))',
  `GEOMETRYCOLLECTION (POINT (1 1), MULTIPOINT ((1 1), (2 2)), LINESTRING (0 0, 9 9), POLYGON (${RING}))`,
  'POLYGON ((0 0, 2 0, 0 3.5, 0 0))\nPOLYGON EMPTY\nPOLYGON ((2 0, 4 0, 0 3.5, 2 0))',
  `st_astext\nPOLYGON (${RING})`,
  `POLYGON\n(${RING})`,
  `"POLYGON (${RING})"`,
  `SRID=32632;POLYGON (${RING})`,
  `SRID=4647;POLYGON (${RING})`,
  `SRID=0;POLYGON (${RING})`,
  `MultiSurface (Polygon (${RING}))`,
  `MULTISURFACE ((${RING}), CURVEPOLYGON EMPTY)`,
  'CurvePolygonZ (CompoundCurveZ ((0 0 1, 4 0 1), LineStringZ (4 0 1, 0 3.5 1, 0 0 1)))',
  'CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 0, 4 0), (4 0, 0 3.5, 0 0)))',
  `      st_astext      \n--------------------\n POLYGON(${RING})\n(1 row)\n\n`,
  ` id |   st_asewkt\n----+------------\n  1 | POLYGON(${RING})\n(1 row)`,
  `+----+-------+\n| id | field |\n+----+-------+\n|  1 | POLYGON(${RING}) |\n+----+-------+`,
  `7|POLYGON(${RING})`,
  `POLYGON(${RING})|North field`,
  `name,boundary\nNorth,"POLYGON (${RING})"`,
])('%j is the flat triangle', (text) => {
  expect(readDomain({ text }).domain.input).toEqual(TRIANGLE);
});

test.each([4326, 6706, 7844, 9057, 5498, 104199])('SRID %d means longitude and latitude', (srid) => {
  expect(readDomain({ text: `SRID=${srid};POLYGON (${RING})` }).domain.input).toEqual({
    ...TRIANGLE,
    coordinates: 'LON_LAT',
  });
});

test.each([
  ['POLYGON ((0 0, 4 0,\n 0 3.5x, 0 0))', /"3.5x" at line 2, character 4, where WKT needs a coordinate/],
  ['POLYGON ((0 0, 4,5 0, 0 3, 0 0))', /decimal point/],
  ['POLYGON ((0 0, 4 0, 0 3', /ends at line 1, character 24.*cut short/],
  ['POLYGON (0 0, 4 0, 0 3)', /nested/],
  [`POLYGON (${RING}) and more`, /"and" at line 1/],
  ['CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0))', /CIRCULARSTRING in geometry 1/],
  [`SRID=4807;POLYGON (${RING})`, /not in degrees of longitude and latitude from Greenwich/],
  ['POINT (1 2)', /has no polygon, only 1 point/],
  [`POLYGON ${'('.repeat(100_000)}`, /needs a coordinate/],
  [`SRID=4326;POLYGON (${RING}) SRID=3857;POLYGON (${RING})`, /mixes the systems/],
])('text %# is refused with its place', (text, message) => {
  expect(refusal(() => readDomain({ text })).message).toMatch(message);
});
