import { expect, test } from 'vitest';
import { readRequest } from '../../../src/formats/read-problem.js';
import { refusal } from '../../support/refusal.js';

const read = (options, more = {}) =>
  readRequest({ domain: { disc: { radius: 1 } }, parameters: { radii: [0.5], ...more }, options });
const DEFAULTS = { method: 'AUTO', goal: 'BOTH', timeLimit: 30, seed: 1, fresh: false };

test('defaults are filled in', () => {
  expect(read(null).options).toEqual(DEFAULTS);
  expect(read({ seed: 0, goal: 'bound', threads: null }).options).toEqual({ ...DEFAULTS, seed: 0, goal: 'BOUND' });
});

test('a grid option chooses the grid method, with P4, or P2 under a separation', () => {
  const grid = { ...DEFAULTS, method: 'GRID', model: 'P4', grid: 'RECTANGULAR' };
  expect(read({ step: 0.1 }).options).toEqual({ ...grid, step: 0.1 });
  expect(read({ grid: 'OBLIQUE' }, { separation: 0.1 }).options).toEqual({ ...grid, grid: 'OBLIQUE', model: 'P2' });
});

test('AUTO says that it ignores grid options', () => {
  expect(read({ method: 'AUTO', model: 'P3', step: 0.1 })).toMatchObject({
    options: DEFAULTS,
    warnings: ['options: ignored model and step, as the method is not GRID.'],
  });
});

test('a work limit alone moves the time limit out of its way', () => {
  expect(read({ workLimit: 60 }).options.timeLimit).toBe(6000);
  expect(read({ workLimit: 60, timeLimit: 5 }).options.timeLimit).toBe(5);
});

test.each([
  [{ timeLimit: 0 }, 'timeLimit', /above 0/],
  [{ timeLimit: 1e308 }, 'timeLimit', /to 1,209,600/],
  [{ time_limit: 1 }, 'time_limit', /Did you mean "timeLimit"/],
  [{ seed: 0.5 }, 'seed', /whole number/],
  [{ threads: 0 }, 'threads', /from 1 to 256/],
  [{ fresh: 'yes' }, 'fresh', /true or false/],
  [{ model: 'P1' }, 'model', /P2, P3, P4 or P5, not "P1"/],
  [{ step: NaN }, 'step', /not NaN/],
  [{ steps: [0.1, 0.1] }, 'steps', /steps\[1\] must be below the step before it/],
  [{ step: 0.1, steps: [0.1] }, 'steps', /one of the two/],
])('%j is refused at its field', (options, field, message) => {
  expect(refusal(() => read(options))).toMatchObject({
    field: ['options', field],
    message: expect.stringMatching(message),
  });
});
