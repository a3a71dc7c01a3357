import { expect, it } from 'vitest';
import { countRuns, loadSweepProgress } from '../../src/archive/history/counts.js';
import { listComparisons, listRuns } from '../../src/archive/history/lists.js';
import { loadDomains, loadParameterSets } from '../../src/archive/load-records.js';
import { authenticate, createToken, hasTokens, listTokens, revokeToken } from '../../src/archive/tokens.js';
import { watchSweep } from '../../src/archive/watch.js';
import { cancelRun, cancelSweep } from '../../src/service/cancel.js';
import { renameDomain, updateRun } from '../../src/service/edit.js';
import { startRun } from '../../src/service/start-run.js';
import { startSweep } from '../../src/service/start-sweep.js';
import { describeDatabases } from '../support/databases.js';
import { lattice, newProblem, useArchive, userErrorOf } from '../support/scripted-archive.js';

const SQUARE = { rectangle: { width: 1, height: 1 } };
const UNKNOWN_ID = '00000000-0000-4000-8000-000000000000';

describeDatabases('the service', (newDatabase) => {
  const archive = useArchive(newDatabase, { limits: { timeLimit: 60, sweepSize: 24, queuedRuns: 30 } });
  const start = (input, author: string | null = null) => startRun(archive.service, input, author);
  const rowCounts = () => {
    const { db } = archive.service;
    return Promise.all([db.domain.count(), db.parameterSet.count(), db.run.count(), db.sweep.count()]);
  };

  it('knows a domain by its geometry, and keeps its first name until it is renamed', async () => {
    const polygon = [
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 3],
    ];
    const first = await start({ domain: { polygon, name: 'Field' }, parameters: { radii: [0.3, 0.55] } });
    const second = await start({
      domain: { polygon: polygon.toReversed(), name: 'Other' },
      parameters: { radii: [0.5500000000000002, 0.3], k: 1 },
    });
    const third = await start({ domainId: first.domainId, parameterSetId: first.parameterSetId });
    expect([second.comparisonId, third.comparisonId]).toEqual([first.comparisonId, first.comparisonId]);
    expect((await archive.comparison(first)).runCount).toBe(3);
    expect(await loadDomains(archive.service, [first.domainId])).toMatchObject([{ name: 'Field', measure: 4 }]);
    expect(await loadParameterSets(archive.service, [first.parameterSetId, 'no id'])).toMatchObject([
      { radii: [0.55, 0.3], k: 1, constraints: [] },
      null,
    ]);
    await renameDomain(archive.service, first.domainId, `'); DROP TABLE "Run"; --`);
    expect((await loadDomains(archive.service, [first.domainId]))[0]!.name).toBe(`'); DROP TABLE "Run"; --`);
  });

  it.each([
    [{ parameters: { radii: [-1] } }, ['parameters', 'radii']],
    [{ options: { method: 'GRID', step: 0.9 } }, ['options', 'step']],
    [{ options: { timeLimit: 61 } }, ['options', 'timeLimit']],
    [{ domainId: UNKNOWN_ID }, ['domain']],
    [{ domain: null }, ['domain']],
    [{ domain: null, domainId: 'nonsense' }, ['domainId']],
    [{ tags: ['a\0b'] }, ['tags']],
    [{ notes: '\ud83d' }, ['notes']],
    [{ notes: 'x'.repeat(100_001) }, ['notes']],
  ])('refuses bad input %#, names its field and stores nothing', async (fault, field) => {
    const before = await rowCounts();
    const error = await userErrorOf(
      start({ domain: { disc: { radius: 1.25 } }, parameters: { radii: [0.31] }, ...fault }),
    );
    expect(error.field).toEqual(field);
    expect(await rowCounts()).toEqual(before);
  });

  it('stores neither a run nor its job when the other cannot be stored', async () => {
    const before = await rowCounts();
    await archive.service.runSql('ALTER TABLE pgboss.job ADD CONSTRAINT refuse CHECK (false) NOT VALID');
    await expect(start(newProblem())).rejects.toThrow(/refuse/);
    await archive.service.runSql('ALTER TABLE pgboss.job DROP CONSTRAINT refuse');
    expect(await rowCounts()).toEqual(before);
  });

  it('makes one run of requests with the same idempotency key, even at the same moment', async () => {
    const input = { ...newProblem(), idempotencyKey: 'once' };
    const runs = await Promise.all(Array.from({ length: 8 }, () => start(input)));
    expect(new Set(runs.map((run) => run.id)).size).toBe(1);
    expect((await archive.comparison(runs[0])).runCount).toBe(1);
    expect((await start(input, 'someone else')).id).not.toBe(runs[0].id);
    expect(await userErrorOf(start({ ...input, options: { seed: 2 } }))).toMatchObject({
      code: 'IDEMPOTENCY_CONFLICT',
    });
  });

  it('edits only what it is asked to, and keeps text as it is', async () => {
    const tags = ['{a,"b"}', 'NULL', ' \\ ', '漢字 🙂'];
    const { id } = await start({ ...newProblem(), tags: [...tags, 'NULL'], notes: 'first\nsecond' });
    expect(await updateRun(archive.service, id, {})).toMatchObject({ tags, notes: 'first\nsecond' });
    expect(await listRuns(archive.service, { first: 1, filter: { tags: ['NULL'] } }).count()).toBe(1);
    expect(await updateRun(archive.service, id, { notes: null })).toMatchObject({ tags, notes: null });
    expect(await updateRun(archive.service, id, { tags: ['new'] })).toMatchObject({ tags: ['new'], state: 'QUEUED' });
    for (const unknown of [UNKNOWN_ID, 'nonsense\0']) {
      expect((await userErrorOf(updateRun(archive.service, unknown, {}))).code).toBe('NOT_FOUND');
      expect((await userErrorOf(cancelRun(archive.service, unknown))).code).toBe('NOT_FOUND');
    }
  });

  it('runs the product of a sweep in order, and cancels it as a whole', async () => {
    const product = {
      domains: [SQUARE, { disc: { radius: 0.5 } }],
      radii: [[0.2], [0.4, 0.2]],
      k: [1, 2],
      separations: [0, 0.1],
      options: [{ seed: 7 }],
    };
    const input = { name: 'Study', tags: ['study'], product, idempotencyKey: 'study' };
    const sweep = await startSweep(archive.service, input, 'planner');
    expect(await startSweep(archive.service, input, 'planner')).toEqual(sweep);
    const order = { field: 'CREATED_AT', direction: 'ASC' } as const;
    const { edges } = await listRuns(archive.service, { first: 50, filter: { sweepIds: [sweep.id] }, order }).page();
    const runs = edges.map(({ node }) => node);
    expect(new Set(runs.map((run) => run.comparisonId)).size).toBe(16);
    const filter = { tags: ['study'], authors: ['planner'], methods: ['AUTO' as const], sweepIds: [sweep.id] };
    expect(await listComparisons(archive.service, { first: 1, filter }).count()).toBe(16);
    expect(runs[0]).toMatchObject({ tags: ['study'], author: 'planner', options: { seed: 7 } });
    const sets = await loadParameterSets(
      archive.service,
      runs.slice(0, 3).map((run) => run.parameterSetId),
    );
    expect(sets.map((set) => set!.summary)).toEqual([
      { radii: [0.2], k: 1 },
      { radii: [0.2], k: 1, separation: 0.1 },
      { radii: [0.2], k: 2 },
    ]);

    const problemsIn = (...states) =>
      listComparisons(archive.service, { first: 1, filter: { sweepIds: [sweep.id], states } }).count();
    expect([await problemsIn('QUEUED', 'DONE'), await problemsIn('DONE')]).toEqual([16, 0]);

    const watcher = watchSweep(archive.service, sweep.id);
    await watcher.next();
    archive.startWorker();
    (await archive.nextSearch()).finish({ circles: lattice(4) });
    await archive.nextSearch();
    await cancelSweep(archive.service, sweep.id);
    expect([await problemsIn('QUEUED'), await problemsIn('DONE'), await problemsIn('CANCELLED')]).toEqual([0, 1, 15]);
    for await (const update of watcher) expect(update).toEqual(sweep);
    expect(await loadSweepProgress(archive.service, [sweep.id])).toEqual([
      { total: 16, queued: 0, running: 0, done: 1, failed: 0, cancelled: 15 },
    ]);
    expect(await archive.service.db.$queryRaw`SELECT id FROM pgboss.job`).toEqual([]);
  });

  it.each([
    [{}, 'MISSING_VALUE', ['problems']],
    [
      { problems: [newProblem(), { ...newProblem(), options: { seed: 0.5 } }] },
      'INVALID_VALUE',
      ['problems', '1', 'options', 'seed'],
    ],
    [{ problems: [{ parameters: { radii: [1] } }] }, 'MISSING_VALUE', ['problems', '0', 'domain']],
    [{ product: { domains: [SQUARE], radii: [[0.5]], k: [1, 0] } }, 'INVALID_VALUE', ['product', 'k']],
    [
      { product: { domains: Array(1e4).fill(SQUARE), radii: Array(1e4).fill([1]), k: Array(1e4).fill(1) } },
      'LIMIT_EXCEEDED',
      ['product'],
    ],
  ])('refuses bad sweep %# as a whole', async (input, code, field) => {
    const before = await rowCounts();
    expect(await userErrorOf(startSweep(archive.service, input, null))).toMatchObject({ code, field });
    expect(await rowCounts()).toEqual(before);
  });

  it('lets no race pass the limit of queued runs', async () => {
    const sweep = () => startSweep(archive.service, { problems: Array(12).fill(newProblem()) }, null);
    const outcomes = await Promise.allSettled([sweep(), sweep(), sweep(), sweep()]);
    const refusals = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? outcome.reason.userErrors : []));
    expect(refusals.map((error) => error.code)).toEqual(['QUEUE_FULL', 'QUEUE_FULL']);
    expect((await countRuns(archive.service)).queued).toBe(24);
  });

  it('stores a token only as a hash, and revokes it', async () => {
    const { service } = archive;
    const { token, secret } = await createToken(service, { name: 'notebook', role: 'READER' });
    expect(JSON.stringify(await service.runSql('SELECT * FROM "Token"'))).not.toContain(secret.slice(-20));
    expect(await authenticate(service, secret)).toEqual(token);
    expect(await authenticate(service, `${secret}x`)).toBeNull();
    expect((await userErrorOf(createToken(service, { name: 'notebook', role: 'ADMIN' }))).code).toBe('NAME_TAKEN');
    await revokeToken(service, 'notebook');
    expect([await authenticate(service, secret), await hasTokens(service)]).toEqual([null, false]);

    await createToken(service, { name: 'notebook', role: 'WRITER' });
    await revokeToken(service, 'notebook');
    expect((await listTokens(service)).map(({ revokedAt }) => revokedAt)).toEqual([expect.any(Date), expect.any(Date)]);
  });
});
