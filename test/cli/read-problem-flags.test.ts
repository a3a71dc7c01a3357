import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFlags, requestOf } from '../../src/cli/read-problem-flags.js';
import { scratchFolder } from '../support/run-cli.js';

const field = join(scratchFolder(), 'field.txt');
writeFileSync(field, '47 8\n47 8.1\n47.1 8');

test.each([
  [{ domain: 'square:1', radii: '0,45' }, /ambiguous comma in "0,45".*Write 0.45 for/],
  [{ domain: 'square:1', radii: '3,1,05' }, /ambiguous comma in "1,05"/],
  [{ domain: field, lonlat: true, radii: '1,500m' }, /Write 1.500m or 1500m/],
  [{ domain: 'square:1', radii: '1', prices: '9,99' }, /has 2. A comma parts/],
  [{ points: field, domain: field, radii: '1' }, /takes the place of --domain/],
])('%j is refused', async (flags, message) => {
  await expect(readFlags(flags)).rejects.toThrow(message);
});

test('--lat-first holds for the domain and for the point of a zone', async () => {
  const read = await readFlags({ domain: field, latFirst: true, radii: '4km,5km', zone: ['2@47.01,8.02'] });
  const { problem, warnings } = await requestOf(read);
  expect([problem.parameters.zones, warnings]).toEqual([[{ point: [8.02, 47.01], k: 2 }], []]);
});

test("a question on the command line takes the place of the request's", async () => {
  const request = join(scratchFolder(), 'request.json');
  writeFileSync(request, JSON.stringify({ domain: { disc: { radius: 1 } }, parameters: { radii: [0.5], circles: 2 } }));
  expect((await requestOf(await readFlags({ request, share: '50%' }))).question.type).toBe('leastCostForShare');
});
