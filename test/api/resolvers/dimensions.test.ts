import { afterAll, beforeAll, expect, it } from 'vitest';
import { verifyResult } from '../../../src/verifier/verify-result.js';
import { product } from '../../support/solids.js';
import { startTestServer, type TestServer } from '../../support/test-server.js';
import { SOLVE, SUBMIT } from '../support.js';

let server: TestServer;
beforeAll(async () => void (server = await startTestServer()));
afterAll(() => server.close());

it('solves, stores, draws and exports problems past three dimensions', async () => {
  const domain = { ball: { radius: 1, dimensions: 5 } };
  const input = { domain, parameters: { radii: [1.1] }, options: { timeLimit: 120, threads: 1 } };
  const { id } = (await server.ask(SOLVE, { input })).run;
  const run = await server.awaitRun(id, 'outcome result domain { dimension label input } thumbnail { outline }');
  expect(run).toMatchObject({
    outcome: 'OPTIMAL',
    domain: { dimension: 5, label: 'Ball of radius 1 in five dimensions', input: domain },
  });
  expect(verifyResult(run.result).accepted).toBe(true);
  const file = async (path) => (await fetch(`${server.url}/${path}`)).text();
  expect(await file(`results/${id}.csv`)).toMatch(/^x1,x2,x3,x4,x5,radius/);
  expect(await file(`results/${id}.svg`)).toContain('<svg');

  const submit = (radius) =>
    server.ask(SUBMIT, {
      input: {
        domain: { box: { width: 1, height: 1, depth: 1, further: [1] } },
        parameters: { radii: [radius] },
        circles: product(4, [0.25, 0.75]).map((center) => ({ center, radius })),
      },
    });
  expect((await submit(0.5)).userErrors).toEqual([]);
  expect((await submit(0.499999)).userErrors).toMatchObject([{ code: 'UNCOVERED' }]);

  const asked = { domain, parameters: { radii: [0.4], circles: 3 }, options: input.options };
  const part = await server.awaitRun((await server.ask(SOLVE, { input: asked })).run.id, 'outcome result');
  expect(part.outcome).toBe('OPTIMAL');
  expect(part.result.coverage.share).toBeCloseTo(3 * 0.4 ** 5, 9);
  expect(verifyResult(part.result).accepted).toBe(true);

  const imported = await fetch(`${server.url}/archive.jsonl`, {
    method: 'POST',
    headers: { 'content-type': 'application/x-ndjson' },
    body: await file('archive.jsonl'),
  });
  expect(imported.status).toBe(200);
});
