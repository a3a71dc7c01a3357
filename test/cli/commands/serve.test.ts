import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { describeDatabases } from '../../support/databases.js';
import { apiAt } from '../../support/test-server.js';
import { startKcover } from '../remote/support.js';

const EXAMPLE = readFileSync(new URL('../../../examples/solve.graphql', import.meta.url), 'utf8');
const ANSWER = 'result solution { counts density circles { center radius } } comparison { densityGap outcome result }';

async function serve({ dataDir, databaseUrl }, ...flags) {
  const server = startKcover(['serve', '--port', '0', ...(dataDir ? ['--data', dataDir] : []), ...flags], {
    DATABASE_URL: databaseUrl,
  });
  const [, url] = await server.says(/"url":"(.+?)"/);
  return { ...server, ...apiAt(url) };
}

describeDatabases('kcover serve', (newDatabase) => {
  it("solves the README's example, and gives the same answer after a restart and after kill -9", async () => {
    const database = await newDatabase();
    const { databaseUrl, dataDir } = database;
    const first = await serve(database, '--workers', databaseUrl ? '0' : '1');
    const worker = databaseUrl && startKcover(['worker'], { DATABASE_URL: databaseUrl });
    expect((await fetch(`${first.url}/healthz`)).status).toBe(200);
    const [rebound] = await once(
      request(`${first.url}/metrics`, { headers: { host: 'rebound.example' } }).end(),
      'response',
    );
    expect(rebound.resume().statusCode).toBe(403);
    const { id } = (await first.ask(EXAMPLE)).run;
    const answer = await first.awaitRun(id, ANSWER);
    expect(answer).toMatchObject({
      state: 'DONE',
      solution: { counts: [0, 6], density: expect.closeTo(1.696, 3) },
      comparison: { densityGap: 0, outcome: 'OPTIMAL' },
    });
    for (const { child, ended } of worker ? [worker, first] : [first]) {
      child.kill('SIGTERM');
      const { status, stderr } = await ended;
      const logged = stderr
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).msg);
      expect([status, logged]).toEqual([0, expect.arrayContaining(['Stopping'])]);
    }

    const second = await serve(database, '--workers', '0');
    expect(await second.awaitRun(id, ANSWER)).toEqual(answer);
    const acknowledged = (await second.ask(EXAMPLE)).run;
    second.child.kill('SIGKILL');
    await second.ended;

    const third = await serve(database, '--workers', '0');
    expect(await third.awaitRun(id, ANSWER)).toEqual(answer);
    expect(await third.ask(`{ run(id: "${acknowledged.id}") { id state } }`)).toEqual(acknowledged);
    if (dataDir) {
      const rival = await startKcover(['export', '--data', dataDir]).ended;
      expect(rival).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('in use') });
    }
  }, 600_000);
});

it('says why it cannot start, in one line', async () => {
  const occupant = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void occupant.close());
  await once(occupant, 'listening');
  const refusal = (status, words) => ({
    status,
    stdout: '',
    stderr: expect.stringMatching(new RegExp(`^kcover: .*${words}.*\n$`)),
  });
  expect(await startKcover(['serve', '--port', `${occupant.address().port}`]).ended).toEqual(
    refusal(1, 'in use.*--port'),
  );
  expect(await startKcover(['serve', '--host', '0.0.0.0']).ended).toEqual(refusal(2, 'KCOVER_ADMIN_TOKEN'));
  expect(await startKcover(['worker']).ended).toEqual(refusal(2, 'DATABASE_URL'));
});
