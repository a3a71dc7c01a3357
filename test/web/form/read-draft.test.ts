import { expect, test } from 'vitest';
import { FIRST_DRAFT } from '../../../src/web/form/draft.js';
import { readDraft } from '../../../src/web/form/read-draft.js';

const read = (changes) => readDraft({ ...FIRST_DRAFT, ...changes });
const field = { name: 'field.json', text: '{"type":"Polygon","coordinates":[[[8,47],[9,47],[9,48],[8,47]]]}' };

test('the form can be sent as it opens', () => {
  expect(read({})).toMatchObject({
    input: { domain: { rectangle: { width: 1.22, height: 0.82 } }, parameters: { radii: [0.45, 0.25], k: 1 } },
    errors: expect.toSatisfy((errors) => Object.keys(errors).length === 0),
  });
});

test.each([
  [{ height: '0' }, 'height', /^This must be a finite number above 0/],
  [{ width: '' }, 'width', /Enter a number/],
  [{ radii: '0.5, -1' }, 'radii', /above 0, not -1/],
  [{ radii: '10km' }, 'radii', /flat coordinates have no unit/],
  [{ k: '1.5' }, 'k', /whole number/],
  [{ k: '0x10' }, 'k', /not a number/],
  [{ prices: '1' }, 'prices', /one for each radius: 2/],
  [{ limits: '1, 2.5' }, 'limits', /whole number/],
  [{ separations: [{ radii: '0.45, 9', distance: '1' }] }, 'separations', /one of the problem's radii/],
  [{ zones: [{ k: '2', point: '5, 5', area: null }] }, 'zones', /outside the domain/],
  [{ method: 'GRID', steps: '0' }, 'steps', /above 0/],
  [{ counts: '3' }, 'counts', /one for each radius/],
  [{ sites: { name: 'sites.csv', text: 'nothing here' } }, 'sites', /./],
  [{ shape: 'file' }, 'file', /Choose a/],
  [{ shape: 'file', file: field, radii: '10' }, 'radii', /needs a unit/],
  [{ shape: 'polygon', vertices: '0,0\n1,1' }, 'vertices', /three vertices/],
])('%j is refused beside its field', (changes, name, message) => {
  const { input, errors } = read(changes);
  expect(input).toBeNull();
  expect(errors).toEqual({ [name]: expect.stringMatching(message) });
});

test('several faults show at once, and the domain is still drawn', () => {
  const { errors, problem } = read({ radii: '', k: '0', timeLimit: 'soon' });
  expect(Object.keys(errors).sort()).toEqual(['k', 'radii', 'timeLimit']);
  expect(problem.domain.measure).toBeCloseTo(1.0004);
});

test('a ring that crosses itself is marked where it does', () => {
  const { errors, marks } = read({ shape: 'polygon', vertices: '0,0\n2,2\n2,0\n0,2' });
  expect(Object.keys(errors)).toEqual(['vertices']);
  expect(marks).toEqual([[1, 1]]);
});

test('lengths on the globe become metres, with or without a space before the unit', () => {
  expect(read({ shape: 'file', file: field, radii: '10 km 500m, 1 mi' }).input.parameters.radii).toEqual([
    10_000, 500, 1609.344,
  ]);
});
