import { expect, it } from 'vitest';
import { pack, unpack } from '../../../src/solver/search/packed-finding.js';

it.each([
  ['plain', (i) => ({ center: [i / 7, -i / 3 - 1], radius: 1 + (i % 2) }), true],
  ['priced, in space', (i) => ({ center: [i / 7, 0, 1e-300], radius: 0.1, price: i % 3 }), true],
  ['with a name', (i) => ({ center: [i, i], radius: 1, ...(i === 1200 && { name: 'Mast' }) }), false],
])('brings circles to another thread unchanged: %s', (_, circleOf, isPacked) => {
  const circles = Array.from({ length: 1500 }, (_, i) => circleOf(i));
  const finding = { type: 'covering', solution: { covers: 'DOMAIN', cost: 3, circles } };
  const packed = structuredClone(pack(finding));
  expect('circles' in packed).toBe(isPacked);
  expect(unpack(packed)).toStrictEqual(finding);
});
