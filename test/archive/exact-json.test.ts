import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exactJson } from '../../src/archive/exact-json.js';

it('gives back every double and every text', () => {
  const number = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(-0, Infinity, -Infinity));
  const documents = fc.array(fc.tuple(fc.array(number), fc.string({ unit: 'binary' })));
  fc.assert(
    fc.property(documents, (rows) => {
      const value = rows.map(([center, name]) => ({ center, name: `${name}\0"-0"` }));
      expect(exactJson(value)).not.toContain('\0');
      expect(JSON.parse(exactJson(value))).toStrictEqual(value);
    }),
    { seed: 1 },
  );
});
