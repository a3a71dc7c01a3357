import { expect, test } from 'vitest';
import { readDomain } from '../../../src/formats/read-problem.js';
import { points } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

const ring = points('8 47, 9 47, 8 48, 8 47');
const polygon = { type: 'Polygon', coordinates: [ring] };
const feature = (geometry) => ({ type: 'Feature', properties: null, geometry });
const collection = (...geometries) => ({ type: 'FeatureCollection', features: geometries.map(feature) });
const inSystem = (name) => JSON.stringify({ ...polygon, crs: { type: 'name', properties: { name } } });
const TRIANGLE = { polygon: ring.slice(0, 3), coordinates: 'LON_LAT' };

test.each([
  JSON.stringify(polygon),
  JSON.stringify(feature({ type: 'polygon', coordinates: [ring.toReversed().map((point) => [...point, 400, null])] })),
  JSON.stringify(collection(null, { type: 'Polygon', coordinates: [] }, polygon)),
  JSON.stringify([feature({ type: 'MultiPolygon', coordinates: [[ring.map((point) => point.map(String))]] })]),
  `${JSON.stringify(feature(null))}\n${JSON.stringify(feature(polygon))}\n`,
  `\uFEFF// exported\n${JSON.stringify(polygon, null, 2)}`,
  inSystem('urn:ogc:def:crs:OGC:1.3:CRS84'),
  inSystem('EPSG:4326'),
])('file %# is the clean triangle', (text) => {
  expect(readDomain({ text })).toMatchObject({ domain: { input: TRIANGLE }, warnings: [] });
});

test.each([
  [JSON.stringify({ type: 'Polygon', coordinates: [ring.slice(0, 3)] }), /closed 1 unclosed ring/],
  [JSON.stringify(collection(polygon, { type: 'LineString', coordinates: ring })), /ignored 1 line beside/],
  [inSystem('urn:ogc:def:crs:EPSG::4269'), /for WGS 84/],
])('file %# is the triangle, with a warning', (text, warning) => {
  expect(readDomain({ text })).toMatchObject({
    domain: { input: TRIANGLE },
    warnings: [expect.stringMatching(warning)],
  });
});

test('a projected system is read only as flat, and Web Mercator with a warning', () => {
  expect(refusal(() => readDomain({ text: inSystem('EPSG:2056') })).message).toMatch(/"EPSG:2056".*--planar/);
  const flat = (system) => readDomain({ text: inSystem(system), coordinates: 'PLANAR' });
  expect(flat('EPSG:2056')).toMatchObject({ domain: { measure: 0.5 }, warnings: [] });
  expect(flat('EPSG:3857').warnings).toEqual([expect.stringMatching(/true at the equator alone/)]);
});

test.each([
  ['{\n"type": "Polygon",\n}', /not valid JSON in line 3/],
  [JSON.stringify(collection(polygon, { type: 'Polygon', coordinates: [[[1, null]]] })), /null in feature 2/],
  [JSON.stringify(collection({ type: 'Point', coordinates: [1, 2] })), /has no polygon, only 1 point/],
  ['{"type":"Topology","objects":{}}', /TopoJSON/],
  ['{"type":"FeatureCollection"}', /no list of "features"/],
  ['['.repeat(100) + ']'.repeat(100), /over 16 deep/],
])('file %# is refused', (text, message) => {
  expect(refusal(() => readDomain({ text })).message).toMatch(message);
});
