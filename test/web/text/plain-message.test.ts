import { expect, test } from 'vitest';
import { messageBesideField, plainNote } from '../../../src/web/text/plain-message.js';

test("a page names its own controls, and not the command line's", () => {
  expect(plainNote('Ask with --circles 25 (parameters.circles).')).toBe('Ask with 25 under “Cover the most”.');
  expect(messageBesideField('domain.pointsText: pick one, as in FILE#weight=COLUMN.', true)).toBe('Pick one.');
});
