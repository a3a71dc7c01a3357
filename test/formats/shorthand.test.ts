import { expect, test } from 'vitest';
import { readShorthand } from '../../src/formats/shorthand.js';
import { refusal } from '../support/refusal.js';

test.each([
  ['rect:1.22x0.82', { rectangle: { width: 1.22, height: 0.82 } }],
  ['Square:2', { rectangle: { width: 2, height: 2 } }],
  ['triangle:1e3', { triangle: { side: 1000 } }],
  ['disc:1', { disc: { radius: 1 } }],
  ['ball:1', { ball: { radius: 1 } }],
  ['box:1×2X3', { box: { width: 1, height: 2, depth: 3 } }],
  ['lawn.csv', null],
  ['C:\\maps\\lawn.csv', null],
  ['survey:lawn.csv', null],
])('%s is %j', (text, domain) => {
  expect(readShorthand(text)).toEqual(domain);
});

test.each([
  ['rect:1', /must be rect:WxH/],
  ['disc:NaN', /must be disc:R/],
  ['disk:1', /Did you mean disc\?/],
  ['constructor:1', /There is no shape/],
])('%s is refused', (text, message) => {
  expect(refusal(() => readShorthand(text)).message).toMatch(message);
});
