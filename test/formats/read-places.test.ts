import { expect, test } from 'vitest';
import { readCircles, readSites } from '../../src/formats/read-places.js';
import { readDomain } from '../../src/formats/read-problem.js';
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
  expect(readSites(text, plane)).toEqual({
    sites: [
      { center: [1, 2], name: '007', price: 1200.5 },
      { center: [3, 4] },
      { center: [5, 6], name: 'Total', price: 3 },
    ],
    warnings: [],
  });
  expect(readSites('MULTIPOINT (1 2, 3 4)', plane).sites).toEqual([{ center: [1, 2] }, { center: [3, 4] }]);
});

test.each([
  ['x,y,price\n0,0,-1', /"-1" for "price" in line 2/],
  ['x,y', /has no points/],
])('the sites %j are refused', (text, message) => {
  expect(refusal(() => readSites(text, plane)).message).toMatch(message);
});
