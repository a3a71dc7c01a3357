import { expect, test } from 'vitest';
import { csvText } from '../../src/formats/csv-text.js';

test('numbers stay numbers, and text is quoted where any spreadsheet might split it', () => {
  expect(
    csvText([
      [-1.5, null, true, 'a b'],
      ['a,b', 'a;b', 'say "hi"', 'two\nlines'],
    ]),
  ).toBe('-1.5,,true,a b\n"a,b","a;b","say ""hi""","two\nlines"\n');
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', ' =1', '\tx', '＝1', "'=1"])('%j is no formula', (text) => {
  expect(csvText([[text]]).replaceAll('"', '')).toBe(`'${text}\n`);
});
