import { expect, test } from 'vitest';
import { updateOf } from '../../../src/web/parts/run-edit.js';

test('only what was touched is sent, with what its author saw', () => {
  const update = updateOf({ id: 'r', tags: ['a'] }, { notes: { seen: 'old', typed: 'new' } });
  expect(update).toEqual({ id: 'r', notes: 'new', expected: { notes: 'old' } });
});

test.each([
  ['both additions stay', ['a'], 'a, mine', ['a', 'theirs'], ['a', 'theirs', 'mine']],
  ['both removals hold', ['a', 'b', 'c'], 'b, c', ['a', 'c'], ['c']],
  ['a tag with a comma stays whole', ['x, y'], 'x, y, z', ['x, y'], ['x, y', 'z']],
])('tags are merged: %s', (_, seen, typed, current, tags) => {
  expect(updateOf({ id: 'r', tags: current }, { tags: { seen, typed } })).toEqual({
    id: 'r',
    tags,
    expected: { tags: current },
  });
});
