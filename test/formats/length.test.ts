import { expect, test } from 'vitest';
import { readLength } from '../../src/formats/length.js';
import { refusal } from '../support/refusal.js';

test.each([
  ['1.1km', 'globe', 1100],
  [' 500 M', 'globe', 500],
  ['3mi', 'globe', 4828.032],
  ['20ft', 'globe', 6.096],
  ['1e3m', 'globe', 1000],
  ['.25', 'plane', 0.25],
  ['2e-3', 'solid', 0.002],
])('%j on the %s is %d', (text, space, length) => {
  expect(readLength(text, space, '--radii')).toBe(length);
});

test.each([
  ['10', 'globe', /--radii has the length "10", which needs a unit.*10km/],
  ['10parsec', 'globe', /unit is unknown/],
  ['10ft', 'plane', /flat coordinates have no known unit. Convert it \D*$/],
  ['', 'plane', /no finite number/],
  ['Infinity', 'plane', /no finite number/],
  ['0x10', 'plane', /no finite number/],
])('%j on the %s is refused', (text, space, message) => {
  expect(refusal(() => readLength(text, space, '--radii')).message).toMatch(message);
});
