import { expect, it } from 'vitest';
import { tableText } from '../../../src/cli/remote/table.js';

it('aligns columns, figures to the right', () => {
  expect(
    tableText(
      ['Name', 'k', 'Note'],
      [
        ['Lawn', 12, null],
        ['A', 1, 'x'],
      ],
      ['k'],
    ),
  ).toBe('Name   k  Note\nLawn  12  -\nA      1  x\n');
});

it("keeps users' text from steering the terminal or stretching the table", () => {
  const [, escapes, long] = tableText(['Name'], [['a\x1b[2Jb\r\nc\u009b\u202ed'], ['é'.repeat(500)]]).split('\n');
  expect(escapes).toBe('a\ufffd[2Jb c\ufffd\ufffdd');
  expect(long).toBe(`${'é'.repeat(47)}…`);
});
