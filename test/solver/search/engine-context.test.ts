import { expect, it } from 'vitest';
import { inverseEngine } from '../../../src/solver/search/inverse-engine.js';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { runEngine } from '../../support/run-engine.js';

it('reports no scale whose radii are beyond the limits, as that result could not be verified', async () => {
  const domain = { text: 'POLYGON((0 -30, 60 -30, 60 30, 0 30, 0 -30))', coordinates: 'LON_LAT' };
  const ask = (count) =>
    runEngine(inverseEngine, { domain, parameters: { radii: [1e6] }, counts: [count], options: { workLimit: 0.2 } });

  const tooFew = await ask(1);
  expect(tooFew).toMatchObject({ solution: null, message: expect.stringContaining('Ask for more circles') });
  const enough = await ask(4);
  expect(enough).toMatchObject({ solution: { counts: [4] }, message: null });
  for (const result of [tooFew, enough]) expect(verifyResult(result).accepted).toBe(true);
});
