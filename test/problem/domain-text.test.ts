import { expect, test } from 'vitest';
import { readDomain } from '../../src/formats/read-problem.js';
import { inWordsOf, readingText } from '../../src/problem/domain-text.js';

test.each([
  [{ rectangle: { width: 4, height: 3 } }, '12 square units in 1 part, flat'],
  [{ box: { width: 1, height: 2, depth: 3 } }, '6 cubic units in 1 part, in three dimensions'],
  [
    { text: 'MULTIPOLYGON (((0 0, 8 0, 0 8, 0 0), (1 1, 3 1, 1 3, 1 1)), ((9 0, 11 0, 9 2, 9 0)))' },
    '32 square units in 2 parts with 1 hole, flat',
  ],
  [{ text: 'SRID=4326;POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))' }, '12308.5 km² in 1 part, on the globe'],
])('%j is read as %s', (input, text) => {
  const { domain } = readDomain(input);
  expect(readingText(domain.input, domain.measure)).toBe(text);
});

test('a message speaks of balls in space, and keeps the names of flags and fields', () => {
  const message = 'Circle 2 is one of 3 circles; see --circles (parameters.circles).';
  expect(inWordsOf({ ball: { radius: 1 } }, message)).toBe(
    'Ball 2 is one of 3 balls; see --circles (parameters.circles).',
  );
  expect(inWordsOf({ disc: { radius: 1 } }, message)).toBe(message);
});
