import { expect, test } from 'vitest';
import {
  formatLength,
  formatNumber,
  formatPercent,
  formatPoint,
  formatShare,
  roundBelow,
} from '../../../src/web/text/format.js';

test('only a closed gap reads as zero', () => {
  expect([0, 1e-8, 0.095, null].map(formatPercent)).toEqual(['0%', '<0.1%', '9.5%', '–']);
});

test('counts keep every digit, and tiny or huge lengths stay short', () => {
  expect([1234567, 0.1 + 0.2, 2.5e-7, 3e20].map((value) => formatNumber(value))).toEqual([
    '1,234,567',
    '0.3',
    '2.5e-7',
    '3e+20',
  ]);
});

test('the globe has units and hemispheres', () => {
  expect([500, 12_500].map((metres) => formatLength(metres, 'globe'))).toEqual(['500 m', '12.5 km']);
  expect(formatPoint([-105, 39.75], 'globe', 1)).toBe('39.7500° N, 105.0000° W');
});

test('a place far from the origin keeps the digits that the zoom can show', () => {
  expect(formatPoint([2600123.456, 0.5], 'plane', 0.2)).toBe('2600123.5, 0.5');
});

test('a scale bar has a round length', () => {
  expect([0.0031, 0.7, 1, 19, 4999].map(roundBelow)).toEqual([0.002, 0.5, 1, 10, 2000]);
});

test('never rounds a covered share up', () => {
  expect([6430 / 6743, 0.94996, 0.125].map(formatShare)).toEqual(['95.35%', '94.99%', '12.50%']);
});
