import { expect, test } from 'vitest';
import { readDomain } from '../../../src/formats/read-problem.js';
import { boxRing, points } from '../../support/outlines.js';
import { refusal } from '../../support/refusal.js';

const TRIANGLE = { polygon: points('-0.5 0, 1250.5 0, 3 800.25') };

test.each([
  ['a clean file', 'x,y\n-0.5,0\n1250.5,0\n3,800.25\n'],
  ['no header', '-0.5,0\n1250.5,0\n3,800.25'],
  ['a header in a comment', '# y x\n0 -0.5\n0 1250.5\n800.25 3'],
  ['blanks between values', ' -0.5  0\n1250.5\t0\n3 800.25'],
  ['a byte-order mark and mixed line ends', '\uFEFFx,y\r\n-0.5,0\r1250.5,0\n3,800.25\r\n'],
  ['semicolons and decimal commas', 'X;Y\n-0,5;0\n1250,5;0\n3;800,25'],
  ['the same with no header', '-0,5;0\n1250,5;0\n3;800,25'],
  ['tabs and an empty first column', '\tx\ty\n\t-0,5\t0\n\t1250,5\t0\n\t3\t800,25'],
  ['a separator line', 'sep=|\nx|y\n-0.5|0\n1250.5|0\n3|800.25'],
  ['quoted decimal commas', '"x", "y"\n"-0,5", "0"\n"1250,5","0"\n"3","800,25"'],
  ['thousands commas', 'x,y\n-0.5,0\n"1,250.5",0\n3,800.25'],
  ['thousands points', 'x;y\n-0,5;0\n1.250,5;0\n3;800,25'],
  ['thousands blanks', 'x;y\n-0,5;0\n1\u00a0250,5;0\n3;800,25'],
  ['typographic digits and signs', 'x,y\n−0.5,0\n1.2505E3,0\n３,800.25'],
  ["an accountant's minus", 'x,y\n(0.5),0\n1250.5,0\n3,800.25'],
  ['titles and blank rows', 'Plot 7; x and y in m\nExported,2024\n\nx,y\n-0.5,0\n \n,\n1250.5,0\n3,800.25\n,,\n'],
  ['a title that names the columns', 'x y\nx,y\n-0.5,0\n1250.5,0\n3,800.25'],
  [
    'extra and reordered columns',
    'id,Y (m),note,Easting [m],height\n1,0,"a,\nb",-0.5,9\n2,0,5" pipe,1250.5,9\n3,800.25,,3,8',
  ],
  ['a row of units', 'x,y\n(ft),(ft)\n-0.5,0\n1250.5,0\n3,800.25'],
  ['units in cells', 'x,y\n-0.5 m,0 m\n1250.5m,0\n3,800.25'],
  ['a code fence', '```csv\nx,y\n-0.5,0\n1250.5,0\n3,800.25\n```'],
  ['a WKT column', 'id,WKT\n1,"POLYGON ((-0.5 0,1250.5 0,3 800.25,-0.5 0))"'],
])('%s gives the clean domain', (_, text) => {
  expect(readDomain({ text })).toMatchObject({ domain: { input: TRIANGLE }, warnings: [] });
});

test.each([
  ['# a comment', 'x,y\n-0.5,0\n# a comment\n1250.5,0\n3,800.25'],
  ['Source: survey', 'x,y\n-0.5,0\n1250.5,0\n3,800.25\nSource: survey'],
  ['Total', 'n,x,y\na,-0.5,0\nb,1250.5,0\nc,3,800.25\nTotal,1253,800.25'],
])('the row %j is skipped with a warning', (row, text) => {
  expect(readDomain({ text })).toMatchObject({ domain: { input: TRIANGLE }, warnings: [expect.stringContaining(row)] });
});

test.each([
  'Latitude;LONGITUDE\n-1,5;-7,125\n-1,5;8\n2;8',
  `lat,lng\n1°30'S,"7°7'30""W"\n1.5 S,8° E\nN 2,8`,
  'lat\tlon\n1º 30′ 0″ S\t−7,125\n-1.5\t8 deg\n2\t8',
  'x,y,lon,lat\n0,0,-7.125,-1.5\n1,0,8,-1.5\n1,1,8,2',
])('the header of %j says that it is in degrees', (text) => {
  expect(readDomain({ text }).domain.input).toEqual({
    polygon: points('-7.125 -1.5, 8 -1.5, 8 2'),
    coordinates: 'LON_LAT',
  });
});

test('what the user says of the coordinates overrules the header', () => {
  expect(readDomain({ text: 'lon,lat\n0,0\n1,0\n0,1', coordinates: 'PLANAR' }).domain.measure).toBe(0.5);
  const { domain, warnings } = readDomain({ text: '0,0\n1,0\n0,1', coordinates: 'LON_LAT' });
  expect([domain.space, warnings]).toEqual(['globe', [expect.stringMatching(/took the columns to be lon,lat/)]]);
});

