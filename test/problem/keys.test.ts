import { expect, test } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { domainKey, parametersKey } from '../../src/problem/keys.js';
import { points } from '../support/outlines.js';

// Archives hold hashes of these very strings.
test('the keys are spelled as they always were', () => {
  const { problem } = readProblem({
    domain: { coordinates: 'LON_LAT', polygon: points('1 0, 0 0, 0 1'), name: 'not in the key' },
    parameters: {
      forbidden: [{ polygon: points('0 0, 0.5 0, 0 0.5'), name: 'nor this' }],
      sites: [{ price: 1, name: 'b', center: [1, 1] }],
      existing: [{ name: 'a', radius: 5, center: [0, 0] }],
      zones: [{ k: 3, point: [0, 0] }],
      separations: [{ distance: 9, radii: [1e4, 2e4] }],
      separation: 4,
      k: 2,
      kinds: [
        { limit: 3, price: 1, radius: 1e4 },
        { price: 2, radius: 2e4 },
      ],
    },
  });
  expect(domainKey(problem.domain)).toBe('{"polygon":[[0,0],[1,0],[0,1]],"coordinates":"LON_LAT"}');
  expect(parametersKey(problem.parameters)).toBe(
    '{"kinds":[{"radius":20000,"price":2},{"radius":10000,"price":1,"limit":3}],"k":2,"separation":4,' +
      '"separations":[{"radii":[20000,10000],"distance":9}],"zones":[{"point":[0,0],"k":3}],' +
      '"existing":[{"center":[0,0],"radius":5,"name":"a"}],"sites":[{"center":[1,1],"name":"b","price":1}],' +
      '"forbidden":[{"polygon":[[0,0],[0.5,0],[0,0.5]],"coordinates":"LON_LAT"}]}',
  );
});

test('order, defaults and short forms do not part parameter sets, but every constraint does', () => {
  const keyOf = (parameters) =>
    parametersKey(readProblem({ domain: { disc: { radius: 1 } }, parameters }).problem.parameters);
  const [a, b] = points('0 0, 0.5 0').map((center) => ({ center, radius: 0.1 }));
  const base = { radii: [0.5, 0.3], existing: [a, b] };
  const respelled = { kinds: [{ radius: 0.3 }, { radius: 0.5 }], k: 1, centers: 'DOMAIN', existing: [b, a], zones: [] };
  expect(keyOf(respelled)).toBe(keyOf(base));
  const changes = [{}, { k: 2 }, { centers: 'ANYWHERE' }, { separation: 0.1 }, { existing: [a] }, { existing: [a, a] }];
  expect(new Set(changes.map((change) => keyOf({ ...base, ...change }))).size).toBe(changes.length);
});
