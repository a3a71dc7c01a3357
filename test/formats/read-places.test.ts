import { expect, test } from 'vitest';
import { readCircles, readSites } from '../../src/formats/read-places.js';
import { readDomain } from '../../src/formats/read-problem.js';
import { writeGeoJson } from '../../src/formats/write-geojson.js';
import { boxRing } from '../support/outlines.js';
import { refusal } from '../support/refusal.js';

const plane = readDomain({ disc: { radius: 1 } }).domain;
const solid = readDomain({ ball: { radius: 1 } }).domain;
const globe = readDomain({ polygon: boxRing(6, 46, 10, 48), coordinates: 'LON_LAT' }).domain;
const point = (properties) =>
  JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Point', coordinates: [8.5, 47, 410] } });
const CIRCLE = { center: [8.5, 47], radius: 1100, name: 'Zürich' };

test.each([
  'lon,lat,radius_m,name\n8.5,47,1100,Zürich',
  'Label;Radius (km);Lat;Long\nZu\u0308rich;1,1;47;8,5',
  'name,x,y,range\n Zürich ,8.5,47,1.1 km',
  'name,lon,lat,radius\n,deg,deg,km\nZürich,8.5,47,1.1',
  'WKT,NAME,RADIUS_KM\nPOINT (8.5 47),Zürich,1.1',
  point({ radius: 1100, name: 'Zürich', other: {} }),
  point({ Radius: '1.1km', NAME: 'Zürich' }),
  JSON.stringify([CIRCLE]),
  JSON.stringify({ format: 1, solution: { circles: [CIRCLE] } }),
])('%j is the one circle', (text) => {
  expect(readCircles(text, globe)).toEqual({ circles: [CIRCLE], warnings: [] });
});

test('a name that looks like a header does not change the separator', () => {
  expect(readCircles('x,y,r,name\n1,2,3,a;x;y', plane).circles).toEqual([{ center: [1, 2], radius: 3, name: 'a;x;y' }]);
});

test('a table with no header has the coordinates, then the radius', () => {
  expect(readCircles('1 2 3', plane).circles).toEqual([{ center: [1, 2], radius: 3 }]);
  expect(readCircles('1,2,3,4', solid).circles).toEqual([{ center: [1, 2, 3], radius: 4 }]);
});

