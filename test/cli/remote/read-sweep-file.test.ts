import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { readSweepFile } from '../../../src/cli/remote/read-sweep-file.js';
import { newFolder } from '../../support/databases.js';

const COLORADO = resolve('examples/domains/colorado.geojson');
const path = join(newFolder(), 'sweep.json');

function read(sweep) {
  writeFileSync(path, JSON.stringify(sweep));
  return readSweepFile(path);
}

it('takes lengths and shares as flags do', async () => {
  const radii = { from: '1.1km', to: 3000, step: '500 m' };
  const sweep = await read({
    product: { domains: [COLORADO], radii, shares: ['99.9%', 0.5], options: [{ method: 'GRID', step: '1mi' }] },
    problems: [{ domain: COLORADO, parameters: { kinds: [{ radius: '2km', price: 3 }], share: '90%' }, tags: ['2km'] }],
  });
  expect(sweep).toMatchObject({
    product: {
      ranges: { radii: { from: 1100, to: 3000, step: 500 } },
      shares: [0.999, 0.5],
      options: [{ method: 'GRID', step: 1609.344 }],
    },
    problems: [{ parameters: { kinds: [{ radius: 2000, price: 3 }], share: 0.9 }, tags: ['2km'] }],
  });
});

it('takes a unit only where every domain is known to lie on the globe', async () => {
  const radii = [['2km']];
  await expect(read({ product: { domains: [COLORADO, 'square:1'], radii } })).rejects.toThrow('no known unit');
  await expect(read({ product: { domains: [COLORADO], domainIds: ['a'], radii } })).rejects.toThrow('as numbers');
});
