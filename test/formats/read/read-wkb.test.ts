import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSites } from '../../../src/formats/read-places.js';
import { readDomain } from '../../../src/formats/read-problem.js';
import { InputError } from '../../../src/problem/input-error.js';
import { refusal } from '../../support/refusal.js';

function writer(little = true) {
  const hex = (size, write) => (value) => {
    const view = new DataView(new ArrayBuffer(size));
    view[write](0, value, little);
    return Buffer.from(view.buffer).toString('hex');
  };
  const [whole, number] = [hex(4, 'setUint32'), hex(8, 'setFloat64')];
  const list = (items) => whole(items.length) + items.join('');
  const head = (code) => (little ? '01' : '00') + whole(code);
  const ring = (...extras) =>
    list(['0 0', '4 0', '0 3', '0 0'].map((at) => [...at.split(' ').map(Number), ...extras].map(number).join('')));
  return { whole, number, list, head, ring };
}
const { whole, number, list, head, ring } = writer();
const big = writer(false);
const POLYGON = head(3) + list([ring()]);

test.each([
  POLYGON,
  POLYGON.toUpperCase(),
  big.head(3) + big.list([big.ring()]),
  head(3003) + list([ring(7, 8)]),
  head(0xa0000003) + whole(25832) + list([ring(7)]),
  head(6) + list([big.head(3) + big.list([big.ring()])]),
  head(12) + list([head(10) + list([head(9) + list([head(2) + ring()])])]),
  `st_asbinary\n\\x${POLYGON}\n`,
  `the_geom,name\n${POLYGON},Field`,
  `1\t${POLYGON}\n2\t\\N\n`,
  `id,outline\n1,\n2,${POLYGON}\n3,${head(7) + list([])}`,
])('text %# is the flat triangle', (text) => {
  expect(readDomain({ text }).domain).toMatchObject({ space: 'plane', measure: 6 });
});

test('the SRID puts it on the globe, and points are sites', () => {
  const { domain } = readDomain({ text: head(0x20000003) + whole(4326) + list([ring()]) });
  const text = `name,geom\nA,${head(0x20000001) + whole(4326) + number(1) + number(2)}`;
  expect([domain.space, readSites(text, domain)]).toEqual([
    'globe',
    { sites: [{ center: [1, 2], name: 'A' }], warnings: [] },
  ]);
});

test.each([
  [POLYGON.slice(0, -10), /cut short/],
  [head(3) + whole(0xffffffff) + ring(), /cut short/],
  [`${POLYGON}00`, /goes on after its end/],
  [head(15) + list([POLYGON]), /the type 15/],
  [head(10) + list([head(8) + ring()]), /CIRCULARSTRING.*3, 5, 7/],
  [(head(7) + whole(1)).repeat(40) + POLYGON, /over 16 deep/],
])('text %# is refused', (text, message) => {
  expect(refusal(() => readDomain({ text })).message).toMatch(message);
});

test('a damaged geometry is read or refused, and never crashes', () => {
  const sound = head(12) + list([head(10) + list([head(9) + list([head(2) + ring()])]), POLYGON]);
  const damage = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.constantFrom(...'01289acf')), { maxLength: 3 });
  const survives = (changes) => {
    const digits = [...sound];
    for (const [at, digit] of changes) digits[at] = digit;
    try {
      return readDomain({ text: digits.join('') }).domain.measure > 0;
    } catch (error) {
      return error instanceof InputError;
    }
  };
  fc.assert(fc.property(damage, survives), { seed: 1, numRuns: 500 });
});
