import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { describeDatabases } from '../support/databases.js';
import { PATIENTLY, startTestServer } from '../support/test-server.js';

const ERRORS = 'userErrors { code field }';
const ring = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x, y + side],
];

describeDatabases('edits through the API', (newDatabase) => {
  let server;
  beforeAll(async () => void (server = await startTestServer({ ...(await newDatabase()), workers: 0 })));
  afterAll(() => server.close());

  const mutate = (name, type, input, fields = '') =>
    server.ask(`mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} ${ERRORS} } }`, { input });
  const updateRun = (input) => mutate('updateRun', 'UpdateRunInput', input);
  const solve = async (domain, radius = 1, more = {}) => {
    const input = { domain, parameters: { radii: [radius] }, ...more };
    return (await mutate('solve', 'SolveInput', input, 'run { id domain { id label } }')).run;
  };
  const read = (id) => server.ask(`{ run(id: "${id}") { tags notes hidden state } }`);
  const paperSweep = async (idempotencyKey) =>
    (await server.ask(`mutation { startPaperSweep(idempotencyKey: "${idempotencyKey}") { sweep { id } } }`)).sweep;

  it('refuses the whole of an edit whose author did not see the last one', async () => {
    const { id } = await solve({ disc: { radius: 1 } }, 1, { tags: ['a', 'b'] });
    expect(await updateRun({ id, notes: 'first', expected: { notes: null } })).toEqual({ userErrors: [] });
    const late = { id, notes: 'second', tags: ['c'], hidden: true, expected: { notes: '', tags: ['b', 'a'] } };
    expect((await updateRun(late)).userErrors).toEqual([{ code: 'EDIT_CONFLICT', field: ['expected', 'notes'] }]);
    expect(await read(id)).toEqual({ tags: ['a', 'b'], notes: 'first', hidden: false, state: 'QUEUED' });
  });

  it('takes an edit of another field, a repeated edit, and one that expects nothing', async () => {
    const { id } = await solve({ disc: { radius: 1 } }, 1, { notes: 'old' });
    const tagging = { id, tags: ['a'], expected: { tags: [] } };
    for (const input of [{ id, notes: 'new' }, tagging, tagging])
      expect((await updateRun(input)).userErrors).toEqual([]);
    expect(await read(id)).toMatchObject({ tags: ['a'], notes: 'new' });
  });

  it('lets one of many edits at once win, of a run, a sweep and a domain', async () => {
    const run = await solve({ disc: { radius: 2 } });
    for (const [name, type, id, field] of [
      ['updateRun', 'UpdateRunInput', run.id, 'notes'],
      ['updateSweep', 'UpdateSweepInput', (await paperSweep('race')).id, 'notes'],
      ['renameDomain', 'RenameDomainInput', run.domain.id, 'name'],
    ]) {
      const texts = [...'abcdef'];
      const answers = await Promise.all(
        texts.map((text) => mutate(name, type, { id, [field]: text, expected: { [field]: null } })),
      );
      const stored = await server.ask(
        `{ node(id: "${id}") { ... on Run { notes } ... on Sweep { notes } ... on Domain { name } } }`,
      );
      expect(answers.map(({ userErrors }) => userErrors[0]?.code)).toEqual(
        texts.map((text) => (text === stored[field] ? undefined : 'EDIT_CONFLICT')),
      );
      expect(texts).toContain(stored[field]);
    }
  });

  it('changes `editMark` with each edit', async () => {
    const { id, domain } = await solve({ disc: { radius: 3 } });
    for (const edit of [
      () => updateRun({ id, hidden: true }),
      () => mutate('renameDomain', 'RenameDomainInput', { id: domain.id, name: 'pond' }),
    ]) {
      const before = await server.ask('{ editMark }');
      await edit();
      await vi.waitFor(async () => expect(await server.ask('{ editMark }')).not.toBe(before), PATIENTLY);
    }
  });

  it('starts the paper’s sweep once for one key', async () => {
    const [first, second] = await Promise.all([paperSweep('twice'), paperSweep('twice')]);
    expect(second).toEqual(first);
    expect(await paperSweep('another')).not.toEqual(first);
  });

  it.each([
    [{ rectangle: { width: 1.25, height: 0.5 } }, 1],
    [{ triangle: { side: 7 } }, 1],
    [{ disc: { radius: 0.125 } }, 1],
    [{ box: { width: 1, height: 2, depth: 3 } }, 1],
    [{ ball: { radius: 4 } }, 4],
    [{ polytope: [...ring(0, 0, 1).map((point) => [...point, 0]), [0, 0, 1]] }, 1],
    [{ polygon: ring(0, 0, 1.2345) }, 1],
    [{ polygons: [[ring(0, 0, 1000)], [ring(2000, 0, 1000)]] }, 1000],
    [{ polygon: ring(8, 47, 1), coordinates: 'LON_LAT' }, 50_000],
    [{ polygon: ring(8, 47, 0.001), coordinates: 'LON_LAT' }, 50],
  ])('finds the unnamed %j by its label, until it is named', async (domain, radius) => {
    const run = await solve(domain, radius);
    const found = (domainName) =>
      server.ask('query ($filter: RunFilter) { runs(filter: $filter) { nodes { id } } }', { filter: { domainName } });
    const { label } = run.domain;
    for (const text of [label, label.replaceAll('×', 'x')]) expect((await found(text)).nodes).toEqual([{ id: run.id }]);
    await mutate('renameDomain', 'RenameDomainInput', { id: run.domain.id, name: 'named' });
    expect((await found(label)).nodes).toEqual([]);
  });
});