test.each([
  ['lon,lat,radius\n8.5,47,1100', /took radii with no unit as metres/],
  ['lon,lat,radius_m\n47,8.5,1100', /latitude and longitude swapped/],
  ['name,lon,lat,radius_m\nlost,,,5\nfound,8.5,47,5', /skipped 1 row with no position, first line 2/],
  ['lon,lat,radius_m', /has no circles/],
])('%j is read with a warning', (text, warning) => {
  expect(readCircles(text, globe).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['lon,lat\n8,47', globe, /no radius in line 2.*radius_m or radius_km/],
  ['lon,lat,radius\n8,47,0', globe, /"0" for "radius" in line 2, but a radius must be above 0/],
  ['lon,lat,radius (cubits)\n8,47,3', globe, /unknown unit/],
  ['lon,lat,radius_m\n8,47,5\n39,-105,5', globe, /circles \(line 3\) has the position \(39, -105\).*swap/],
  ['x (m),y (m),radius (ft)\n0,0,5', plane, /another unit than the coordinates/],
  ['x,y,radius\n0,0,5', solid, /no z in line 2/],
  ['POLYGON ((0 0, 1 0, 0 1, 0 0))', plane, /has no points/],
])('%j is refused with its place', (text, domain, message) => {
  const error = refusal(() => readCircles(text, domain));
  expect(error).toMatchObject({ field: ['circles'], message: expect.stringMatching(message) });
});

test('sites have their names and prices, and a site called Total is a site', () => {
  const text = 'site,x,y,cost\n007,1,2,"$1,200.50"\n,3,4,\nTotal,5,6,CHF 3';
  expect({ ...readSites(text, plane), attributes: undefined }).toEqual({
    sites: [
      { center: [1, 2], name: '007', price: 1200.5 },
      { center: [3, 4] },
      { center: [5, 6], name: 'Total', price: 3 },
    ],
    warnings: [expect.stringMatching(/"cost" in "\$" and in "CHF", and none is converted/)],
  });
  expect(readSites('MULTIPOINT (1 2, 3 4)', plane).sites).toEqual([{ center: [1, 2] }, { center: [3, 4] }]);
});

test.each([
  ['x,y,price\n0,0,-1', /"-1" for "price" in line 2/],
  ['x,y', /has no points/],
])('the sites %j are refused', (text, message) => {
  expect(refusal(() => readSites(text, plane)).message).toMatch(message);
});

test.each([
  'stop_id,stop_name,stop_lat,stop_lon,route_long_name\n1,A,47,-8.5,B',
  'GEOID\tNAME\tINTPTLAT\tINTPTLONG\n1\tA\t+47\t-008.5',
  '@id\tname\t@lat\t@lon\n1\tA\t47\t-8.5',
  'name,siteLatitudeDeg,siteLongitudeDeg\nA,47,(8.500)',
  'name;lat_lng\nA;47,0 -8,5',
  'name,lon_lat\nA,"-8.5,47"',
  `name,LatLong\nA,"47°0'0""N 8°30'0""W"`,
  'Name,Place\nnowhere,1 Road\nA,"2 Road\nTown\n(47.0, -8.5)"',
  'name,coordinates\nA,"[-8.5, 47]"',
  'name,.geo\nA,"{""type"":""Point"",""coordinates"":[-8.5,47]}"',
  '[{"name":"A","latitude":"47","longitude":"-8.5"}]',
  '\x1e{"type":"Feature","properties":{"name":"A"},\n"geometry":{"type":"Point","coordinates":[-8.5,47]}}\n\x1enull\n',
  'name,wkt\nA,"POLYGON ((-9 46, -8 46, -8 47.5, -8 48, -9 48, -9 46))"',
  'name,wkt\nA,"LINESTRING (-9 47, -8.75 47, -8 47)"',
])('%j is the one site', (text) => {
  expect(readSites(text, globe).sites).toEqual([{ center: [-8.5, 47], name: 'A' }]);
});

test.each([
  ['id,north_of,east_at\n1,47,8.5', /has the columns "id", "north_of" and "east_at", and it is not clear/],
  ['key;a;b;note\n1;47;8,5', /has the columns "key", "a", "b" and "note"/],
  ['id,height\n1,47', /has the columns "id" and "height"/],
  ['name,address\nA,High Street', /has the columns "name" and "address"/],
  ['from_lat,from_lon,to_lat,to_lon\n47,8,47,9', /"from_lon" and "to_lon", and either could be meant/],
  ['{"version":0.6,"elements":[]}', /Overpass JSON/],
])('%j has no columns to guess by', (text, message) => {
  expect(refusal(() => readCircles(text, globe, { radius: 1 })).message).toMatch(message);
});

test('a building stands for its middle, but the outline of a circle is no second circle', () => {
  const circles = [8, 179.99].map((lon) => ({ center: [lon, 47], radius: 5000 }));
  const file = JSON.parse(writeGeoJson({ domain: globe.input, solution: { circles } }, { outlines: true }));
  expect(readCircles(JSON.stringify(file), globe)).toEqual({ circles, warnings: [] });
  const read = readCircles(JSON.stringify(file.features.slice(1)), globe);
  expect(read.warnings).toEqual([expect.stringMatching(/a polygon stands for its middle: 1 in all/)]);
  expect(read.circles[1].center).toEqual([expect.closeTo(8, 4), expect.closeTo(47, 4)]);
});

test('max_radius limits a site, and columns that seem to matter but do not are named', () => {
  const text = 'lon,lat,max_radius_km,radius,Install cost,owner\n8,47,1.5,1,2,x\n9,47,,1,2,y';
  expect(readSites(text, globe)).toEqual({
    sites: [{ center: [8, 47], maxRadius: 1500 }, { center: [9, 47] }],
    attributes: expect.objectContaining({ columns: ['radius', 'Install cost', 'owner'] }),
    warnings: [expect.stringMatching(/the columns "radius" and "Install cost" are not used.*max_radius/)],
  });
});

test('a price in millions is not taken for its bare number', () => {
  expect(refusal(() => readSites('lon,lat,price\n8,47,$900\n9,47,$1.5M', globe)).message).toMatch(/may mean millions/);
});

test.each([
  [{}, { id: 'node/7' }],
  [{ id: 'node/7' }, { id: 'node/7' }],
  [{ id: 3 }, { feature_id: 'node/7', id: 3 }],
])("a site keeps its feature's id beside the properties %j", (properties, kept) => {
  const feature = { type: 'Feature', id: 'node/7', properties, geometry: { type: 'Point', coordinates: [8, 47] } };
  expect(readSites(JSON.stringify(feature), globe).attributes).toEqual({
    columns: Object.keys(kept),
    rows: [{ center: [8, 47], values: Object.values(kept) }],
  });
});
