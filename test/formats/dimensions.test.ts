import { expect, it } from 'vitest';
import { readCircles } from '../../src/formats/read-places.js';
import { readDomain, readProblem } from '../../src/formats/read-problem.js';
import { readShorthand } from '../../src/formats/shorthand.js';
import { writeCsv } from '../../src/formats/write-csv.js';
import { writeGeoJson } from '../../src/formats/write-geojson.js';
import { refusal } from '../support/refusal.js';
import { ball, cross, cube, product } from '../support/solids.js';

const table = (header, rows) => [header, ...rows].join('\n').trim();
const domainOf = (input) => readDomain(input).domain;

it.each([
  [readShorthand('box:1x2'), { rectangle: { width: 1, height: 2 } }, 2],
  [{ box: { sides: [1, 2, 3] } }, { box: { width: 1, height: 2, depth: 3 } }, 6],
  [readShorthand('box:100x1x1x1x1x1x1x1'), { box: { width: 100, height: 1, depth: 1, further: [1, 1, 1, 1, 1] } }, 100],
  [{ polytope: product(4, [0, 2]) }, { box: { width: 2, height: 2, depth: 2, further: [2] } }, 16],
  [ball(2), { disc: { radius: 1 } }, Math.PI],
  [ball(3), { ball: { radius: 1 } }, (4 / 3) * Math.PI],
  [ball(8), ball(8), Math.PI ** 4 / 24],
])('a solid has one form in every dimension: %j', (given, canonical, volume) => {
  const { input, measure } = domainOf(given);
  expect(input).toEqual(canonical);
  expect(measure).toBeCloseTo(volume, 12);
});

it.each(['x1,x2,x3,x4', 'X_0,X_1,X_2,X_3', 'x,y,z,w', 'x,y,z,x4', ''])('a polytope is read under %j', (header) => {
  expect(domainOf({ text: table(header, cross(4)) })).toEqual(domainOf({ polytope: cross(4) }));
});

it.each([
  [cube(9), /9 dimensions, and the limit is 8/],
  [ball(9), /from 2 to 8/],
  [{ polytope: cross(9) }, /9 dimensions, and the limit is 8/],
  [{ pointsText: table('x1,x2,x3,x4,x5,x6,x7,x8,x9', cross(9)) }, /9 dimensions, and the limit is 8/],
  [{ polytope: [...cross(4), [1, 1, 1]] }, /\[8\] must be a list of 4 coordinates like the first/],
  [{ points: [{ position: [0, 0, 0, 0] }, { position: [1, 1, 1] }] }, /4 coordinates like the first/],
  [{ polytope: cross(4).map((point) => [...point, point[0] + point[1]]) }, /in five dimensions: it is flat/],
  [{ box: { width: 1, sides: [1, 1, 1, 1] } }, /either sides/],
])('case %# is refused for its cause', (input, cause) => {
  expect(refusal(() => readDomain(input)).message).toMatch(cause);
});

it('refuses an area of another dimension, and gives a ball that of the domain', () => {
  const read = (area) => readProblem({ domain: cube(5), parameters: { radii: [1], forbidden: [area] } });
  expect(refusal(() => read(cube(4))).message).toMatch(/in four dimensions, but the domain is in five/);
  expect(read({ ball: { radius: 1 } }).problem.parameters.input.forbidden).toEqual([ball(5)]);
});

it('reads weighted points in five dimensions', () => {
  const { space, measure, input } = domainOf({ pointsText: 'weight,x5,x4,x3,x2,x1\n2,1,0,0,0,0\n3,0,0,0,0,0' });
  expect([space, measure, input.points[1]]).toEqual(['solid5', 5, { position: [0, 0, 0, 0, 1], weight: 2 }]);
});

it('reads back the balls that it writes, in their own dimension only', () => {
  const circles = cross(5).map((center) => ({ center, radius: 0.7 }));
  const result = { domain: ball(5), solution: { circles } };
  const bare = circles.map(({ center, radius }) => [...center, radius]).join('\n');
  for (const text of [writeCsv(result), writeGeoJson(result), JSON.stringify(result), bare]) {
    expect(readCircles(text, domainOf(ball(5)))).toEqual({ circles, warnings: [] });
    for (const other of text === bare ? [3] : [2, 3, 4, 6])
      expect(refusal(() => readCircles(text, domainOf(ball(other)))).message).toMatch(/5 coordinates|6 values/);
  }
});
