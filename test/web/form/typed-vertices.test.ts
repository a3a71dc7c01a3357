import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scaleVertices, spliceVertices, vertexLines, verticesIn } from '../../../src/web/form/typed-vertices.js';

test('the sheet edits the readable vertices as a list, and keeps every other line', () => {
  const lines = fc.array(fc.constantFrom('1, 2', '3 4', '-5;6', '', '12,5; 0', '(60, 0)', 'x, y'));
  const unread = (text) => vertexLines(text).flatMap(({ text, point }) => (point ? [] : text));
  fc.assert(
    fc.property(lines, fc.nat(), fc.constantFrom(0, 1), fc.subarray([[7, 8]]), (typed, place, removed, added) => {
      const text = typed.join('\n');
      const index = place % (verticesIn(text).length + 1);
      const edited = spliceVertices(text, index, removed, ...added);
      expect(verticesIn(edited)).toEqual(verticesIn(text).toSpliced(index, removed, ...added));
      expect(unread(edited)).toEqual(unread(text));
    }),
    { seed: 1 },
  );
});

test('a drawing is scaled to a width', () => {
  expect(scaleVertices('0, 0\n3, 0\n0.3, 2', 60)).toBe('0, 0\n60, 0\n6, 40');
});