test.each([
  ['x;y\n0;0\n1.250;0\n0;1', /took the point in numbers such as 1.250 for a decimal point/],
  ['x,y,z\n0,0,0\n1.25,0,0\n0,1,5', /ignored the column z.*polytope/],
])('%j could mean something else, and gets a warning', (text, warning) => {
  expect(readDomain({ text })).toMatchObject({
    domain: { measure: 0.625 },
    warnings: [expect.stringMatching(warning)],
  });
});

test('columns for part and ring give holes and several parts', () => {
  const rings = { 'a,0': boxRing(0, 0, 3, 3), 'a,1': boxRing(1, 1, 2, 2), 'b,0': boxRing(5, 5, 7, 7) };
  const rows = Object.entries(rings).flatMap(([key, ring]) => ring.map((point) => `${key},${point}`));
  expect(readDomain({ text: ['part,ring,x,y', ...rows].join('\n') }).domain.measure).toBe(12);
});

test.each([
  ['x,y\n0,0\n"1,250",0\n0,0.5', 1250],
  ['x;y\n0;0\n1.250;0\n0;0,5', 1250],
  ['x;y\n0;0\n1,250;0\n0;1', 1.25],
])('in %j the other numbers and the separator settle the width as %d', (text, width) => {
  expect(readDomain({ text }).domain.input.polygon[1][0]).toBe(width);
});

test.each([
  ['x,y\n0,0\n"1,250",0\n0,1', /"1,250" for "x" in line 3, which is ambiguous. Write 1250 or 1.2500/],
  ['x,y\n0,0\n1,5,0,5\n0,1', /4 values in line 3, but 2 columns.*decimal commas/],
  ['n,x,y\n"a\nb",0,0\nc,n/a,0\nd,0,1', /"n\/a" for "x" in line 4/],
  ['x,y\n0,0\n1,\n0,1', /nothing for "y" in line 3/],
  ['x,y\n0,0\n1e999,0\n0,1', /"1e999" for "x" in line 3/],
  ['x,y\n0,0\n0x10,0\n0,1', /"0x10" for "x"/],
  ['x,y\n0,0\n12k,0\n0,1', /"12k" for "x"/],
  ['oops,0\n1,0\n0,1\n1,1', /"oops" for "x" in line 1/],
  ['x,y\n0,0\n1 km,0\n0,1 m', /coordinates in km and m/],
  ['lon,lat\n0,0\n1 N,0\n0,1', /"1 N" for "lon" in line 3, where a longitude belongs/],
  ['1,0,0\n2,1,0\n3,0,1', /3 values in line 1, and no header/],
  ['x,y,X\n0,0,5\n1,0,5\n0,1,5', /two columns named "x"/],
  ['x,y\n0,0\n"1,0\n0,1', /quotation mark in row 3/],
  ['part,x,y\na,0,0\nA,1,0\na,1,1\na,0,1', /only 1 row for the ring that begins in line 3/],
  ['x,y\n', /no rows below its header/],
])('%j is refused with its place', (text, message) => {
  expect(refusal(() => readDomain({ text })).message).toMatch(message);
});

const rows = (text) => text.replaceAll(', ', '\n').replaceAll(' ', ',');

test.each([
  ['x y, 0 0, 2 0, 0 2, 0 0, 5 5, 7 5, 5 7, 5 5', 4, /new ring wherever one had closed/],
  ['x y, 0 0, 8 0, 0 8, 0 0, 1 1, 3 1, 1 3, 1 1, 9 9, 11 9, 9 11', 32, /new ring wherever one had closed/],
  ['id x y, a 0 0, a 2 0, a 0 2, b 5 5, b 7 5, b 5 7', 4, /share a value of "id" for one part each/],
  ['x y, 0 0, 1 0, 2 0, , 2 2, 1 2, 0 2', 4, /joined the rows across 1 blank line/],
  ['order x y, 1 0 0, 3 2 0, 2 2 2, 4 0 2', 4, /not that of "order"/],
  ['9 9, x y, 0 0, 2 0, 0 2', 2, /numbers above the header, first line 1/],
  ['ra dec, 0 0, 2 0, 0 2', 2, /"ra" and "dec" for flat x and y.*sky/],
  ['x y k, 0 0 2, 2 0 2, 0 2 2', 2, /the column "k" is not used/],
])('the rows %j have the area %d, and a warning says how', (text, measure, warning) => {
  expect(readDomain({ text: rows(text) })).toMatchObject({
    domain: { measure },
    warnings: [expect.stringMatching(warning)],
  });
});

test('a ring that passes its first vertex twice is one ring', () => {
  const text = rows('x y, 0 0, 2 0, 2 1, 0 0, -2 0, -2 -1, 0 0');
  expect(readDomain({ text })).toMatchObject({ domain: { measure: 2 }, warnings: [] });
});
