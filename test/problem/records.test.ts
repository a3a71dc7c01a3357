import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { recordReachedBy, recordsOf, UNIT_SHAPES } from '../../src/problem/records/records.js';
import { publicData } from '../support/public-data.js';

const reached = (domain, count, radius, parameters = {}) =>
  recordReachedBy({ domain, parameters, solution: { covers: 'DOMAIN', circles: Array(count).fill({ radius }) } });
const square = (side) => ({ rectangle: { width: side, height: side } });

test('each unit shape is written in its canonical form', () => {
  for (const { input } of UNIT_SHAPES) expect(readDomain(input).domain.input).toEqual(input);
});

test('a radius lies below a record only past all that its figure can mean', () => {
  const standings = [0.26035, 0.2603489, 0.26029, 0.26028].map((radius) => reached(square(1), 8, radius)?.standing);
  expect(standings).toEqual([undefined, 'MATCHES', 'MATCHES', 'BELOW']);
  expect(reached({ disc: { radius: 1 } }, 7, 0.4999999996).standing).toBe('MATCHES');
});

test('any size of the shape counts, but no help from existing circles, and no figure of kcover’s own', () => {
  expect(reached(square(4), 4, Math.SQRT2)).toMatchObject({ circles: 4, domain: 'square:1', status: 'PROVED' });
  expect(reached({ ball: { radius: 2, dimensions: 4 } }, 8, Math.sqrt(3))).toMatchObject({
    credit: 'the cross-polytope',
  });
  expect(reached(square(4), 4, Math.SQRT2, { existing: [{}] })).toBeNull();
  expect(reached({ rectangle: { width: 1, height: 0.9 } }, 4, 0.34)).toBeNull();
  expect(reached({ box: { width: 1, height: 1, depth: 1 } }, 40, 0.25)).toBeNull();
});

test.skipIf(!publicData('records.json'))('the table has every figure of records.json', () => {
  const table = UNIT_SHAPES.flatMap(recordsOf);
  for (const { shape, n, radius, radiusLow, publishedRadius } of JSON.parse(
    readFileSync(publicData('records.json'), 'utf8'),
  ).records)
    expect(table).toContainEqual(
      expect.objectContaining({
        domain: `${shape}:1`,
        circles: n,
        radius,
        leastRadius: radiusLow ?? publishedRadius ?? radius,
      }),
    );
});
