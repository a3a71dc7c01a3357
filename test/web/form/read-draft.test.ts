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
  [{ radii: '10km' }, 'radii', /Choose the domain’s Unit\.$/],
  [{ shape: 'polygon', vertices: '0,0\n1,0\n1,1', radii: '15 ft' }, 'radii', /its Width and Unit\.$/],
  [{ unit: 'm', radii: '2 rods' }, 'radii', /unit of “2 rods” is unknown/],
  [{ radii: '4,5' }, 'radii', /Write 4.5 for one, or 4,\s5 with a space for 2 numbers/],
  [{ radii: '0,45' }, 'radii', /Write 0.45 for one/],
  [{ radii: '0,45, 0,25' }, 'radii', /Write 0.45 for one/],
  [{ radii: '0,45;0,25' }, 'radii', /Write 0.45 for one/],
  [{ radii: '0,45,0,25' }, 'radii', /decimal commas/],
  [{ shape: 'file', file: field, radii: '1,500 m' }, 'radii', /Write 1.500 or 1500 for one/],
  [{ shape: 'file', file: field, radii: '2,5km' }, 'radii', /Write 2.5km for one/],
  [{ prices: '9,99' }, 'prices', /Write 9.99 for one/],
  [{ prices: '1,299.50' }, 'prices', /Write 1299.50 for one/],
  [{ prices: '1.299,50' }, 'prices', /Write 1299.50 for one/],
  [{ method: 'GRID', steps: '0,1' }, 'steps', /Write 0.1 for one/],
  [{ separation: '0,1' }, 'separation', /has a comma/],
  [{ width: '1,5' }, 'width', /has a comma/],
  [{ shape: 'box', zones: [{ k: '2', point: '0,5 0', area: null }] }, 'zones', /is not a point/],
  [{ shape: 'polygon', vertices: '0,0\n\n12,5; 0\n1,1' }, 'vertices', /^Line 3, "12,5; 0", is not a vertex/],
  [{ shape: 'polygon', vertices: '(60, 0)' }, 'vertices', /^Line 1, /],
  [{ sites: { name: 'masts.csv', text: null } }, 'sites', /has not kept masts.csv/],
  [{ k: '1.5' }, 'k', /whole number/],
  [{ k: '0x10' }, 'k', /not a number/],
  [{ prices: '1' }, 'prices', /one for each radius: 2/],
  [{ limits: '1, 2.5' }, 'limits', /whole number/],
  [{ separations: [{ radii: '0.45, 9', distance: '1' }] }, 'separations', /one of the problem's radii/],
  [{ zones: [{ k: '2', point: '5, 5', area: null }] }, 'zones', /^Zone 1 .*outside the domain/],
  [{ method: 'GRID', steps: '0' }, 'steps', /above 0/],
  [{ counts: '3' }, 'counts', /one for each radius/],
  [{ sites: { name: 'sites.csv', text: 'nothing here' } }, 'sites', /./],
  [{ shape: 'file' }, 'file', /Choose a/],
  [{ shape: 'file', file: field, radii: '10' }, 'radii', /^This .*needs a unit/],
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

test('commas that can only part a list are taken, and the form says how it read them', () => {
  expect(read({ radii: '0.45,0.25', prices: '9, 99', limits: '4,5', counts: '' }).readAs).toEqual({
    radii: 'Read as 2 radii: 0.45 and 0.25.',
    prices: 'Read as 9 for radius 0.45 and 99 for radius 0.25.',
    limits: 'Read as 4 for radius 0.45 and 5 for radius 0.25.',
  });
  expect(read({ radii: '3,2,1' }).input.parameters.radii).toEqual([3, 2, 1]);
});

test('flat lengths are brought to the domain’s unit', () => {
  expect(read({ unit: 'ft', width: '20 yd', height: '40', radii: '15 ft, 3.048 m' })).toMatchObject({
    input: { domain: { rectangle: { width: 60, height: 40 } }, parameters: { radii: [15, 10] } },
    domainReadAs: '2400 ft² in 1 part, flat',
  });
});

test('a file names its own domain and no other', () => {
  expect(read({ shape: 'file', file: field, radii: '10km' }).input.domain.name).toBe('field');
  expect(read({ shape: 'triangle', file: field }).input.domain.name).toBeUndefined();
});

test('warnings stand beside their fields, without paths', () => {
  const zones = [{ k: '1', point: '0.5, 0.2', area: null }];
  expect(read({ shape: 'polygon', vertices: '0,0\n1,0\n1,0\n1,1', radii: '1, 1', zones }).warnings).toEqual({
    vertices: expect.stringMatching(/^Dropped 1 repeated point/),
    radii: expect.stringMatching(/^Dropped a repeat/),
    zones: expect.stringMatching(/^Zone 1: dropped/),
  });
});

test('a file with latitude first is read so, and messages name controls and files, never flags or paths', () => {
  const file = { name: 'field.csv', text: '37,-122\n37,-121\n38,-121\n' };
  const draft = { shape: 'file', file, coordinates: 'LON_LAT', radii: '10km' };
  expect(read(draft).errors.file).toMatch(/“Latitude first”/);
  expect(read({ ...draft, latFirst: 'yes' }).problem.domain.input.polygon).toContainEqual([-122, 37]);
  expect(Object.keys(read({ ...draft, latFirst: 'yes', coordinates: 'PLANAR' }).errors)).toEqual(['latFirst']);

  const sites = { name: 'masts.csv', text: 'lon,lat\n0.5,0.5\n' };
  const flat = { name: 'plot.csv', text: 'x,y\n0,0\n1,0\n1,1\n' };
  for (const changes of [{}, { shape: 'file', file: flat }]) {
    const { errors } = read({ ...changes, sites });
    expect(errors).toEqual({ sites: expect.not.stringMatching(/--|\w\.\w*text/i) });
  }
});
