import { expect, it, onTestFinished, vi } from 'vitest';
import { describeServer, newServerDatabase, testCluster } from '../support/databases.js';
import { PATIENTLY, startTestServer } from '../support/test-server.js';
import { CANCEL, EASY, SOLVE } from './support.js';

describeServer('two servers', () => {
  it('say when their database is away, and then carry on, subscriptions included', async () => {
    const database = await newServerDatabase();
    const [one, other] = [
      await startTestServer({ ...database, workers: 0 }),
      await startTestServer({ ...database, workers: 0 }),
    ];
    onTestFinished(async () => void (await Promise.all([one.close(), other.close()])));
    const health = async ({ url }) => (await fetch(`${url}/healthz`)).status;
    const { id } = (await one.ask(SOLVE, { input: EASY })).run;
    const updates = other.socket().iterate({ query: `subscription { runUpdated(id: "${id}") { state } }` });
    expect((await updates.next()).value.data.runUpdated.state).toBe('QUEUED');

    const cluster = await testCluster();
    await cluster.crash();
    expect(await health(one)).toBe(503);
    for (const [query, variables] of [['{ tags }'], [CANCEL, { id }], [SOLVE, { input: EASY }]]) {
      expect((await one.graphql(query, variables)).errors).toMatchObject([{ extensions: { code: 'UNAVAILABLE' } }]);
    }
    expect((await fetch(`${one.url}/comparisons.csv`)).status).toBe(503);
    expect(await (await fetch(`${one.url}/metrics`)).text()).toContain('kcover_database_up 0');
    await expect(startTestServer(database)).rejects.toThrow(/DATABASE_URL/);

    await cluster.start();
    await vi.waitUntil(async () => (await health(one)) === 200, PATIENTLY);
    await one.ask(CANCEL, { id });
    expect((await updates.next()).value.data.runUpdated.state).toBe('CANCELLED');
  });
});
